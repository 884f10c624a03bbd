package dev.cpf.lab.page;

import dev.cpf.api.descent.Progress;
import dev.cpf.api.run.RunListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records a run's progress for a {@link ResultPage}, in about a megabyte however long the run is. */
public final class Convergence implements RunListener {
    private static final int MOST_ATTEMPTS = 128;

    private final Map<Integer, Curve> curves = new LinkedHashMap<>();
    private final long started = System.nanoTime();
    private final List<Improvement> improvements = new ArrayList<>();
    private List<Curve> atLastImprovement = List.of();
    private int attempts;

    /** A factor that was better than all before it. */
    record Improvement(double seconds, double error) {}

    /** An empty record, to be given to one run as its listener. */
    public Convergence() {}

    @Override
    public boolean wantsIterations() {
        return true;
    }

    @Override
    public synchronized void iterated(int attempt, Progress progress) {
        Curve curve = curves.get(attempt);
        if (curve == null) {
            if (curves.size() == MOST_ATTEMPTS) {
                dropOne();
            }
            curve = new Curve(attempt);
            curves.put(attempt, curve);
            attempts++;
        }
        curve.add(progress.value(), progress.gradientNorm());
    }

    @Override
    public synchronized void improved(double relativeError, int columns) {
        if (improvements.size() == Curve.MOST_POINTS) {
            improvements.remove(Curve.MOST_POINTS / 2);
        }
        improvements.add(new Improvement((System.nanoTime() - started) / 1e9, relativeError));
        atLastImprovement = curves.values().stream()
                .filter(Curve::hasVanished)
                .map(Curve::copy)
                .toList();
    }

    synchronized List<Improvement> improvements() {
        return List.copyOf(improvements);
    }

    /** The descents that had reached a zero when the last better factor was found, as they stood then. */
    synchronized List<Curve> successful(int count) {
        return atLastImprovement.stream()
                .sorted(Comparator.comparingDouble(Curve::lastValue))
                .limit(count)
                .toList();
    }

    /** The worst of the older half goes, since the newer ones may still be running. */
    private void dropOne() {
        curves.values().stream()
                .limit(MOST_ATTEMPTS / 2)
                .max(Comparator.comparingDouble(Curve::lastValue))
                .ifPresent(curve -> curves.remove(curve.attempt()));
    }

    synchronized int attempts() {
        return attempts;
    }

    /** The curves that ended lowest, after that of the given attempt if there is one. */
    synchronized List<Curve> best(int count, int firstAttempt) {
        return curves.values().stream()
                .sorted(Comparator.comparing((Curve curve) -> curve.attempt() != firstAttempt)
                        .thenComparingDouble(Curve::lastValue)
                        .thenComparingInt(Curve::attempt))
                .limit(count)
                .toList();
    }
}
