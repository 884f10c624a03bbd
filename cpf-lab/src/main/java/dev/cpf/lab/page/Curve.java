package dev.cpf.lab.page;

import java.util.Arrays;

/** The iterations of one attempt, thinned evenly as they come. The first and the last are always kept. */
final class Curve {
    static final int MOST_POINTS = 400;

    private final int attempt;
    private final double[] iterations = new double[MOST_POINTS];
    private final double[] values = new double[MOST_POINTS];
    private final double[] gradientNorms = new double[MOST_POINTS];
    private long count;
    private long stride = 1;

    /** The latest point stands here, and stays only if it falls on the stride. */
    private int last;

    Curve(int attempt) {
        this.attempt = attempt;
    }

    void add(double value, double gradientNorm) {
        if (count > 0 && (count - 1) % stride == 0 && ++last == MOST_POINTS) {
            last /= 2;
            stride *= 2;
            for (int i = 1; i < last; i++) {
                iterations[i] = iterations[2 * i];
                values[i] = values[2 * i];
                gradientNorms[i] = gradientNorms[2 * i];
            }
        }
        iterations[last] = (double) ++count;
        values[last] = value;
        gradientNorms[last] = gradientNorm;
    }

    Curve copy() {
        Curve copy = new Curve(attempt);
        System.arraycopy(iterations, 0, copy.iterations, 0, last + 1);
        System.arraycopy(values, 0, copy.values, 0, last + 1);
        System.arraycopy(gradientNorms, 0, copy.gradientNorms, 0, last + 1);
        copy.last = last;
        return copy;
    }

    /** A descent that stalls keeps far more of its first value than this, and one that a polish can finish keeps less. */
    boolean hasVanished() {
        return values[last] <= 1e-7 * Math.max(1, values[0]);
    }

    int attempt() {
        return attempt;
    }

    double lastValue() {
        return values[last];
    }

    double[] iterations() {
        return Arrays.copyOf(iterations, last + 1);
    }

    double[] values() {
        return Arrays.copyOf(values, last + 1);
    }

    double[] gradientNorms() {
        return Arrays.copyOf(gradientNorms, last + 1);
    }
}
