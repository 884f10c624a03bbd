package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.Arrays;

/** Symmetric positive definite systems, in place on flat arrays. */
public final class Cholesky {
    /** Deep enough for the update to run at the speed of a product, and narrow enough for the rest to cost little. */
    private static final int BLOCK = 96;

    /** Rows of a substitution that take what is known from one product: two register tiles. */
    private static final int SOLVED_ROWS = 8;

    private Cholesky() {}

    /** As {@link #factor(double[], int, int, double, Kernels)}, in blocks: faster from an order of a few hundred. */
    public static boolean factor(double[] a, int order, int stride, double floor, LinearAlgebra algebra) {
        double[] floors = new double[order];
        for (int i = 0; i < order; i++) {
            floors[i] = floor * a[i * stride + i];
        }
        Kernels kernels = algebra.kernels();
        for (int first = 0; first < order; first += BLOCK) {
            int left = first;
            int end = Math.min(order, first + BLOCK);
            for (int i = first; i < end; i++) {
                if (!finishRow(a, stride, i, first, floors[i], kernels)) {
                    return false;
                }
            }
            DenseMatrix below = DenseMatrix.zeros(order - end, end - first);
            algebra.run((order - end + BLOCK - 1) / BLOCK, part -> {
                for (int i = end + part * BLOCK; i < Math.min(order, end + (part + 1) * BLOCK); i++) {
                    substitute(a, stride, i, left, end, kernels);
                    System.arraycopy(a, i * stride + left, below.data(), (i - end) * BLOCK, BLOCK);
                }
            });
            algebra.addLowerGram(-1, below, a, end * stride + end, stride);
        }
        return true;
    }

    /** The columns before {@code from} are already taken out of the row. */
    private static boolean finishRow(double[] a, int stride, int i, int from, double floor, Kernels kernels) {
        substitute(a, stride, i, from, i, kernels);
        int row = i * stride;
        double pivot = a[row + i] - kernels.dot(a, row + from, a, row + from, i - from);
        a[row + i] = Math.sqrt(pivot);
        return pivot > floor && pivot > 0;
    }

    private static void substitute(double[] a, int stride, int i, int from, int to, Kernels kernels) {
        int row = i * stride;
        for (int j = from; j < to; j++) {
            a[row + j] = (a[row + j] - kernels.dot(a, row + from, a, j * stride + from, j - from)) / a[j * stride + j];
        }
    }

    /** Overwrites the rows of B with those of L^-1 B, for the factor L in the lower triangle of a square matrix. */
    public static void solveLower(DenseMatrix lower, DenseMatrix b, LinearAlgebra algebra) {
        int order = b.rows();
        double[] l = lower.data();
        Kernels kernels = algebra.kernels();
        int strip = 2 * Panels.width(kernels);
        algebra.run((b.columns() + strip - 1) / strip, part -> {
            int width = Math.min(strip, b.columns() - part * strip);
            double[] x = new double[order * strip];
            double[] known = new double[SOLVED_ROWS * strip];
            for (int top = 0; top < order; top += SOLVED_ROWS) {
                int height = Math.min(SOLVED_ROWS, order - top);
                kernels.multiply(height, strip, top, l, top * order, order, 1, x, 0, strip, known, 0, strip);
                for (int i = top; i < top + height; i++) {
                    for (int k = top; k < i; k++) {
                        kernels.addScaled(l[i * order + k], x, k * strip, known, (i - top) * strip, strip);
                    }
                    for (int j = 0, at = i * b.columns() + part * strip; j < width; j++, at++) {
                        x[i * strip + j] = (b.data()[at] - known[(i - top) * strip + j]) / l[i * order + i];
                        b.data()[at] = x[i * strip + j];
                    }
                }
            }
        });
    }

    /**
     * Overwrites the lower triangle of the leading block with its factor L.
     *
     * @return false if a pivot is not above {@code floor} times its diagonal entry
     */
    public static boolean factor(double[] a, int order, int stride, double floor, Kernels kernels) {
        for (int i = 0; i < order; i++) {
            if (!finishRow(a, stride, i, 0, floor * a[i * stride + i], kernels)) {
                return false;
            }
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
