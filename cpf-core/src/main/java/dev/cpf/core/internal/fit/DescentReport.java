package dev.cpf.core.internal.fit;

import dev.cpf.api.descent.DescentSummary;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.run.RunListener;
import java.time.Duration;
import java.util.function.DoubleSupplier;

/** Tells a listener about one descent of a method that has no line search to speak of. */
public final class DescentReport implements Progress {
    private final RunListener listener;
    private final int attempt;
    private final boolean isHeard;
    private final long started = System.nanoTime();
    private long iterations;
    private double value;
    private double gradientNorm = Double.NaN;

    public DescentReport(RunListener listener, int attempt) {
        this.listener = listener;
        this.attempt = attempt;
        isHeard = listener.wantsIterations();
    }

    /** Counts an iteration. The gradient's norm is asked for only if someone listens. */
    public void iterated(double newValue, DoubleSupplier newGradientNorm) {
        iterations++;
        if (isHeard) {
            value = newValue;
            gradientNorm = newGradientNorm.getAsDouble();
            listener.iterated(attempt, this);
        }
    }

    public void ended(String reason, double lastValue) {
        listener.descended(
                attempt,
                new Summary(
                        reason,
                        lastValue,
                        iterations,
                        iterations + 1,
                        0,
                        0,
                        Duration.ofNanos(System.nanoTime() - started)));
    }

    @Override
    public long iteration() {
        return iterations;
    }

    @Override
    public int trials() {
        return 0;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double gradientNorm() {
        return gradientNorm;
    }

    @Override
    public double step() {
        return Double.NaN;
    }

    @Override
    public double beta() {
        return Double.NaN;
    }

    @Override
    public boolean wasReset() {
        return false;
    }

    private record Summary(
            String outcome, double value, long iterations, long evaluations, long trials, long resets, Duration elapsed)
            implements DescentSummary {}
}
