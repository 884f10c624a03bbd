package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;

/** mu log sum exp(-y / mu) over the entries y of W Q: at least the largest entry of -W Q, and within mu log(entries) of it. */
final class SoftMaximum {
    /** Terms this far below the largest, in the exponent, are lost in rounding anyway. */
    private static final double NEGLIGIBLE = -45;

    private final DenseMatrix root;
    private final LinearAlgebra algebra;
    private final DenseMatrix image;
    private final DenseMatrix weights;
    private double least;
    private double total;

    SoftMaximum(DenseMatrix root, int columns, LinearAlgebra algebra) {
        this.root = root;
        this.algebra = algebra;
        image = DenseMatrix.zeros(root.rows(), columns);
        weights = DenseMatrix.zeros(root.rows(), columns);
    }

    void moveTo(DenseMatrix rotation) {
        algebra.multiplyInto(root, rotation, image);
        double lowest = Double.POSITIVE_INFINITY;
        for (double entry : image.data()) {
            if (entry < lowest) {
                lowest = entry;
            }
        }
        least = lowest;
    }

    /** The least entry of W Q. */
    double least() {
        return least;
    }

    double value(double smoothing) {
        double[] y = image.data();
        double[] terms = weights.data();
        double sharpness = 1 / smoothing;
        double sum = 0;
        for (int at = 0; at < y.length; at++) {
            double exponent = (least - y[at]) * sharpness;
            terms[at] = exponent > NEGLIGIBLE ? Math.exp(exponent) : 0;
            sum += terms[at];
        }
        total = sum;
        return smoothing * Math.log(sum) - least;
    }

    /** The Euclidean gradient of the last {@link #value}. */
    DenseMatrix gradient() {
        DenseMatrix gradient = algebra.multiplyTransposed(root, weights);
        algebra.kernels().combine(-1 / total, gradient.data(), 0, gradient.data(), gradient.data());
        return gradient;
    }
}
