package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import java.util.Arrays;
import java.util.List;

/** Products of B with itself and with square arrays: by indices where its columns are short, and densely elsewhere. */
final class Products {
    /** Below this mean share of the n^2 pairs in a column, indices are faster than the vector kernels. */
    private static final double INDEXED_SHARE = 0.06;

    /** B B' is summed over this many columns at a time, which stay in the cache. All at once takes 1.6 times as long. */
    private static final int DEPTH = 96;

    /** Rows of B B' in each part that the threads share. It is the width of the kernel's tile. */
    private static final int BAND = 24;

    /** Multiply-adds from which the threads are worth waking. */
    private static final double TEAM_WORK = 2e6;

    private final int order;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final Budget budget;
    private final double[] partial;
    private Support support = Support.of(List.of());
    private double[] x = {};
    private boolean isIndexed;

    /** B' as a dense matrix, and its product with a square, where the support is not full. */
    private double[] spread = {};

    private double[] image = {};
    private double[] coordinates = {};

    Products(int order, LinearAlgebra algebra, Budget budget) {
        this.order = order;
        this.algebra = algebra;
        this.budget = budget;
        kernels = algebra.kernels();
        partial = new double[order * order];
    }

    /** Sets the B that the other methods are about. */
    void use(Support entries, double[] values) {
        support = entries;
        x = values;
        isIndexed = support.pairs < INDEXED_SHARE * denseWork();
        budget.spend(1.5 * (isIndexed ? Budget.INDEXED * support.pairs : denseWork()));
        if (!isIndexed && !isFull()) {
            spread();
        }
    }

    private double denseWork() {
        return (double) order * order * support.width();
    }

    /** Overwrites {@code square} with B B'. */
    void square(double[] square) {
        Arrays.fill(square, 0);
        if (isIndexed) {
            for (int c = 0; c < support.width(); c++) {
                addLowerSquare(support.rows, support.starts[c], support.starts[c + 1], square);
            }
        } else {
            double[] dense = isFull() ? x : spread;
            Team team = denseWork() < 2 * TEAM_WORK ? Team.serial() : algebra.team();
            team.run((order + BAND - 1) / BAND, band -> addLowerBand(dense, band * BAND, square));
        }
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                square[j * order + i] = square[i * order + j];
            }
        }
    }

    private boolean isFull() {
        return x.length == order * support.width();
    }

    private void spread() {
        if (spread.length != support.width() * order) {
            spread = new double[support.width() * order];
            image = new double[spread.length];
        }
        Arrays.fill(spread, 0);
        for (int c = 0; c < support.width(); c++) {
            for (int at = support.starts[c]; at < support.starts[c + 1]; at++) {
                spread[c * order + support.rows[at]] = x[at];
            }
        }
    }

    private void addLowerBand(double[] dense, int first, double[] square) {
        int end = Math.min(order, first + BAND);
        for (int c = 0; c < support.width(); c += DEPTH) {
            int depth = Math.min(DEPTH, support.width() - c);
            kernels.multiply(
                    end - first,
                    end,
                    depth,
                    dense,
                    c * order + first,
                    1,
                    order,
                    dense,
                    c * order,
                    order,
                    partial,
                    first * order,
                    order);
            for (int i = first; i < end; i++) {
                kernels.addScaled(1, partial, i * order, square, i * order, end);
            }
        }
    }

    private void addLowerSquare(int[] rows, int from, int to, double[] square) {
        for (int k = from; k < to; k++) {
            double entry = x[k];
            int row = rows[k] * order;
            for (int l = from; l <= k && entry > 0; l++) {
                square[row + rows[l]] += entry * x[l];
            }
        }
    }

    /** Overwrites {@code result} with the support's entries of M B, for a symmetric M. */
    void times(double[] square, double[] result) {
        if (isIndexed) {
            for (int c = 0; c < support.width(); c++) {
                timesColumn(square, support.rows, support.starts[c], support.starts[c + 1], result);
            }
        } else if (isFull()) {
            algebra.multiply(support.width(), order, order, x, order, 1, square, result);
        } else {
            algebra.multiply(support.width(), order, order, spread, order, 1, square, image);
            for (int c = 0; c < support.width(); c++) {
                for (int at = support.starts[c]; at < support.starts[c + 1]; at++) {
                    result[at] = image[c * order + support.rows[at]];
                }
            }
        }
    }

    private void timesColumn(double[] square, int[] rows, int from, int to, double[] result) {
        for (int k = from; k < to; k++) {
            int row = rows[k] * order;
            double entry = x[k];
            double sum = square[row + rows[k]] * entry;
            for (int l = from; l < k; l++) {
                double weight = square[row + rows[l]];
                sum += weight * x[l];
                result[l] += weight * entry;
            }
            result[k] = sum;
        }
    }

    /** The squared norm of B' U, for U with a vector in each column. */
    double squaresAlong(DenseMatrix basis) {
        int count = basis.columns();
        int width = support.width();
        coordinates = coordinates.length == width * count ? coordinates : new double[width * count];
        if (isIndexed) {
            for (int c = 0; c < width; c++) {
                kernels.multiplySparseRow(
                        support.rows,
                        x,
                        support.starts[c],
                        support.starts[c + 1],
                        basis.data(),
                        count,
                        coordinates,
                        c * count);
            }
        } else {
            algebra.multiply(width, count, order, isFull() ? x : spread, order, 1, basis.data(), coordinates);
        }
        budget.spend((double) count * (isIndexed ? 3.0 * x.length : (double) order * width));
        return kernels.dot(coordinates, coordinates);
    }
}
