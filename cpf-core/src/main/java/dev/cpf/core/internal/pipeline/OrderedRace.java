package dev.cpf.core.internal.pipeline;

import dev.cpf.api.run.Scheduler;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * Hands the results of numbered tasks to a judge in the order of their numbers, whatever order they finish in. So what the
 * judge decides does not depend on the threads, unless the race is stopped.
 */
public final class OrderedRace<R> implements Scheduler.Sink<R> {
    private final Judge<R> judge;
    private final BooleanSupplier stopped;
    private final Map<Integer, R> early = new TreeMap<>();
    private int taken;
    private boolean isDecided;
    private volatile int limit = Integer.MAX_VALUE;

    /** Hears results on one thread at a time. */
    @FunctionalInterface
    public interface Judge<R> {
        /** Takes the next result. True if the race is now decided. */
        boolean take(R result);

        /** Whether this result, which may have come early, makes all later tasks needless. */
        default boolean isFinal(R result) {
            return false;
        }
    }

    private OrderedRace(Judge<R> judge, BooleanSupplier stopped) {
        this.judge = judge;
        this.stopped = stopped;
    }

    /** Runs tasks 0 to {@code count - 1}. The first one runs however late it is, so that there is a result. */
    public static <R> void run(
            Scheduler scheduler, int count, Scheduler.Task<R> task, Judge<R> judge, BooleanSupplier stopped) {
        OrderedRace<R> race = new OrderedRace<>(judge, stopped);
        scheduler.run(count, task, race);
        for (R result : race.early.values()) {
            race.take(result);
        }
    }

    @Override
    public void accept(int number, R result) {
        if (judge.isFinal(result)) {
            limit = Math.min(limit, number + 1);
        }
        early.put(number, result);
        for (R next = early.remove(taken); next != null; next = early.remove(taken)) {
            take(next);
        }
        if (isDecided) {
            limit = Math.min(limit, taken);
        } else if (stopped.getAsBoolean()) {
            limit = 0;
        }
    }

    private void take(R result) {
        if (!isDecided) {
            taken++;
            isDecided = judge.take(result);
        }
    }

    @Override
    public int limit() {
        return limit;
    }
}
