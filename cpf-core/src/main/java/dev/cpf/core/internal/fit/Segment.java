package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;

/** What a quarter of the squared error gains along B + t S for t from 0 to 1: a quartic without a constant term. */
record Segment(double linear, double quadratic, double cubic, double quartic) {
    private static final int HALVINGS = 60;

    /** The whole step is taken if it gains this share of the best one. Only it puts entries exactly on their bound. */
    private static final double GOOD_ENOUGH = 0.5;

    /**
     * Expands the quartic from small matrices.
     *
     * @param slope the inner product of the gradient and S
     * @param energy the inner product of A S and S
     * @param gram B' B
     * @param mixed B' S
     * @param stepGram S' S
     */
    static Segment of(
            double slope, double energy, DenseMatrix gram, DenseMatrix mixed, DenseMatrix stepGram, Kernels kernels) {
        double[] m = mixed.data();
        double[] n = stepGram.data();
        double bend =
                kernels.dot(m, m) + kernels.dot(m, mixed.transpose().data()) + kernels.dot(gram.data(), n) - energy;
        return new Segment(slope, bend / 2, kernels.dot(m, n), kernels.dot(n, n) / 4);
    }

    double change(double t) {
        return t * (linear + t * (quadratic + t * (cubic + t * quartic)));
    }

    private double slope(double t) {
        return linear + t * (2 * quadratic + t * (3 * cubic + t * 4 * quartic));
    }

    /** A step in (0, 1] that lowers the error, given a negative slope at 0; or 0 if rounding hides every such step. */
    double step() {
        double high = 1;
        for (int i = 0; i < HALVINGS && !(change(high / 2) < 0 && slope(high / 2) < 0); i++) {
            high /= 2;
        }
        double low = high / 2;
        for (int i = 0; i < HALVINGS / 3; i++) {
            double middle = (low + high) / 2;
            if (slope(middle) < 0 && change(middle) <= change(low)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        if (!(change(low) < 0)) {
            return 0;
        }
        return change(1) <= GOOD_ENOUGH * change(low) ? 1 : low;
    }
}
