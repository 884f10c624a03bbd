package dev.cpf.core.internal.direct;

/** Plain loops on square matrices of a few rows, where the kernels' calls would cost more than the work. */
final class SmallSquares {
    private SmallSquares() {}

    static void addToDiagonal(double[] square, int size, double value) {
        for (int at = 0; at < square.length; at += size + 1) {
            square[at] += value;
        }
    }

    /** Cholesky's method in place. False if the matrix is not definite. */
    static boolean factor(double[] square, int size) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = square[i * size + j] - dot(square, i * size, square, j * size, j);
                if (j == i && !(rest > 0)) {
                    return false;
                }
                square[j * size + i] = 0;
                square[i * size + j] = j == i ? Math.sqrt(rest) : rest / square[j * size + j];
            }
        }
        return true;
    }

    static double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += x[xAt + k] * y[yAt + k];
        }
        return sum;
    }

    static void add(double scale, double[] x, int xAt, double[] y, int yAt, int length) {
        for (int k = 0; k < length; k++) {
            y[yAt + k] += scale * x[xAt + k];
        }
    }

    static double[] times(double[] left, double[] right, int size) {
        double[] product = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += left[i * size + k] * right[k * size + j];
                }
                product[i * size + j] = sum;
            }
        }
        return product;
    }
}
