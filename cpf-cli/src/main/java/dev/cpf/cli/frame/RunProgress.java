package dev.cpf.cli.frame;

import dev.cpf.api.descent.DescentSummary;
import dev.cpf.api.run.RunListener;
import java.time.Duration;
import java.util.function.Supplier;

/** Keeps what the progress line says about a run. */
final class RunProgress implements RunListener, Supplier<String> {
    private final long start = System.nanoTime();
    private final long limitSeconds;
    private long iterations;
    private long restarts;
    private String best = "";

    RunProgress(Duration limit) {
        limitSeconds = limit.plusMillis(999).toSeconds();
    }

    @Override
    public synchronized void descended(int attempt, DescentSummary summary) {
        iterations += summary.iterations();
    }

    @Override
    public synchronized void restarted(int attempt) {
        restarts++;
    }

    @Override
    public synchronized void improved(double relativeError, int columns) {
        best = ", error " + Text.scientific(relativeError) + " at " + Text.count(columns, "column");
    }

    @Override
    public synchronized String get() {
        return Duration.ofNanos(System.nanoTime() - start).toSeconds() + " of " + limitSeconds + " s: "
                + Text.count(iterations, "iteration") + ", " + Text.count(restarts, "restart") + best;
    }
}
