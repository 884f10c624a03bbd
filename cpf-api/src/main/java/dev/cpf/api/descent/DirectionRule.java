package dev.cpf.api.descent;

/**
 * Chooses each search direction after the first, which is steepest descent. It is immutable. For a rule that is only a
 * formula for beta, see {@link BetaRule}. A direction that is not finite, or not downhill, is reset by the descent.
 */
@FunctionalInterface
public interface DirectionRule {
    /** The state for one thread. It may serve many descents, with a {@link Run#reset} before each. */
    Run newRun(int dimension);

    /** Whether the directions come from a model of the curvature, so that 1 is their natural step. */
    default boolean isScaled() {
        return false;
    }

    /** A rule at work. */
    @FunctionalInterface
    interface Run {
        /** Overwrites {@link Turn#direction} with the next direction, or calls {@link Turn#reset}. */
        void next(Turn turn);

        /** Forgets all earlier turns: the next search goes along steepest descent. */
        default void reset() {}
    }
}
