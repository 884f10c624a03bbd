package dev.cpf.api.descent;

/** Chooses the step that a line search tries first. It is immutable. */
@FunctionalInterface
public interface FirstStep {
    /** Returns the step, and may sample the ray for it. Anything but a positive, finite number is read as 1. */
    double choose(Ray ray, Start start);

    /** What is known when a search begins. The object is reused. */
    interface Start {
        /** False in the first search of a descent and after a failed one, where the previous figures mean nothing. */
        boolean hasPrevious();

        /** Whether the direction comes from a model of the curvature, so that 1 is its natural step. */
        boolean isScaled();

        /** The step that the previous search took. */
        double previousStep();

        /** The initial value of the previous ray. */
        double previousValue();

        /** The initial slope of the previous ray. */
        double previousSlope();

        /** The Euclidean length of the previous direction. */
        double previousDirectionNorm();

        /** The Euclidean length of this direction. */
        double directionNorm();

        /** The Euclidean length of the point where the ray starts. */
        double pointNorm();
    }
}
