package dev.cpf.api.run;

import java.util.function.BooleanSupplier;

/** Runs numbered, independent tasks, on threads or on a cluster. */
public interface Scheduler {
    /**
     * Runs tasks 0 to {@code count - 1}, lower numbers first, and hands each result to the sink exactly once, one call at
     * a time and in any order. Returns when every task that the sink still wants has been delivered.
     */
    <R> void run(int count, Task<R> task, Sink<R> sink);

    /** A pure function of its number. A cluster needs it, and its results, to be serializable. */
    @FunctionalInterface
    interface Task<R> {
        /** Does one task. Once {@code abandoned} is true the result is no longer wanted, and it may return early. */
        R run(int number, BooleanSupplier abandoned);
    }

    /** Takes results as they finish. */
    @FunctionalInterface
    interface Sink<R> {
        void accept(int number, R result);

        /** Tasks from this number on are not wanted. It never rises, and any thread may ask. */
        default int limit() {
            return Integer.MAX_VALUE;
        }
    }
}
