package dev.cpf.api.descent;

import java.time.Duration;

/** What one descent cost, and why it ended. */
public interface DescentSummary {
    /** A short name for the reason, such as {@code converged} or {@code stalled}. */
    String outcome();

    double value();

    long iterations();

    /** Evaluations of the objective, those along rays included. */
    long evaluations();

    /** Samples taken by the line search. */
    long trials();

    /** Times that the direction was reset to steepest descent. */
    long resets();

    Duration elapsed();
}
