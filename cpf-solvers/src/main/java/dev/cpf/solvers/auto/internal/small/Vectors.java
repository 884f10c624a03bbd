package dev.cpf.solvers.auto.internal.small;

import java.util.Arrays;

/** Plain loops over short arrays. They are fast from a cold start, which the vector kernels are not. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] left, double[] right) {
        return dot(left, right, left.length);
    }

    /** The inner product of the first {@code length} entries. */
    static double dot(double[] left, double[] right, int length) {
        double even = 0;
        double odd = 0;
        int i = 1;
        for (; i < length; i += 2) {
            even += left[i - 1] * right[i - 1];
            odd += left[i] * right[i];
        }
        return i == length ? even + odd + left[i - 1] * right[i - 1] : even + odd;
    }

    static double dot(double[][] left, double[][] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += dot(left[i], right[i]);
        }
        return sum;
    }

    static void addScaled(double[] target, double scale, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += scale * source[i];
        }
    }

    static double[] scaled(double scale, double[] source) {
        double[] result = new double[source.length];
        addScaled(result, scale, source);
        return result;
    }

    static double[][] copy(double[][] source) {
        double[][] copy = new double[source.length][];
        for (int i = 0; i < source.length; i++) {
            copy[i] = source[i].clone();
        }
        return copy;
    }

    static double[][] join(double[][] first, double[][] second) {
        double[][] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    static double[][] withoutZeros(double[][] columns) {
        double[][] kept = new double[columns.length][];
        int count = 0;
        for (double[] column : columns) {
            if (dot(column, column) > 0) {
                kept[count++] = column;
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
