package dev.cpf.io.internal.binary;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes version 1.0 of NumPy's format, little-endian and row after row. */
public final class NpyWriter {
    private static final int HEADER_BYTES = 128;

    private NpyWriter() {}

    public static void write(OutputStream out, Matrix matrix) throws IOException {
        BinaryOutput output = begin(out, "<f8", matrix.rows() + ", " + matrix.columns());
        if (matrix instanceof DenseMatrix dense) {
            output.numbers(dense.data());
        } else {
            double[] row = new double[matrix.columns()];
            for (int i = 0; i < matrix.rows(); i++) {
                matrix.copyRow(i, 0, row.length, row, 0);
                output.numbers(row);
            }
        }
        output.flush();
    }

    /** The archive that SciPy's save_npz makes of compressed rows. */
    public static void writeSparse(OutputStream out, SparseMatrix matrix) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            integers(zip, "indices", matrix.columnIndices());
            integers(zip, "indptr", matrix.rowStarts());
            integers(zip, "shape", new int[] {matrix.rows(), matrix.columns()});
            BinaryOutput format = member(zip, "format", "|S3", "");
            format.bytes("csr".getBytes(StandardCharsets.US_ASCII));
            format.flush();
            BinaryOutput data = member(zip, "data", "<f8", matrix.values().length + ",");
            data.numbers(matrix.values());
            data.flush();
        }
    }

    private static void integers(ZipOutputStream zip, String name, int[] values) throws IOException {
        BinaryOutput output = member(zip, name, "<i4", values.length + ",");
        output.ints(values);
        output.flush();
    }

    private static BinaryOutput member(ZipOutputStream zip, String name, String type, String shape) throws IOException {
        ZipEntry entry = new ZipEntry(name + ".npy");
        // One matrix always gives the same bytes.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        return begin(zip, type, shape);
    }

    private static BinaryOutput begin(OutputStream out, String type, String shape) throws IOException {
        StringBuilder header = new StringBuilder(NpyHeader.MAGIC)
                .append("\1\0")
                .append((char) (HEADER_BYTES - 10))
                .append('\0');
        header.append("{'descr': '").append(type).append("', 'fortran_order': False, 'shape': (");
        header.append(shape).append("), }");
        header.append(" ".repeat(HEADER_BYTES - 1 - header.length())).append('\n');
        BinaryOutput output = new BinaryOutput(out);
        output.bytes(header.toString().getBytes(StandardCharsets.ISO_8859_1));
        return output;
    }
}
