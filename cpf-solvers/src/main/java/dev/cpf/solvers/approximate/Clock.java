package dev.cpf.solvers.approximate;

import dev.cpf.api.run.RunOptions;
import java.time.Duration;

/** The time of one run, which the thread that makes it can end early by being interrupted. */
final class Clock {
    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final RunOptions options;
    private final double allowedNanos;

    Clock(RunOptions options) {
        this.options = options;
        allowedNanos =
                1e9 * options.timeLimit().toSeconds() + options.timeLimit().toNanosPart();
    }

    /** Whether this share of the time limit has passed, or the run was cancelled. */
    boolean isPast(double share) {
        return System.nanoTime() - started > share * allowedNanos
                || caller.isInterrupted()
                || options.cancellation().getAsBoolean();
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }
}
