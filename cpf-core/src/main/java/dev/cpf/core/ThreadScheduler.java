package dev.cpf.core;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.Scheduler;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Runs tasks on threads of this JVM, the caller's among them. Interrupting the caller abandons them all. */
public final class ThreadScheduler implements Scheduler {
    private final int threads;
    private final Duration headStart;

    public ThreadScheduler(int threads) {
        this(threads, Duration.ZERO);
    }

    /** The caller works alone for {@code headStart}, so that a short job does not share its cores with the JIT and spare tasks. */
    public ThreadScheduler(int threads, Duration headStart) {
        if (threads < 1) {
            throw new InvalidInputException("threads must be at least 1, not " + threads);
        }
        this.threads = threads;
        this.headStart = headStart;
    }

    @Override
    public <R> void run(int count, Task<R> task, Sink<R> sink) {
        new Job<>(count, task, sink).runOn(Math.min(threads, count), headStart);
    }

    @Override
    public String toString() {
        return threads == 1 ? "1 thread" : threads + " threads";
    }

    private static final class Job<R> implements Runnable {
        private final int count;
        private final Task<R> task;
        private final Sink<R> sink;
        private final Thread caller = Thread.currentThread();
        private final AtomicLong next = new AtomicLong();
        private final AtomicReference<Throwable> failure = new AtomicReference<>();
        private volatile boolean interrupted;
        private volatile boolean drained;
        private long helpersStart;

        Job(int count, Task<R> task, Sink<R> sink) {
            this.count = count;
            this.task = task;
            this.sink = sink;
        }

        void runOn(int threads, Duration headStart) {
            helpersStart = System.nanoTime() + headStart.toNanos();
            Thread[] helpers = new Thread[Math.max(0, threads - 1)];
            for (int i = 0; i < helpers.length; i++) {
                helpers[i] = new Thread(this, "cpf-task");
                helpers[i].setDaemon(true);
                helpers[i].start();
            }
            takeTasks();
            drained = true;
            for (Thread helper : helpers) {
                LockSupport.unpark(helper);
                join(helper);
            }
            if (interrupted) {
                caller.interrupt();
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
        }

        private void join(Thread helper) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }

        @Override
        public void run() {
            while (!drained && System.nanoTime() - helpersStart < 0) {
                LockSupport.parkNanos(helpersStart - System.nanoTime());
            }
            takeTasks();
        }

        private void takeTasks() {
            try {
                for (long number = next.getAndIncrement();
                        number < count && !isAbandoned((int) number);
                        number = next.getAndIncrement()) {
                    int taken = (int) number;
                    R result = task.run(taken, () -> isAbandoned(taken));
                    synchronized (this) {
                        sink.accept(taken, result);
                    }
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        }

        private boolean isAbandoned(int number) {
            return number >= sink.limit() || interrupted || caller.isInterrupted() || failure.get() != null;
        }
    }
}
