package dev.cpf.io.internal.binary;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes version 1.0 of NumPy's format, as little-endian doubles row after row. */
public final class NpyWriter {
    private static final int HEADER_BYTES = 128;

    private NpyWriter() {}

    public static void write(OutputStream out, Matrix matrix) throws IOException {
        StringBuilder header = new StringBuilder(NpyHeader.MAGIC)
                .append("\1\0")
                .append((char) (HEADER_BYTES - 10))
                .append('\0');
        header.append("{'descr': '<f8', 'fortran_order': False, 'shape': (");
        header.append(matrix.rows()).append(", ").append(matrix.columns()).append("), }");
        header.append(" ".repeat(HEADER_BYTES - 1 - header.length())).append('\n');
        BinaryOutput output = new BinaryOutput(out);
        output.bytes(header.toString().getBytes(StandardCharsets.ISO_8859_1));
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
}
