package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * The skew matrix K for which Y + Y K best cancels chosen entries of Y, by damped least squares. It takes the
 * normal equations over the angles or over those entries, whichever are fewer.
 */
final class TurnEquations {
    /** The equations are solved densely, and beyond this size one solve costs more than hundreds of iterations. */
    private static final int MAX_UNKNOWNS = 600;

    private final double[] y;
    private final int columns;
    private final double[] weights;
    private final Kernels kernels;
    /** Positions of the chosen entries. */
    private final int[] negatives;

    private final int count;

    private TurnEquations(DenseMatrix image, double[] signs, double[] weights, Kernels kernels) {
        y = image.data();
        columns = image.columns();
        this.weights = weights;
        this.kernels = kernels;
        negatives = new int[y.length + 1];
        int found = 0;
        for (int at = 0; at < y.length; at++) {
            negatives[found] = at;
            found += (int) (Double.doubleToRawLongBits(signs[at]) >>> 63);
        }
        count = found;
    }

    /** Cancels the entries of Y at which {@code signs} is negative. Null if both systems are too large to be worth solving. */
    static @Nullable DenseMatrix solve(
            DenseMatrix image, double[] signs, double[] weights, double damping, LinearAlgebra algebra) {
        TurnEquations equations = new TurnEquations(image, signs, weights, algebra.kernels());
        long angles = (long) image.columns() * (image.columns() - 1) / 2;
        if (Math.min(angles, equations.count) > MAX_UNKNOWNS || angles == 0) {
            return null;
        }
        return angles <= equations.count ? equations.overAngles((int) angles, damping) : equations.overEntries(damping);
    }

    private @Nullable DenseMatrix overAngles(int size, double damping) {
        double[] normal = new double[size * size];
        double[] angles = new double[size];
        int[] starts = new int[columns + 1];
        for (int k = 0; k < count; k++) {
            starts[negatives[k] % columns + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            starts[j + 1] += starts[j];
        }
        int[] next = starts.clone();
        double[] gathered = new double[count * columns];
        for (int k = 0; k < count; k++) {
            int j = negatives[k] % columns;
            System.arraycopy(y, negatives[k] - j, gathered, next[j]++ * columns, columns);
        }
        double[] gram = new double[columns * columns];
        for (int j = 0; j < columns; j++) {
            int at = starts[j] * columns;
            kernels.multiply(
                    columns,
                    columns,
                    starts[j + 1] - starts[j],
                    gathered,
                    at,
                    1,
                    columns,
                    gathered,
                    at,
                    columns,
                    gram,
                    0,
                    columns);
            addColumn(j, gram, normal, angles);
        }
        if (!solve(normal, angles, damping)) {
            return null;
        }
        DenseMatrix turn = DenseMatrix.zeros(columns, columns);
        for (int j = 1; j < columns; j++) {
            for (int k = 0; k < j; k++) {
                turn.set(k, j, angles[angle(k, j)]);
                turn.set(j, k, -angles[angle(k, j)]);
            }
        }
        return turn;
    }

    /** Adds what the negative entries of column j contribute, given the Gram matrix of their rows. */
    private void addColumn(int j, double[] gram, double[] normal, double[] right) {
        double weight = weights[j] * weights[j];
        for (int k = 0; k < columns; k++) {
            double signed = weight * Integer.signum(j - k);
            for (int l = 0; l < columns && k != j; l++) {
                if (l == j) {
                    right[angle(k, j)] -= signed * gram[k * columns + j];
                } else {
                    normal[angle(k, j) * right.length + angle(l, j)] +=
                            signed * Integer.signum(j - l) * gram[k * columns + l];
                }
            }
        }
    }

    private static int angle(int first, int second) {
        int larger = Math.max(first, second);
        return larger * (larger - 1) / 2 + Math.min(first, second);
    }

    private @Nullable DenseMatrix overEntries(double damping) {
        double[] normal = new double[count * count];
        double[] multipliers = new double[count];
        int[] column = new int[count];
        for (int a = 0; a < count; a++) {
            int j = negatives[a] % columns;
            int row = negatives[a] - j;
            column[a] = j;
            multipliers[a] = -weights[j] * y[negatives[a]];
            for (int b = 0; b <= a; b++) {
                int otherRow = negatives[b] - column[b];
                double shared = j == column[b] ? kernels.dot(y, row, y, otherRow, columns) : 0;
                normal[a * count + b] =
                        weights[j] * weights[column[b]] * (shared - y[row + column[b]] * y[otherRow + j]);
            }
        }
        if (!solve(normal, multipliers, damping)) {
            return null;
        }
        DenseMatrix pulls = DenseMatrix.zeros(columns, columns);
        for (int a = 0; a < count; a++) {
            kernels.addScaled(
                    multipliers[a] * weights[column[a]],
                    y,
                    negatives[a] - column[a],
                    pulls.data(),
                    column[a] * columns,
                    columns);
        }
        DenseMatrix turn = pulls.transpose();
        kernels.addScaled(-1, pulls.data(), turn.data());
        return turn;
    }

    private boolean solve(double[] normal, double[] right, double damping) {
        int size = right.length;
        for (int i = 0; i < size; i++) {
            normal[i * size + i] += damping + 1e-13 * normal[i * size + i];
        }
        if (!Cholesky.factor(normal, size, size, 0, kernels)) {
            return false;
        }
        Cholesky.solve(normal, size, size, right, kernels);
        return true;
    }
}
