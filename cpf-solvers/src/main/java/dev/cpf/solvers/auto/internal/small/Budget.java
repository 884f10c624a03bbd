package dev.cpf.solvers.auto.internal.small;

import java.util.function.BooleanSupplier;

/** Counts work in multiply-adds rather than in time, so that a search does the same on every machine. */
final class Budget {
    private final long limit;
    private final BooleanSupplier stop;
    private long spent;
    private long steps;

    Budget(long limit, BooleanSupplier stop) {
        this.limit = limit;
        this.stop = stop;
    }

    void spend(long work) {
        spent += work;
    }

    long spent() {
        return spent;
    }

    void countStep() {
        steps++;
    }

    long steps() {
        return steps;
    }

    boolean exhausted() {
        return spent >= limit || stop.getAsBoolean();
    }
}
