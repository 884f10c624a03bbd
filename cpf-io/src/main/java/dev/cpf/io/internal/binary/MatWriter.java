package dev.cpf.io.internal.binary;

import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes a level 5 MAT-file. The matrix is named B, and its labels, if any, are the cell array {@code labels}. */
public final class MatWriter {
    private static final int TAG = 8;
    private static final int FLAGS_AND_DIMENSIONS = 32;

    private final BinaryOutput out;

    private MatWriter(OutputStream stream) {
        out = new BinaryOutput(stream);
    }

    public static void write(OutputStream stream, Matrix matrix, List<String> labels) throws IOException {
        SparseMatrix byColumns = matrix instanceof SparseMatrix sparse ? sparse.transpose() : null;
        long entries = byColumns == null ? (long) matrix.rows() * matrix.columns() : byColumns.values().length;
        if (Double.BYTES * entries + (byColumns == null ? 0 : 4 * (entries + matrix.columns()))
                > Integer.MAX_VALUE - 256) {
            throw new IOException("a MAT-file holds at most 2 GB in one variable; write .npy or .npz instead");
        }
        MatWriter writer = new MatWriter(stream);
        String title = "MATLAB 5.0 MAT-file, written by cpf";
        writer.out.bytes((title + " ".repeat(116 - title.length()) + "\0".repeat(8) + "\0\1IM")
                .getBytes(StandardCharsets.ISO_8859_1));
        int bytes = Double.BYTES * (int) entries;
        if (byColumns == null) {
            writer.begin(MatCodes.DOUBLE_CLASS, 0, matrix.rows(), matrix.columns(), "B", TAG + bytes);
            writer.out.ints(MatCodes.DOUBLE, bytes);
            for (int j = 0; j < matrix.columns(); j++) {
                for (int i = 0; i < matrix.rows(); i++) {
                    writer.out.number(matrix.get(i, j));
                }
            }
        } else {
            int all = elementSize(bytes / 2) + elementSize(Integer.BYTES * (matrix.columns() + 1)) + TAG + bytes;
            writer.begin(MatCodes.SPARSE_CLASS, Math.max(1, (int) entries), matrix.rows(), matrix.columns(), "B", all);
            writer.integers(byColumns.columnIndices());
            writer.integers(byColumns.rowStarts());
            writer.out.ints(MatCodes.DOUBLE, bytes);
            writer.out.numbers(byColumns.values());
        }
        if (!labels.isEmpty()) {
            writer.labels(labels);
        }
        writer.out.flush();
    }

    private void labels(List<String> labels) throws IOException {
        int bytes = 0;
        for (String label : labels) {
            bytes += TAG + FLAGS_AND_DIMENSIONS + TAG + elementSize(encoded(label).length);
        }
        begin(MatCodes.CELL_CLASS, 0, labels.size(), 1, "labels", bytes);
        for (String label : labels) {
            byte[] text = encoded(label);
            begin(MatCodes.CHAR_CLASS, 0, 1, characters(label), "", elementSize(text.length));
            element(characters(label) == label.length() ? MatCodes.UTF16 : MatCodes.UTF32, text);
        }
    }

    /** SciPy takes the length for a count of characters, and MATLAB for one of units, so each must take one unit. */
    private static byte[] encoded(String label) {
        return label.getBytes(
                characters(label) == label.length() ? StandardCharsets.UTF_16LE : Charset.forName("UTF-32LE"));
    }

    private static int characters(String label) {
        return label.codePointCount(0, label.length());
    }

    private void begin(int arrayClass, int stored, int rows, int columns, String name, int dataBytes)
            throws IOException {
        out.ints(MatCodes.MATRIX, FLAGS_AND_DIMENSIONS + elementSize(name.length()) + dataBytes);
        out.ints(MatCodes.UINT32, 8, arrayClass, stored);
        out.ints(MatCodes.INT32, 8, rows, columns);
        element(MatCodes.INT8, name.getBytes(StandardCharsets.US_ASCII));
    }

    private void integers(int[] values) throws IOException {
        out.ints(MatCodes.INT32, Integer.BYTES * values.length);
        out.ints(values);
        out.ints(new int[values.length % 2]);
    }

    private void element(int type, byte[] data) throws IOException {
        out.ints(type, data.length);
        out.bytes(Arrays.copyOf(data, elementSize(data.length) - TAG));
    }

    private static int elementSize(int dataBytes) {
        return TAG + (dataBytes + 7) / 8 * 8;
    }
}
