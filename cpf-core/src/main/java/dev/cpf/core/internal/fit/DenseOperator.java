package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Panels;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A dense symmetric matrix. One that is not in an array is read a band of rows at a time, and never copied whole. */
final class DenseOperator implements SymmetricOperator {
    private static final int BAND = 16;

    /** Bands that a thread takes at once, with one buffer. */
    private static final int STRETCH = 8;

    /** The combinations that each column takes part in. A few are about as good as all (Nelson and Nguyen, 2013). */
    private static final int MIXES = 3;

    private final Matrix a;
    private final Kernels kernels;
    private final double squaredNorm;

    DenseOperator(Matrix a, Kernels kernels) {
        this.a = a;
        this.kernels = kernels;
        RowCursor row = new RowCursor(a);
        double sum = 0;
        for (int i = 0; i < order(); i++) {
            row.moveTo(i);
            sum += kernels.dot(row.values(), row.from(), row.values(), row.from(), order());
        }
        squaredNorm = sum;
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
        return (long) order() * order();
    }

    @Override
    public double diagonal(int index) {
        return a.get(index, index);
    }

    @Override
    public Image image(double[] vector) {
        RowCursor row = new RowCursor(a);
        return i -> kernels.dot(row.moveTo(i).values(), row.from(), vector, 0, vector.length);
    }

    @Override
    public void multiply(DenseMatrix x, DenseMatrix product, LinearAlgebra algebra) {
        int n = order();
        int width = x.columns();
        if (width < kernels.padded(1)) {
            // Idle lanes cost less than scalar loops.
            Factors.copyColumns(times(Rows.resized(x, kernels.padded(1)), algebra), product);
        } else if (a instanceof DenseMatrix dense) {
            algebra.multiplyInto(dense, x, product);
        } else {
            forEachBand(algebra, (first, rows, band) -> {
                for (int i = 0; i < rows; i++) {
                    a.copyRow(first + i, 0, n, band, i * n);
                }
                kernels.multiply(
                        rows, width, n, band, 0, n, 1, x.data(), 0, width, product.data(), first * width, width);
            });
        }
    }

    @Override
    public DenseMatrix mixColumns(DenseMatrix noise, RandomGenerator random, LinearAlgebra algebra) {
        int n = order();
        DenseMatrix mixes = DenseMatrix.zeros(noise.columns(), n);
        RowCursor row = new RowCursor(a);
        for (int i = 0; i < n; i++) {
            row.moveTo(i);
            for (int count = 0; count < MIXES; count++) {
                int mix = count == 0 ? i % noise.columns() : random.nextInt(noise.columns());
                kernels.addScaled(noise.get(i, mix), row.values(), row.from(), mixes.data(), mix * n, n);
            }
        }
        return mixes.transpose();
    }

    @Override
    public double squaredError(DenseMatrix factor, LinearAlgebra algebra) {
        if (Vectors.largest(factor.data()) == 0) {
            // Summed in another order, the relative error of B = 0 could come out above 1.
            return squaredNorm;
        }
        int n = order();
        int width = factor.columns();
        Panels turned = new Panels(width, n, factor.data(), 1, width, algebra);
        double[] sums = new double[n];
        algebra.run((n + Panels.BAND - 1) / Panels.BAND, band -> {
            int top = band * Panels.BAND;
            int end = Math.min(n, top + Panels.BAND);
            double[] row = new double[Panels.TILE];
            turned.multiply(end - top, factor.data(), top * width, width, 1, end, (left, columns, tile) -> {
                for (int i = Math.max(top, left); i < end; i++) {
                    // Entries below the diagonal stand for those above it too.
                    int below = Math.min(columns, i - left);
                    a.copyRow(i, left, columns, row, 0);
                    kernels.addScaled(-1, tile, (i - top) * Panels.TILE, row, 0, columns);
                    sums[i] += 2 * kernels.dot(row, 0, row, 0, below) + (below < columns ? row[below] * row[below] : 0);
                }
            });
        });
        return Arrays.stream(sums).sum();
    }

    @FunctionalInterface
    private interface BandWork {
        void run(int first, int rows, double[] buffer);
    }

    private void forEachBand(LinearAlgebra algebra, BandWork work) {
        int n = order();
        int rows = STRETCH * BAND;
        algebra.run((n + rows - 1) / rows, part -> {
            double[] buffer = new double[Math.min(BAND, n) * n];
            for (int first = part * rows; first < Math.min(n, (part + 1) * rows); first += BAND) {
                work.run(first, Math.min(BAND, n - first), buffer);
            }
        });
    }
}
