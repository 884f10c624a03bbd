package dev.cpf.core.internal.pipeline;

import dev.cpf.api.run.RunOptions;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The time of one run, which a cancellation ends early, as does interrupting the thread that made it. */
public final class Clock {
    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final BooleanSupplier cancellation;
    private final double allowedNanos;
    private volatile double keptBack;
    private volatile boolean wasCutShort;

    public Clock(RunOptions options) {
        cancellation = options.cancellation();
        allowedNanos =
                1e9 * options.timeLimit().toSeconds() + options.timeLimit().toNanosPart();
    }

    /** Whether this share of the time limit has passed, or the run was cancelled. */
    public boolean isPast(double share) {
        return System.nanoTime() - started > share * (1 - keptBack) * allowedNanos
                || caller.isInterrupted()
                || cancellation.getAsBoolean();
    }

    /** Until the next call, the time is up this share of the limit early. */
    void keepBack(double share) {
        wasCutShort |= System.nanoTime() - started > (1 - keptBack) * allowedNanos;
        keptBack = share;
    }

    /** Whether the limit has ended some of the work. */
    public boolean isOutOfTime() {
        return wasCutShort || System.nanoTime() - started > allowedNanos;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }
}
