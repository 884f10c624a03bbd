package dev.cpf.core.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Plain loops over arrays of doubles. They are fast from a cold start, which the vector kernels are not. */
public final class Vectors {
    private Vectors() {}

    /** In two sums, so that one addition need not wait for the last. */
    public static double dot(double[] left, double[] right) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < left.length; i += 2) {
            even += left[i] * right[i];
            odd += left[i + 1] * right[i + 1];
        }
        return even + odd + (i < left.length ? left[i] * right[i] : 0);
    }

    /** The Frobenius inner product. */
    public static double dot(double[][] left, double[][] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += dot(left[i], right[i]);
        }
        return sum;
    }

    public static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    public static double norm(double[][] matrix) {
        return Math.sqrt(dot(matrix, matrix));
    }

    public static double sum(double[][] matrix) {
        double sum = 0;
        for (double[] row : matrix) {
            for (double entry : row) {
                sum += entry;
            }
        }
        return sum;
    }

    /** The largest absolute value. */
    public static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    public static double[] times(double[] vector, double factor) {
        double[] product = new double[vector.length];
        addTo(product, factor, vector);
        return product;
    }

    public static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }

    /** Adds a multiple of {@code vector} to {@code sum}. */
    public static void addTo(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    /** The sum of the first vectors, each times its coefficient. */
    public static double[] combine(double[][] vectors, double[] coefficients) {
        double[] sum = new double[vectors[0].length];
        for (int k = 0; k < coefficients.length; k++) {
            if (coefficients[k] != 0) {
                addTo(sum, coefficients[k], vectors[k]);
            }
        }
        return sum;
    }

    /** The Rayleigh quotient x' M x / x' x. */
    public static double quotient(double[][] matrix, double[] vector) {
        return dot(vector, times(matrix, vector)) / dot(vector, vector);
    }

    public static double[][] submatrix(double[][] matrix, int[] indices) {
        double[][] part = new double[indices.length][indices.length];
        for (int i = 0; i < indices.length; i++) {
            for (int j = 0; j < indices.length; j++) {
                part[i][j] = matrix[indices[i]][indices[j]];
            }
        }
        return part;
    }

    /** Replaces x by c x + s y, and y by c y - s x. */
    public static void rotate(double[] x, double[] y, double c, double s) {
        for (int i = 0; i < x.length; i++) {
            double first = x[i];
            double second = y[i];
            x[i] = c * first + s * second;
            y[i] = c * second - s * first;
        }
    }

    /** A power of two that brings the largest entry near 1. */
    static double unit(double[] vector) {
        return Math.scalb(1.0, -Math.max(Double.MIN_EXPONENT, Math.getExponent(largest(vector))));
    }

    /** The positions of the entries, the largest in size first. */
    public static int[] ranking(double[] vector) {
        double[] sizes = new double[vector.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(vector[i]);
        }
        return falling(sizes);
    }

    /** The positions of the entries, the highest first. */
    public static int[] falling(double[] vector) {
        return IntStream.range(0, vector.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -vector[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The first {@code count} indices, sorted. */
    public static int[] leading(int[] ranking, int count) {
        int[] leading = Arrays.copyOf(ranking, Math.min(count, ranking.length));
        Arrays.sort(leading);
        return leading;
    }
}
