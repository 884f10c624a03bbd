package dev.cpf.api.descent;

/**
 * An objective as one descent sees it: a current point, and the function along a ray from there. The calls are
 * {@code start}, then any number of rounds of {@code aim}, samples and at most one {@code advance}. One thread uses it.
 */
public interface Walk {
    /** Moves to {@code point}. Returns the value there and overwrites {@code gradient}. */
    double start(double[] point, double[] gradient);

    /** Chooses the ray from the current point. The caller leaves both arrays alone until it advances or aims again. */
    void aim(double[] point, double[] direction);

    /** The value at {@code point + step * direction}. */
    double value(double step);

    /** The derivative along the ray at the step last given to {@link #value}. */
    double slope();

    /** Moves along the ray. Overwrites {@code point} and {@code gradient}, and returns the new value. */
    double advance(double step, double[] point, double[] gradient);
}
