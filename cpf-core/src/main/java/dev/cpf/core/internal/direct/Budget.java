package dev.cpf.core.internal.direct;

import java.util.function.BooleanSupplier;

/**
 * Work that is counted rather than timed, so that a search does the same on every machine. The unit is one multiply-add of
 * a dense product.
 */
public final class Budget {
    /** What a multiply-add costs where it reads or writes through an index. */
    public static final int INDEXED = 20;

    /** What one entry costs in a pass over a long array. */
    static final int STREAMED = 5;

    private final BooleanSupplier stop;
    private double limit;
    private double spent;
    private long steps;

    public Budget(double limit, BooleanSupplier stop) {
        this.limit = limit;
        this.stop = stop;
    }

    public void spend(double work) {
        spent += work;
    }

    public double spent() {
        return spent;
    }

    public double left() {
        return limit - spent;
    }

    /** From now on this much is left, whatever was left before. */
    public void renew(double work) {
        limit = spent + work;
    }

    void countStep() {
        steps++;
    }

    /** The iterations of all descents so far. */
    public long steps() {
        return steps;
    }

    public boolean isStopped() {
        return stop.getAsBoolean();
    }

    public boolean isSpent() {
        return spent >= limit || isStopped();
    }
}
