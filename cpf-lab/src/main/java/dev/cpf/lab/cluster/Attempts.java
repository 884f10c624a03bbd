package dev.cpf.lab.cluster;

import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunOptions;
import dev.cpf.api.run.Scheduler;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects the attempts of one factorization: the first that decides it, or else the one with the lowest error. */
final class Attempts implements Scheduler.Sink<AttemptTask.Result> {
    private final RunOptions options;
    private final Map<Integer, Work> work = new HashMap<>();
    private @Nullable Factorization best;
    private int bestNumber;
    private volatile int limit = Integer.MAX_VALUE;

    private record Work(long iterations, long restarts, int attempts) {}

    Attempts(RunOptions options) {
        this.options = options;
    }

    @Override
    public void accept(int number, AttemptTask.Result result) {
        if (result.refusal() != null) {
            throw result.refusal();
        }
        Factorization attempt = result.factorization();
        if (number >= limit) {
            return;
        }
        if (attempt == null || (attempt.attempts() == 0 && number > 0 && !decides(attempt))) {
            limit = number;
            return;
        }
        work.put(number, new Work(attempt.iterations(), attempt.restarts(), attempt.attempts()));
        if (decides(attempt)) {
            limit = number + 1;
        }
        if (best == null || decides(attempt) || (!decides(best) && isBetter(attempt, number, best))) {
            best = attempt;
            bestNumber = number;
            options.listener().improved(attempt.relativeError(), attempt.columns());
        }
    }

    private static boolean decides(Factorization attempt) {
        return attempt.status() != FactorStatus.NOT_FOUND;
    }

    private boolean isBetter(Factorization attempt, int number, Factorization other) {
        int order = Double.compare(
                Math.max(attempt.relativeError(), attempt.scaledError()),
                Math.max(other.relativeError(), other.scaledError()));
        return order < 0 || (order == 0 && number < bestNumber);
    }

    @Override
    public int limit() {
        return options.cancellation().getAsBoolean() ? 0 : limit;
    }

    /** The best attempt with the work of all that count. Each after the first was a fresh start. */
    Optional<Factorization.Builder> merged() {
        if (best == null) {
            return Optional.empty();
        }
        if (decides(best)) {
            work.keySet().removeIf(number -> number > bestNumber);
        }
        int attempts = work.values().stream().mapToInt(Work::attempts).sum();
        Factorization.Builder merged = best.toBuilder()
                .iterations(work.values().stream().mapToLong(Work::iterations).sum())
                .restarts(work.values().stream().mapToLong(Work::restarts).sum() + Math.max(0, work.size() - 1))
                .attempts(attempts);
        return Optional.of(
                decides(best)
                        ? merged
                        : merged.message("No attempt on the cluster reached the tolerance (attempts: " + attempts
                                + "). The matrix may still be "
                                + "completely positive: try more time or more columns."));
    }
}
