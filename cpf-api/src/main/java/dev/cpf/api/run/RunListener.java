package dev.cpf.api.run;

import dev.cpf.api.descent.DescentSummary;
import dev.cpf.api.descent.Progress;

/** Hears what a run does. Attempts run side by side, so calls can come from several threads at once. */
public interface RunListener {
    /** Hears nothing, at no cost. */
    RunListener NONE = new RunListener() {};

    /** Whether {@link #iterated} is to be called. It is asked once for each descent. */
    default boolean wantsIterations() {
        return false;
    }

    /** An iteration of the given attempt ended. */
    default void iterated(int attempt, Progress progress) {}

    /** A descent of the given attempt ended. */
    default void descended(int attempt, DescentSummary summary) {}

    /** The given attempt gave up a descent and starts another. */
    default void restarted(int attempt) {}

    /** The run has measured a factor with a lower error, or an exact one with fewer columns, than any before. */
    default void improved(double relativeError, int columns) {}
}
