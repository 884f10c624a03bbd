package dev.cpf.api.run;

import dev.cpf.api.InvalidInputException;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** How to run a solver, as opposed to what it solves. Immutable: each {@code with} method returns a changed copy. */
public final class RunOptions {
    private long seed;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Duration timeLimit = Duration.ofSeconds(60);
    private Kernel kernel = Kernel.VECTOR;
    private RunListener listener = RunListener.NONE;
    private BooleanSupplier cancellation = Never.CANCELLED;
    private OptionalInt onlyAttempt = OptionalInt.empty();

    private RunOptions() {}

    /** Seed 0, every processor, 60 seconds and the vector kernels. */
    public static RunOptions defaults() {
        return new RunOptions();
    }

    private RunOptions copy() {
        RunOptions copy = new RunOptions();
        copy.seed = seed;
        copy.threads = threads;
        copy.timeLimit = timeLimit;
        copy.kernel = kernel;
        copy.listener = listener;
        copy.cancellation = cancellation;
        copy.onlyAttempt = onlyAttempt;
        return copy;
    }

    /** A seed gives the same result on any number of threads, unless the time limit cuts the run. */
    public RunOptions withSeed(long seed) {
        RunOptions copy = copy();
        copy.seed = seed;
        return copy;
    }

    public RunOptions withThreads(int threads) {
        if (threads < 1) {
            throw new InvalidInputException("threads must be at least 1, not " + threads);
        }
        RunOptions copy = copy();
        copy.threads = threads;
        return copy;
    }

    public RunOptions withTimeLimit(Duration timeLimit) {
        if (timeLimit.isNegative() || timeLimit.isZero()) {
            throw new InvalidInputException(
                    "the time limit must be positive, not " + timeLimit.toMillis() / 1e3 + " s");
        }
        RunOptions copy = copy();
        copy.timeLimit = timeLimit;
        return copy;
    }

    public RunOptions withKernel(Kernel kernel) {
        RunOptions copy = copy();
        copy.kernel = kernel;
        return copy;
    }

    public RunOptions withListener(RunListener listener) {
        RunOptions copy = copy();
        copy.listener = listener;
        return copy;
    }

    /** The run returns its best result soon after this turns true. Interrupting the calling thread does the same. */
    public RunOptions withCancellation(BooleanSupplier cancellation) {
        RunOptions copy = copy();
        copy.cancellation = cancellation;
        return copy;
    }

    /** Runs just this one of the solver's numbered attempts, so that a {@link Scheduler} can spread them. */
    public RunOptions withOnlyAttempt(int number) {
        if (number < 0) {
            throw new InvalidInputException("attempts are numbered from 0, not " + number);
        }
        RunOptions copy = copy();
        copy.onlyAttempt = OptionalInt.of(number);
        return copy;
    }

    public long seed() {
        return seed;
    }

    public int threads() {
        return threads;
    }

    public Duration timeLimit() {
        return timeLimit;
    }

    public Kernel kernel() {
        return kernel;
    }

    public RunListener listener() {
        return listener;
    }

    public BooleanSupplier cancellation() {
        return cancellation;
    }

    public OptionalInt onlyAttempt() {
        return onlyAttempt;
    }

    private enum Never implements BooleanSupplier {
        CANCELLED;

        @Override
        public boolean getAsBoolean() {
            return false;
        }
    }
}
