package dev.cpf.core.internal.measure;

import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import java.util.Arrays;

/** The errors of a sparse factor, a row of B B' at a time. For a sparse A the work is that of the nonzeros alone. */
final class SparseResidual {
    /** Each part has a row of its own to sum in, so there are few. */
    private static final int MAX_PARTS = 16;

    private static final int PART_ROWS = 1024;

    private final MatrixTarget target;
    private final SparseMatrix factor;
    private final SparseMatrix columns;
    private final double unit;

    private SparseResidual(MatrixTarget target, SparseMatrix factor) {
        this.target = target;
        this.factor = factor;
        columns = factor.transpose();
        unit = target.unit();
    }

    static Errors measure(MatrixTarget target, SparseMatrix factor, LinearAlgebra algebra) {
        SparseResidual residual = new SparseResidual(target, factor);
        long n = target.order();
        double[][] sums = new double[(int) Math.min(MAX_PARTS, n / PART_ROWS + 1)][];
        algebra.run(
                sums.length,
                part -> sums[part] =
                        residual.sum((int) (n * part / sums.length), (int) (n * (part + 1) / sums.length)));
        return Errors.ofParts(sums);
    }

    private double[] sum(int from, int to) {
        int n = target.order();
        double[] sums = new double[4];
        double[] product = new double[n];
        int[] touched = new int[n];
        int[] lastRow = new int[n];
        Arrays.fill(lastRow, -1);
        RowCursor row = new RowCursor(target.matrix());
        for (int i = from; i < to; i++) {
            int count = 0;
            for (int at = factor.rowStarts()[i]; at < factor.rowStarts()[i + 1]; at++) {
                int k = factor.columnIndices()[at];
                double entry = factor.values()[at] * unit;
                for (int other = columns.rowStarts()[k]; other < columns.rowStarts()[k + 1]; other++) {
                    int j = columns.columnIndices()[other];
                    product[j] += entry * (columns.values()[other] * unit);
                    if (lastRow[j] != i) {
                        lastRow[j] = i;
                        touched[count++] = j;
                    }
                }
            }
            for (int k = 0, size = row.moveTo(i).size(); k < size; k++) {
                add(i, row.entryColumn(k), row.entry(k) * unit * unit, product, sums);
            }
            for (int k = 0; k < count; k++) {
                add(i, touched[k], 0, product, sums);
            }
        }
        return sums;
    }

    /** Clears the entry of the product, so that it counts once. */
    private void add(int i, int j, double entry, double[] product, double[] sums) {
        double residual = entry - product[j];
        product[j] = 0;
        double rowScale = target.scale(i) / unit;
        double columnScale = target.scale(j) / unit;
        double scaledResidual = residual * rowScale * columnScale;
        double scaledEntry = entry * rowScale * columnScale;
        sums[0] += residual * residual;
        sums[1] += entry * entry;
        sums[2] += scaledResidual * scaledResidual;
        sums[3] += scaledEntry * scaledEntry;
    }
}
