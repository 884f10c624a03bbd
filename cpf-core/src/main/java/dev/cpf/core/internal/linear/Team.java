package dev.cpf.core.internal.linear;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share the parts of one short job, many thousand times a second. An executor's hand-over costs more than
 * such a job, so helpers spin briefly before they sleep. One thread at a time gives it work; helpers start on first use.
 */
public final class Team implements AutoCloseable {
    private static final int SPINS_BEFORE_SLEEP = 20_000;

    private final Thread[] helpers;
    /**
     * The range of parts that nobody has taken, as two ints in one long. The caller takes from its top and helpers from its
     * bottom, so a part tends to stay with the core that has it cached. Whoever takes one sees the job set before the range.
     */
    private final AtomicLong untaken = new AtomicLong();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicInteger sleepers = new AtomicInteger();
    private volatile @Nullable IntConsumer job;
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;
    private boolean started;

    public Team(int threads) {
        helpers = new Thread[threads - 1];
    }

    /** A team of just the caller, which any number of threads may share. */
    public static Team serial() {
        return new Team(1);
    }

    /** Calls {@code work} with each of 0 to {@code parts - 1}, and returns when all are done. */
    public void run(int parts, IntConsumer work) {
        if (helpers.length == 0 || parts <= 1) {
            for (int part = 0; part < parts; part++) {
                work.accept(part);
            }
            return;
        }
        job = work;
        unfinished.set(parts);
        untaken.set(parts);
        wake();
        takeParts(true);
        for (int spins = 0; unfinished.get() > 0; spins++) {
            if (spins < SPINS_BEFORE_SLEEP) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(20_000);
            }
        }
        job = null;
        Throwable thrown = failure;
        failure = null;
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void wake() {
        if (!started) {
            started = true;
            for (int i = 0; i < helpers.length; i++) {
                helpers[i] = new Thread(this::help, "cpf-team");
                helpers[i].setDaemon(true);
                helpers[i].start();
            }
        } else if (sleepers.get() > 0 || closed) {
            for (Thread helper : helpers) {
                LockSupport.unpark(helper);
            }
        }
    }

    private static boolean isEmpty(long range) {
        return (int) (range >>> Integer.SIZE) == (int) range;
    }

    private boolean takeParts(boolean fromTop) {
        boolean worked = false;
        for (long range = untaken.get(); !isEmpty(range); range = untaken.get()) {
            if (untaken.compareAndSet(range, fromTop ? range - 1 : range + (1L << Integer.SIZE))) {
                try {
                    Objects.requireNonNull(job).accept(fromTop ? (int) range - 1 : (int) (range >>> Integer.SIZE));
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
                unfinished.decrementAndGet();
                worked = true;
            }
        }
        return worked;
    }

    private void help() {
        int idle = 0;
        while (!closed) {
            if (takeParts(false)) {
                idle = 0;
            } else if (idle++ < SPINS_BEFORE_SLEEP) {
                Thread.onSpinWait();
            } else {
                sleepers.incrementAndGet();
                if (isEmpty(untaken.get()) && !closed) {
                    LockSupport.park(this);
                }
                sleepers.decrementAndGet();
                idle = 0;
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        if (started) {
            wake();
        }
    }
}
