package dev.cpf.api.descent;

/** How a line search ended. After a failure, the descent still moves to the lowest sample if that is a gain. */
public enum SearchOutcome {
    /** A step was given to {@link Ray#accept}. */
    ACCEPTED,
    /** The steps still in question are too close together, or too short, for rounding to tell them apart. */
    NO_PROGRESS,
    /** The search used all its samples. */
    TRIAL_LIMIT
}
