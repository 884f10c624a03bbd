package dev.cpf.lab.internal.trial;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** The wall time and the calling thread's processor time since it was made. */
final class Stopwatch {
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final double cpuStart = cpuNanos();
    private final long start = System.nanoTime();

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    double cpuSeconds() {
        return (cpuNanos() - cpuStart) / 1e9;
    }

    private double cpuNanos() {
        return threads.isCurrentThreadCpuTimeSupported() ? (double) threads.getCurrentThreadCpuTime() : Double.NaN;
    }
}
