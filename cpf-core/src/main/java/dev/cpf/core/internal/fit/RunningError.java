package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;

/** Follows the squared error by cheap updates, and measures it afresh before they have cancelled too many digits. */
public final class RunningError {
    private static final double TRUSTED_FALL = 1e-7;

    private final SymmetricOperator a;
    private final DenseMatrix factor;
    private final LinearAlgebra algebra;
    private double value;
    private double trustedDownTo;

    /** Follows a factor that is changed in place. */
    public RunningError(SymmetricOperator a, DenseMatrix factor, LinearAlgebra algebra) {
        this.a = a;
        this.factor = factor;
        this.algebra = algebra;
    }

    public double value() {
        return value;
    }

    /** Starts over from A B and B' B. */
    public void reset(DenseMatrix product, DenseMatrix gram) {
        value = a.roughSquaredError(factor, product, gram, algebra.kernels());
        trustedDownTo = TRUSTED_FALL * a.squaredNorm();
        lower(0);
    }

    public void lower(double decrease) {
        value -= decrease;
        if (value < trustedDownTo) {
            value = a.squaredError(factor, algebra);
            trustedDownTo = TRUSTED_FALL * value;
        }
    }
}
