package dev.cpf.solvers.approximate;

import dev.cpf.api.run.Scheduler;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The best of the attempts so far. It does not depend on the order in which they finish. */
final class Standings implements Scheduler.Sink<Trial> {
    private final Descender descender;
    private final BooleanSupplier stopped;
    private final TreeMap<Integer, Score> scores = new TreeMap<>();
    private @Nullable Trial best;
    private double announced = Double.POSITIVE_INFINITY;
    private int first;
    private volatile int firstSuccess = Integer.MAX_VALUE;

    private record Score(double squaredError, long iterations) {}

    Standings(Descender descender, BooleanSupplier stopped) {
        this.descender = descender;
        this.stopped = stopped;
    }

    /** Begins a wave of attempts, which a scheduler numbers from 0, and returns the number of its first. */
    int beginWave() {
        first = scores.size();
        return first;
    }

    @Override
    public void accept(int task, Trial trial) {
        scores.put(trial.number(), new Score(trial.squaredError(), trial.iterations()));
        if (best == null || trial.beats(best)) {
            best = trial;
            firstSuccess = trial.isSuccess() ? trial.number() : firstSuccess;
        }
        if (trial.squaredError() < announced) {
            announced = trial.squaredError();
            descender
                    .listener()
                    .improved(descender.relativeError(announced), trial.factor().columns());
        }
    }

    @Override
    public int limit() {
        // The very first attempt runs however late it is, so that there is a result.
        if (stopped.getAsBoolean()) {
            return first == 0 ? 1 : 0;
        }
        return firstSuccess == Integer.MAX_VALUE ? Integer.MAX_VALUE : firstSuccess + 1 - first;
    }

    Trial best() {
        return Objects.requireNonNull(best);
    }

    /** Whether every attempt came within this squared error of the best. */
    boolean agreeWithin(double margin) {
        return scores.values().stream().allMatch(score -> score.squaredError() <= best().squaredError() + margin);
    }

    /** The attempts up to the first success. Later ones ran only by the luck of the threads. */
    int attempts() {
        return scores.headMap(firstSuccess, true).size();
    }

    long iterations() {
        return scores.headMap(firstSuccess, true).values().stream()
                .mapToLong(Score::iterations)
                .sum();
    }
}
