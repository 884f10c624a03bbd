package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;

/** One descent on |A - B B'| over nonnegative B. It owns the factor that it was started from, and one thread uses it. */
public interface SymmetricDescent {
    /** Does one iteration. Returns false if the factor is stationary as far as rounding shows. */
    boolean step();

    /** The current B, which the next step overwrites. */
    DenseMatrix factor();

    /** The square of |A - B B'|, to several digits however small it is. */
    double squaredError();

    /** The norm of the projected gradient of a quarter of the squared error, or NaN for a method that has none. */
    default double gradientNorm() {
        return Double.NaN;
    }
}
