package dev.cpf.core.internal.linear;

import dev.cpf.core.internal.kernel.Kernels;
import java.util.Arrays;

/** Symmetric positive definite systems, in place on flat arrays. */
public final class Cholesky {
    private Cholesky() {}

    /**
     * Overwrites the lower triangle of the leading block with its factor L.
     *
     * @return false if a pivot is not above {@code floor} times its diagonal entry
     */
    public static boolean factor(double[] a, int order, int stride, double floor, Kernels kernels) {
        for (int i = 0; i < order; i++) {
            int row = i * stride;
            for (int j = 0; j < i; j++) {
                a[row + j] = (a[row + j] - kernels.dot(a, row, a, j * stride, j)) / a[j * stride + j];
            }
            double pivot = a[row + i] - kernels.dot(a, row, a, row, i);
            if (!(pivot > floor * a[row + i] && pivot > 0)) {
                return false;
            }
            a[row + i] = Math.sqrt(pivot);
        }
        return true;
    }

    /** The inverse of a small positive definite matrix, or the inverse of its diagonal if rounding hides the rest. */
    public static double[] inverse(double[] a, int order, Kernels kernels) {
        double[] lower = a.clone();
        double[] inverse = new double[order * order];
        if (!factor(lower, order, order, 0, kernels)) {
            for (int at = 0; at < inverse.length; at += order + 1) {
                inverse[at] = 1 / a[at];
            }
            return inverse;
        }
        // Row by row, L is overwritten with its inverse M. The result is M' M.
        double[] row = new double[order];
        for (int i = 0; i < order; i++) {
            Arrays.fill(row, 0);
            double pivot = 1 / lower[i * order + i];
            row[i] = pivot;
            for (int j = 0; j < i; j++) {
                kernels.addScaled(-pivot * lower[i * order + j], lower, j * order, row, 0, j + 1);
            }
            System.arraycopy(row, 0, lower, i * order, order);
        }
        kernels.multiply(order, order, order, lower, 0, 1, order, lower, 0, order, inverse, 0, order);
        return inverse;
    }

    /** Overwrites b with the solution of L L' x = b. */
    public static void solve(double[] lower, int order, int stride, double[] b, Kernels kernels) {
        solveLower(lower, order, stride, b, kernels);
        for (int i = order - 1; i >= 0; i--) {
            b[i] /= lower[i * stride + i];
            kernels.addScaled(-b[i], lower, i * stride, b, 0, i);
        }
    }

    /** Overwrites b with the solution of L x = b. */
    public static void solveLower(double[] lower, int order, int stride, double[] b, Kernels kernels) {
        for (int i = 0; i < order; i++) {
            b[i] = (b[i] - kernels.dot(lower, i * stride, b, 0, i)) / lower[i * stride + i];
        }
    }
}
