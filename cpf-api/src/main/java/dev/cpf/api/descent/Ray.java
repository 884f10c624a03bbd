package dev.cpf.api.descent;

/** The function of one variable that a line search sees: the objective along a downhill direction. */
public interface Ray {
    /** The value at step 0. It is finite. */
    double initialValue();

    /** The derivative at step 0. It is finite and negative. */
    double initialSlope();

    /** The longest step allowed. It is finite. A search that is still going downhill there accepts it. */
    double maxStep();

    /** Whether the direction comes from a model of the curvature, so that 1 is its natural step. */
    default boolean isScaled() {
        return false;
    }

    /** Samples the function. A value that is not finite comes back as positive infinity, so it fails every test. */
    double value(double step);

    /** The derivative at the step last given to {@link #value}. It may be NaN or infinite. */
    double slope();

    /** Chooses a sampled step, as in {@code return ray.accept(step)}. The last one sampled costs nothing more. */
    SearchOutcome accept(double step);

    /** Armijo's condition: whether the value fell by at least this fraction of what the initial slope promises. */
    default boolean decreasesEnough(double step, double value, double fraction) {
        return value <= initialValue() + fraction * step * initialSlope();
    }

    /** Whether all the decrease that the initial slope promises for this step is lost in rounding. */
    default boolean isNegligible(double step) {
        return initialValue() + step * initialSlope() == initialValue();
    }
}
