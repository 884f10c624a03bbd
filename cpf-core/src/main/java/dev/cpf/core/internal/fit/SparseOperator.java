package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Team;
import org.jspecify.annotations.Nullable;

/** A symmetric matrix in sparse rows. Nothing here takes more memory than its entries and a factor. */
final class SparseOperator implements SymmetricOperator {
    /** Sparse rows are faster where at most one entry in this many is not zero. */
    private static final int SPARSITY = 8;

    private static final int BAND = 512;

    /** Multiply-adds below which a product is not worth sharing. */
    private static final long TEAM_WORK = 1_000_000;

    /** Above this share of the squared norm, the rough squared error has lost at most three digits. */
    private static final double ROUGH_ENOUGH = 1e-3;

    private final SparseMatrix a;
    private final Kernels kernels;
    private final double squaredNorm;

    SparseOperator(SparseMatrix a, Kernels kernels) {
        this.a = a;
        this.kernels = kernels;
        squaredNorm = kernels.dot(a.values(), a.values());
    }

    /** The same matrix in sparse rows, if that pays. They leave out the unknown entries, or else the zeros. */
    static @Nullable SparseMatrix compress(Matrix dense, boolean dropsUnknown) {
        int n = dense.rows();
        long most = Math.min((long) n * n / SPARSITY, Integer.MAX_VALUE - n - 8L);
        RowCursor row = new RowCursor(dense);
        int[] starts = new int[n + 1];
        for (int i = 0; i < n; i++) {
            row.moveTo(i);
            starts[i + 1] = starts[i] + (dropsUnknown ? n - row.unknowns() : row.nonzeros());
            if (starts[i + 1] > most) {
                return null;
            }
        }
        int[] indices = new int[starts[n]];
        double[] values = new double[starts[n]];
        for (int i = 0; i < n; i++) {
            copyKept(row.moveTo(i), dropsUnknown, indices, values, starts[i]);
        }
        return SparseMatrix.wrap(n, starts, indices, values);
    }

    private static void copyKept(RowCursor row, boolean dropsUnknown, int[] indices, double[] values, int first) {
        double[] entries = row.values();
        for (int at = row.from(), filled = first; at < row.to(); at++) {
            if (dropsUnknown ? !Double.isNaN(entries[at]) : entries[at] != 0) {
                indices[filled] = row.column(at);
                values[filled++] = entries[at];
            }
        }
    }

    @Override
    public int order() {
        return a.rows();
    }

    @Override
    public double squaredNorm() {
        return squaredNorm;
    }

    @Override
    public long cost() {
        return a.values().length;
    }

    @Override
    public double diagonal(int index) {
        return a.get(index, index);
    }

    @Override
    public Image image(double[] vector) {
        return row -> rowTimes(row, vector);
    }

    private double rowTimes(int row, double[] vector) {
        int[] indices = a.columnIndices();
        double[] values = a.values();
        double sum = 0;
        for (int at = a.rowStarts()[row], end = a.rowStarts()[row + 1]; at < end; at++) {
            sum += values[at] * vector[indices[at]];
        }
        return sum;
    }

    @Override
    public void multiply(DenseMatrix x, DenseMatrix product, LinearAlgebra algebra) {
        int width = x.columns();
        int[] starts = a.rowStarts();
        Team team = cost() * width < TEAM_WORK ? Team.serial() : algebra.team();
        team.run((order() + BAND - 1) / BAND, band -> {
            if (band > 0) {
                algebra.checkStop();
            }
            for (int i = band * BAND, end = Math.min(order(), i + BAND); i < end; i++) {
                kernels.multiplySparseRow(
                        a.columnIndices(),
                        a.values(),
                        starts[i],
                        starts[i + 1],
                        x.data(),
                        width,
                        product.data(),
                        i * width);
            }
        });
    }

    @Override
    public double squaredError(DenseMatrix factor, LinearAlgebra algebra) {
        double rough =
                roughSquaredError(factor, times(factor, algebra), algebra.multiplyTransposed(factor, factor), kernels);
        return rough > ROUGH_ENOUGH * squaredNorm ? rough : preciseSquaredError(a, factor, Mask.NONE);
    }

    /**
     * The entries of B B' where A has none are too many to visit. Their squares sum to |B' B|^2 less the squares at A's
     * entries, and twice the working precision absorbs that cancellation.
     */
    static double preciseSquaredError(SparseMatrix a, DenseMatrix factor, Mask mask) {
        int n = a.rows();
        int width = factor.columns();
        double[] b = factor.data();
        PreciseSum elsewhere = new PreciseSum();
        PreciseSum entry = new PreciseSum();
        double[] columns = factor.transpose().data();
        for (int j = 0; j < width; j++) {
            for (int l = 0; l <= j; l++) {
                entry.setToDot(columns, j * n, l * n, n);
                elsewhere.addSquare(l == j ? 1 : 2, entry);
            }
        }
        double atEntries = 0;
        for (int i = 0; i < n; i++) {
            if (mask.ignoresDiagonal()) {
                entry.setToDot(b, i * width, i * width, width);
                elsewhere.addSquare(-1, entry);
            }
            for (int at = a.rowStarts()[i]; at < a.rowStarts()[i + 1]; at++) {
                if (!mask.keeps(i, a.columnIndices()[at])) {
                    continue;
                }
                entry.setToDot(b, i * width, a.columnIndices()[at] * width, width);
                elsewhere.addSquare(-1, entry);
                entry.add(-a.values()[at]);
                atEntries += Double.isNaN(a.values()[at]) ? 0 : entry.value() * entry.value();
            }
        }
        return atEntries + Math.max(0, elsewhere.value());
    }
}
