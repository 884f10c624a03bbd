package dev.cpf.core.descent;

import dev.cpf.api.descent.DescentState;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.StopReason;
import dev.cpf.api.descent.StoppingRule;
import java.time.Duration;

/** The time limit of one descent. It reads the clock about once a millisecond, however short the iterations are. */
final class TimeLimitRule implements StoppingRule {
    private static final long READING_INTERVAL_NANOS = 1_000_000;
    private static final int LONGEST_STRIDE = 64;

    private final double limitSeconds;
    private final long began = System.nanoTime();
    private long lastReading = began;
    private long nextIteration;
    private int stride = 1;

    TimeLimitRule(Duration limit) {
        limitSeconds = limit.getSeconds() + limit.getNano() / 1e9;
    }

    @Override
    public boolean fires(DescentState state) {
        if (state.iteration() < nextIteration) {
            return false;
        }
        long now = System.nanoTime();
        stride = now - lastReading < READING_INTERVAL_NANOS ? Math.min(2 * stride, LONGEST_STRIDE) : 1;
        lastReading = now;
        nextIteration = state.iteration() + stride;
        return seconds() >= limitSeconds;
    }

    @Override
    public StopReason reason(DescentState state) {
        return StopReason.measured(
                DescentStatus.TIME_LIMIT, "time-limit", "the time in seconds", seconds(), limitSeconds);
    }

    private double seconds() {
        return (lastReading - began) / 1e9;
    }
}
