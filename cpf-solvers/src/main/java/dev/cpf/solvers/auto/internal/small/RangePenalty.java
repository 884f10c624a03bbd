package dev.cpf.solvers.auto.internal.small;

import java.util.Arrays;

/**
 * A multiple of the projector P on the null space of a singular A.
 *
 * <p>Every column of an exact factor lies in the range of A, but one that strays from it by e can change the product
 * by as little as e^2. A descent on the product alone therefore crawls. Adding b' P b for each column b changes no
 * solution and restores fast convergence.
 */
final class RangePenalty {
    private static final double WEIGHT = 1;
    private static final double NEGLIGIBLE_PIVOT = 1e-13;

    /** The weighted projector, or no rows at all if A is regular. */
    private final double[][] matrix;
    /** An orthonormal basis of the range. */
    private final double[][] basis;

    private final int rank;

    RangePenalty(double[][] unitDiagonal) {
        int order = unitDiagonal.length;
        double[][] root = pivotedRoot(unitDiagonal);
        rank = root.length;
        basis = root.length < order ? orthonormalize(root) : new double[0][];
        matrix = new double[root.length < order ? order : 0][order];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = WEIGHT;
            for (double[] unit : basis) {
                Vectors.addScaled(matrix[i], -WEIGHT * unit[i], unit);
            }
        }
    }

    /** No penalty. */
    RangePenalty() {
        rank = 0;
        matrix = new double[0][];
        basis = new double[0][];
    }

    private static double[][] pivotedRoot(double[][] a) {
        double[][] root = new double[a.length][];
        double[] remaining = new double[a.length];
        Arrays.fill(remaining, 1);
        for (int rank = 0; rank < a.length; rank++) {
            int pivot = 0;
            for (int i = 0; i < a.length; i++) {
                pivot = remaining[i] > remaining[pivot] ? i : pivot;
            }
            if (remaining[pivot] <= NEGLIGIBLE_PIVOT) {
                return Arrays.copyOf(root, rank);
            }
            double[] column = a[pivot].clone();
            for (int k = 0; k < rank; k++) {
                Vectors.addScaled(column, -root[k][pivot], root[k]);
            }
            root[rank] = Vectors.scaled(1 / Math.sqrt(remaining[pivot]), column);
            for (int i = 0; i < a.length; i++) {
                remaining[i] -= root[rank][i] * root[rank][i];
            }
            remaining[pivot] = 0;
        }
        return root;
    }

    private static double[][] orthonormalize(double[][] vectors) {
        for (int k = 0; k < vectors.length; k++) {
            // Twice, because cancellation spoils the first pass.
            for (int j = 0; j < 2 * k; j++) {
                Vectors.addScaled(vectors[k], -Vectors.dot(vectors[k], vectors[j % k]), vectors[j % k]);
            }
            vectors[k] = Vectors.scaled(1 / Math.sqrt(Vectors.dot(vectors[k], vectors[k])), vectors[k]);
        }
        return vectors;
    }

    /** The numerical rank of A. */
    int rank() {
        return rank;
    }

    boolean active() {
        return matrix.length > 0;
    }

    double entry(int row, int column) {
        return active() ? matrix[row][column] : 0;
    }

    /** Half the gradient of a column's penalty. */
    double[] slope(double[] column) {
        if (!active()) {
            return new double[column.length];
        }
        double[] slope = Vectors.scaled(WEIGHT, column);
        for (double[] unit : basis) {
            Vectors.addScaled(slope, -Vectors.dot(slope, unit), unit);
        }
        return slope;
    }

    /** The penalty of all columns. As a sum of squares it keeps its digits near zero. */
    double value(double[][] columns) {
        double sum = 0;
        for (int c = 0; active() && c < columns.length; c++) {
            double[] slope = slope(columns[c]);
            sum += Vectors.dot(slope, slope) / WEIGHT;
        }
        return sum;
    }

    /** Turns a residual into that of the penalized problem. */
    void subtractFrom(double[][] residual) {
        for (int i = 0; i < matrix.length; i++) {
            Vectors.addScaled(residual[i], -1, matrix[i]);
        }
    }
}
