package dev.cpf.api.descent;

/** A symmetric, positive definite estimate of the inverse Hessian. It is immutable. */
@FunctionalInterface
public interface Preconditioner {
    /** Overwrites {@code out}, which is never {@code vector}, with the estimate at {@code point} times the vector. */
    void apply(double[] point, double[] vector, double[] out);

    /** The preconditioner for one thread. One that needs work space returns a new object here. */
    default Preconditioner newRun(int dimension) {
        return this;
    }
}
