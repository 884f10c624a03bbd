package dev.cpf.solvers.auto.internal.small;

import java.util.Arrays;

/**
 * A definite system of up to some hundred equations, where most of the search's time goes.
 *
 * <p>It is factored as L' L from the last row up. Every inner loop then adds multiples of rows from their first entry
 * on, which the compiler turns into vector instructions; the inner products of {@link Cholesky} it cannot.
 */
final class DualSystem {
    private double[][] rows = new double[0][];
    private int size;

    int size() {
        return size;
    }

    /** The entries of a row up to the diagonal. */
    double[] row(int index) {
        return rows[index];
    }

    void clear() {
        size = 0;
    }

    /** Adds an equation that holds only its diagonal so far, and returns its number. */
    int append(double diagonal) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, size + 1);
            rows[size] = new double[size + 1];
        }
        Arrays.fill(rows[size], 0);
        rows[size][size] = diagonal;
        return size++;
    }

    /** Returns false if rounding has left the system indefinite. */
    boolean factor() {
        int[] sources = new int[size];
        for (int i = size - 1; i >= 0; i--) {
            double[] row = rows[i];
            int count = 0;
            for (int k = i + 1; k < size; k++) {
                sources[count] = k;
                count += rows[k][i] != 0 ? 1 : 0;
            }
            for (; count >= 4; count -= 4) {
                subtractFour(
                        row,
                        rows[sources[count - 1]],
                        rows[sources[count - 2]],
                        rows[sources[count - 3]],
                        rows[sources[count - 4]]);
            }
            while (count > 0) {
                double[] source = rows[sources[--count]];
                Vectors.addScaled(row, -source[i], source);
            }
            if (!(row[i] > 0)) {
                return false;
            }
            rows[i] = Vectors.scaled(1 / Math.sqrt(row[i]), row);
        }
        return true;
    }

    private static void subtractFour(double[] row, double[] first, double[] second, double[] third, double[] fourth) {
        int last = row.length - 1;
        double a = first[last];
        double b = second[last];
        double c = third[last];
        double d = fourth[last];
        for (int j = 0; j < row.length; j++) {
            row[j] -= a * first[j] + b * second[j] + (c * third[j] + d * fourth[j]);
        }
    }

    void solve(double[] vector) {
        Cholesky.backward(rows, size, vector);
        Cholesky.forward(rows, size, vector);
    }
}
