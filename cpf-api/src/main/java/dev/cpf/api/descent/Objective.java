package dev.cpf.api.descent;

/** A smooth function to minimize. A lambda is enough. */
@FunctionalInterface
public interface Objective {
    /** Returns the value at {@code point}, and overwrites {@code gradient} with the gradient there. */
    double evaluate(double[] point, double[] gradient);

    /** The state of one descent. Override it where the function is cheaper along a ray than at a fresh point. */
    default Walk newWalk(int dimension) {
        return new EvaluatingWalk(this, dimension);
    }
}
