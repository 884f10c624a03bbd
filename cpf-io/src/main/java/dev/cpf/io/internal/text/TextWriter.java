package dev.cpf.io.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.io.internal.table.Labels;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes tables and Matrix Market files, each number with the fewest digits that read back to the same double. */
public final class TextWriter {
    /** Begins the comment that carries a row's label in a Matrix Market file. */
    static final String LABEL_COMMENT = "% label: ";

    private static final int FULL = 1 << 15;

    private final OutputStream out;
    private final StringBuilder text = new StringBuilder();

    private TextWriter(OutputStream out) {
        this.out = out;
    }

    /** With labels, the header's first cell is empty, which is how R and pandas mark a column of row names. */
    public static void table(OutputStream out, Matrix matrix, List<String> labels, char separator) throws IOException {
        TextWriter writer = new TextWriter(out);
        double[] row = new double[matrix.columns()];
        if (!labels.isEmpty()) {
            for (int j = 1; j <= row.length; j++) {
                writer.text.append(separator).append('V').append(j);
            }
            writer.endLine();
        }
        for (int i = 0; i < matrix.rows(); i++) {
            if (!labels.isEmpty()) {
                writer.text.append(Labels.toCell(labels.get(i))).append(separator);
            }
            matrix.copyRow(i, 0, row.length, row, 0);
            for (int j = 0; j < row.length; j++) {
                if (j > 0) {
                    writer.text.append(separator);
                }
                writer.number(row[j]);
                // A bare first row 0, 1, 2 would read as the header that pandas writes.
                if (i == 0 && j == 0 && labels.isEmpty() && countsFromZero(row)) {
                    writer.text.append(".0");
                }
            }
            writer.endLine();
        }
        writer.flush();
    }

    public static void clusters(OutputStream out, List<String> labels, int[] clusters, char separator)
            throws IOException {
        TextWriter writer = new TextWriter(out);
        writer.text.append("node").append(separator).append("cluster\n");
        for (int i = 0; i < clusters.length; i++) {
            writer.text.append(labels.isEmpty() ? Integer.toString(i) : Labels.toCell(labels.get(i)));
            writer.text.append(separator).append(clusters[i]);
            writer.endLine();
        }
        writer.flush();
    }

    public static void matrixMarket(OutputStream out, Matrix matrix, List<String> labels) throws IOException {
        TextWriter writer = new TextWriter(out);
        StringBuilder text = writer.text;
        text.append("%%MatrixMarket matrix ").append(matrix instanceof SparseMatrix ? "coordinate" : "array");
        text.append(" real general\n");
        for (String label : labels) {
            text.append(LABEL_COMMENT).append(label.replace('\n', ' ').replace('\r', ' '));
            writer.endLine();
        }
        text.append(matrix.rows()).append(' ').append(matrix.columns());
        if (matrix instanceof SparseMatrix sparse) {
            text.append(' ').append(sparse.values().length).append('\n');
            for (int i = 0; i < sparse.rows(); i++) {
                for (int at = sparse.rowStarts()[i]; at < sparse.rowStarts()[i + 1]; at++) {
                    text.append(i + 1)
                            .append(' ')
                            .append(sparse.columnIndices()[at] + 1)
                            .append(' ');
                    writer.number(sparse.values()[at]);
                    writer.endLine();
                }
            }
        } else {
            writer.endLine();
            for (int j = 0; j < matrix.columns(); j++) {
                for (int i = 0; i < matrix.rows(); i++) {
                    writer.number(matrix.get(i, j));
                    writer.endLine();
                }
            }
        }
        writer.flush();
    }

    private static boolean countsFromZero(double[] row) {
        for (int j = 0; j < row.length; j++) {
            if (Double.compare(row[j], j) != 0) {
                return false;
            }
        }
        return true;
    }

    private void number(double value) {
        if (Math.abs(value) < 1e15 && Double.compare(value, (double) (long) value) == 0) {
            text.append((long) value);
        } else {
            text.append(NumberOutput.toString(value, true));
        }
    }

    private void endLine() throws IOException {
        text.append('\n');
        if (text.length() > FULL) {
            flush();
        }
    }

    private void flush() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }
}
