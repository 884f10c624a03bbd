package dev.cpf.api.descent;

/** A smooth function to minimize. A lambda is enough. */
@FunctionalInterface
public interface Objective {
    /**
     * Returns the value at {@code point}, which it leaves alone, and overwrites every entry of {@code gradient}, zeros
     * included. Where the value is not finite, it need not write the gradient.
     */
    double evaluate(double[] point, double[] gradient);

    /** The state of one descent. Override it where the function is cheaper along a ray than at a fresh point. */
    default Walk newWalk(int dimension) {
        return new EvaluatingWalk(this, dimension);
    }
}
