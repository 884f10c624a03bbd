package dev.cpf.solvers.auto.internal.small;

/** Cholesky factors in place, in the lower triangle of an array of rows. */
final class Cholesky {
    private Cholesky() {}

    /** Factors the leading block, or returns false if it is not definite. */
    static boolean factor(double[][] lower, int size) {
        for (int i = 0; i < size; i++) {
            if (!extend(lower, i, 0)) {
                return false;
            }
        }
        return true;
    }

    /** Adds a row to the factor of the rows before it, if its pivot exceeds {@code floor}. */
    static boolean extend(double[][] lower, int index, double floor) {
        double[] row = lower[index];
        forward(lower, index, row);
        double pivot = row[index] - Vectors.dot(row, row, index);
        row[index] = Math.sqrt(pivot);
        return pivot > floor;
    }

    static void solve(double[][] lower, int size, double[] vector) {
        forward(lower, size, vector);
        backward(lower, size, vector);
    }

    static void forward(double[][] lower, int size, double[] vector) {
        for (int i = 0; i < size; i++) {
            vector[i] = (vector[i] - Vectors.dot(lower[i], vector, i)) / lower[i][i];
        }
    }

    static void backward(double[][] lower, int size, double[] vector) {
        for (int i = size - 1; i >= 0; i--) {
            double[] row = lower[i];
            double value = vector[i] / row[i];
            vector[i] = value;
            for (int j = 0; j < i; j++) {
                vector[j] -= value * row[j];
            }
        }
    }
}
