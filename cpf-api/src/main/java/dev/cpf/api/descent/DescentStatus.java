package dev.cpf.api.descent;

import java.util.Locale;

/** The kinds of end that a descent can come to. Only {@link #CONVERGED} is a success. */
public enum DescentStatus {
    /** The gradient is zero, or a rule that means convergence fired. */
    CONVERGED,
    /** The value no longer falls, although no rule that means convergence fired. */
    STALLED,
    /** The value falls without end along a ray. */
    UNBOUNDED,
    /** A value or gradient is NaN or infinite, and no shorter step avoids it. */
    NON_FINITE,
    /** The value rises where the gradient says that it falls. */
    GRADIENT_MISMATCH,
    ITERATION_LIMIT,
    EVALUATION_LIMIT,
    TIME_LIMIT,
    CANCELLED,
    /** A rule fired that means none of the others. */
    STOPPED,
    /** The objective returned a finite value, but did not overwrite every entry of the gradient. */
    GRADIENT_NOT_WRITTEN,
    /** The objective changed the point that it was given. */
    POINT_CHANGED;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The name used in results, such as {@code iteration-limit}. */
    public String label() {
        return label;
    }
}
