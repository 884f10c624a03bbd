package dev.cpf.core.internal.measure;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;

/** The matrix A that a factor is to give, however it is held. */
public abstract sealed class Target permits MatrixTarget, RootTarget {
    private final double[] lengths;
    private final double longest;

    Target(double[] lengths) {
        this.lengths = lengths;
        double largest = 0;
        for (double length : lengths) {
            largest = Math.max(largest, length);
        }
        longest = largest > 0 ? largest : 1;
    }

    public final int order() {
        return lengths.length;
    }

    /** The square root of the diagonal entry, or 0 if that is not positive. Every factor has a row of this length. */
    public final double length(int row) {
        return lengths[row];
    }

    /** What scales the row to a unit diagonal. */
    public final double scale(int row) {
        return 1 / (lengths[row] > 0 ? lengths[row] : longest);
    }

    /** A power of two that brings the longest row near 1, for matrices whose squares would leave the range of doubles. */
    final double unit() {
        return longest > 1e-30 && longest < 1e30 ? 1 : Math.scalb(1.0, -Math.getExponent(longest));
    }

    public abstract Errors measure(DenseMatrix factor, LinearAlgebra algebra);
}
