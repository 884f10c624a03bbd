package dev.cpf.api.descent;

/** Chooses how far to go along a ray. It is immutable, and never throws on a numerical event. */
@FunctionalInterface
public interface LineSearch {
    /**
     * Samples the ray until it can accept a step, or says why it cannot.
     *
     * @param firstStep the step to try first: positive, and at most {@link Ray#maxStep}
     */
    SearchOutcome search(Ray ray, double firstStep);

    /** The first step that suits this search, used unless another is chosen. */
    default FirstStep defaultFirstStep() {
        return (ray, start) -> 1;
    }

    /** The search for one descent. One that remembers earlier rays returns a new object here. */
    default LineSearch newRun() {
        return this;
    }
}
