package dev.cpf.api.approximate;

import java.util.Locale;

/** Why the descent that gave an approximation ended. None of these says that no better factor exists. */
public enum ApproximationOutcome {
    /** The error is within the problem's tolerance, or at the level of rounding. */
    WITHIN_TOLERANCE,
    /** The projected gradient is small. */
    STATIONARY,
    /** The error has all but stopped falling. */
    STALLED,
    ITERATION_LIMIT,
    /** The time ran out, or the run was cancelled. */
    OUT_OF_TIME;

    /** The name used in results, such as {@code stationary} or {@code out-of-time}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
