package dev.cpf.proof;

import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.proof.internal.common.Budget;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Turns true when the time is up, the run is cancelled or the thread is interrupted. */
final class Deadline implements BooleanSupplier {
    private final long start = System.nanoTime();
    private final double seconds;
    private final BooleanSupplier cancellation;
    private final Kernel kernel;

    Deadline(double seconds, BooleanSupplier cancellation, Kernel kernel) {
        this.kernel = kernel;
        this.seconds = seconds;
        this.cancellation = cancellation;
    }

    /** Runs a step that may use this much of the time that is left. Out of time, it has found nothing. */
    <T> Optional<T> attempt(double slice, int effort, Function<Budget, Optional<T>> step) {
        try {
            return step.apply(Budget.of(effort, new Deadline(Math.min(slice, secondsLeft()), cancellation, kernel))
                    .withKernel(kernel));
        } catch (Stopped e) {
            return Optional.empty();
        }
    }

    /** For the steps around the search, which throw {@link Stopped} when the time is up. */
    Budget rest() {
        return Budget.of(0, this).withKernel(kernel);
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    double secondsLeft() {
        return seconds - (System.nanoTime() - start) / 1e9;
    }

    @Override
    public boolean getAsBoolean() {
        return secondsLeft() <= 0
                || cancellation.getAsBoolean()
                || Thread.currentThread().isInterrupted();
    }
}
