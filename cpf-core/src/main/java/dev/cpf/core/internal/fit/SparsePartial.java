package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Team;
import java.util.Arrays;

/**
 * Sparse rows with entries left out, in memory O(stored + n K). If absent entries are zeros, their part comes from
 * products of order K, as if every entry were zero: the background. The stored entries then correct it.
 */
final class SparsePartial extends PartialMatrix {
    private static final int BAND = 256;

    /** Multiply-adds below which a pass is not worth sharing. */
    private static final long TEAM_WORK = 500_000;

    /** Above this share of the background, the corrections have cancelled at most five digits. */
    private static final double ROUGH_ENOUGH = 1e-5;

    private final SparseMatrix a;
    private final Mask mask;
    private final boolean hasBackground;
    private final int[][] groups;

    /** NaN where it is left out. It is kept apart because it need not be stored. */
    private final double[] diagonal;

    private final double squaredNorm;
    private final int longestRow;

    SparsePartial(SparseMatrix a, Mask mask) {
        super(a.rows());
        this.a = a;
        this.mask = mask;
        hasBackground = !mask.isAbsentUnknown();
        groups = new int[hasBackground ? mask.groupCount() : 0][];
        Arrays.fill(known, hasBackground ? order() - 1 : 0);
        for (int group = 0; group < groups.length; group++) {
            groups[group] = mask.members(group);
            for (int i : groups[group]) {
                known[i] -= groups[group].length - 1;
            }
        }
        diagonal = new double[order()];
        double sum = 0;
        int longest = 0;
        for (int i = 0; i < order(); i++) {
            sum += survey(i);
            longest = Math.max(longest, a.rowStarts()[i + 1] - a.rowStarts()[i]);
        }
        squaredNorm = sum;
        longestRow = longest;
    }

    /** Counts what is known of a row, and returns the sum of its squares. */
    private double survey(int i) {
        diagonal[i] = hasBackground && mask.keeps(i, i) ? 0 : Double.NaN;
        double sum = 0;
        for (int at = a.rowStarts()[i]; at < a.rowStarts()[i + 1]; at++) {
            int j = a.columnIndices()[at];
            double entry = a.values()[at];
            if (mask.keeps(i, j)) {
                boolean isKnown = !Double.isNaN(entry);
                sum += isKnown ? entry * entry : 0;
                if (j == i) {
                    diagonal[i] = entry;
                } else {
                    known[i] += (isKnown ? 1 : 0) - (hasBackground ? 1 : 0);
                }
            }
        }
        known[i] += Double.isNaN(diagonal[i]) ? 0 : 1;
        return sum;
    }

    @Override
    public double squaredNorm() {
        return squaredNorm;
    }

    @Override
    public long cost() {
        return (hasBackground ? 2L : LISTED_COST) * a.values().length;
    }

    @Override
    double evaluate(DenseMatrix factor, DenseMatrix x, DenseMatrix out, LinearAlgebra algebra) {
        int width = x.columns();
        Kernels kernels = algebra.kernels();
        double[] sums = new double[(order() + BAND - 1) / BAND];
        Team team = cost() * (factor.columns() + width) < TEAM_WORK ? Team.serial() : algebra.team();
        team.run(sums.length, band -> {
            if (band > 0) {
                algebra.checkStop();
            }
            int[] columns = new int[longestRow + 1];
            double[] weights = new double[longestRow + 1];
            double[] pull = new double[factor.columns()];
            double sum = 0;
            for (int i = band * BAND; i < Math.min(order(), (band + 1) * BAND); i++) {
                sum += weigh(i, factor, columns, weights);
                int count = a.rowStarts()[i + 1] - a.rowStarts()[i] + 1;
                if (width > 0) {
                    kernels.multiplySparseRow(columns, weights, 0, count, x.data(), width, out.data(), i * width);
                }
                if (hasBackground && pull.length > 0) {
                    if (x.data() == factor.data()) {
                        out.copyRow(i, 0, width, pull, 0);
                    } else {
                        kernels.multiplySparseRow(columns, weights, 0, count, factor.data(), pull.length, pull, 0);
                    }
                    sum += 2 * kernels.dot(factor.data(), i * pull.length, pull, 0, pull.length);
                }
            }
            sums[band] = sum;
        });
        double background = hasBackground && factor.columns() > 0 ? addBackground(factor, x, out, algebra) : 0;
        double error = background;
        for (double sum : sums) {
            error += sum;
        }
        // Held-out fits are rough, and do without the last digits.
        return error >= ROUGH_ENOUGH * background || groups.length > 0
                ? Math.max(0, error)
                : SparseOperator.preciseSquaredError(a, factor, mask);
    }

    /**
     * Lists the row's residuals less their background, with the diagonal last, and returns the same for their squares.
     * With a background, that sum leaves out twice each weight times its entry of B B'. The caller gets those from one
     * product, so a known entry needs no inner product of its own.
     */
    private double weigh(int i, DenseMatrix factor, int[] columns, double[] weights) {
        int width = factor.columns();
        double[] b = factor.data();
        int[] indices = a.columnIndices();
        double[] values = a.values();

        int from = a.rowStarts()[i];
        int count = a.rowStarts()[i + 1] - from;
        System.arraycopy(indices, from, columns, 0, count);
        if (!hasBackground) {
            fitAll(b, width, i, columns, count, weights);
        }
        double sum = 0;
        for (int at = 0; at < count; at++) {
            int j = columns[at];
            double entry = values[from + at];
            if (j == i || !mask.keeps(i, j)) {
                weights[at] = 0;
            } else if (Double.isNaN(entry)) {
                weights[at] = hasBackground ? -dot(b, i * width, j * width, width) : 0;
            } else {
                weights[at] = (hasBackground ? 0 : weights[at]) - entry;
            }
            sum += weights[at] * weights[at];
        }
        double fitted = dot(b, i * width, i * width, width);
        double residual = Double.isNaN(diagonal[i]) ? 0 : fitted - diagonal[i];
        double counted = hasBackground && groups.length == 0 ? fitted : 0;
        columns[count] = i;
        weights[count] = residual - counted;
        return sum + residual * residual - counted * counted - (hasBackground ? 2 * weights[count] * fitted : 0);
    }

    /** Entries of B B' in row i, four at a time, so that their rows of B are fetched from memory together. */
    private static void fitAll(double[] b, int width, int i, int[] columns, int count, double[] fitted) {
        int at = 0;
        for (; at + 4 <= count; at += 4) {
            int first = columns[at] * width;
            int second = columns[at + 1] * width;
            int third = columns[at + 2] * width;
            int fourth = columns[at + 3] * width;
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int k = 0; k < width; k++) {
                double own = b[i * width + k];
                sum0 += own * b[first + k];
                sum1 += own * b[second + k];
                sum2 += own * b[third + k];
                sum3 += own * b[fourth + k];
            }
            fitted[at] = sum0;
            fitted[at + 1] = sum1;
            fitted[at + 2] = sum2;
            fitted[at + 3] = sum3;
        }
        for (; at < count; at++) {
            fitted[at] = dot(b, i * width, columns[at] * width, width);
        }
    }

    /** Rows are too short for the kernels to repay their call. */
    private static double dot(double[] b, int first, int second, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += b[first + k] * b[second + k];
        }
        return sum;
    }

    /** Adds B B' X outside the held-out groups, and returns the sum of the squares of B B' there. */
    private double addBackground(DenseMatrix factor, DenseMatrix x, DenseMatrix out, LinearAlgebra algebra) {
        Kernels kernels = algebra.kernels();
        int width = x.columns();
        DenseMatrix gram = algebra.multiplyTransposed(factor, factor);
        double squares = kernels.dot(gram.data(), gram.data());
        if (width > 0) {
            DenseMatrix mixed = x.data() == factor.data() ? gram : algebra.multiplyTransposed(factor, x);
            kernels.addScaled(1, algebra.multiply(factor, mixed).data(), out.data());
        }
        for (int[] members : groups) {
            DenseMatrix rows = Rows.select(factor, members);
            DenseMatrix inside = algebra.multiplyTransposed(rows, rows);
            squares -= kernels.dot(inside.data(), inside.data());
            if (width > 0) {
                DenseMatrix mixed =
                        x.data() == factor.data() ? inside : algebra.multiplyTransposed(rows, Rows.select(x, members));
                double[] image = algebra.multiply(rows, mixed).data();
                for (int at = 0; at < members.length; at++) {
                    kernels.addScaled(-1, image, at * width, out.data(), members[at] * width, width);
                }
            }
        }
        return squares;
    }
}
