package dev.cpf.lab.internal.trial;

import dev.cpf.api.descent.Progress;
import dev.cpf.api.run.RunListener;
import dev.cpf.lab.internal.results.Point;
import java.util.ArrayList;
import java.util.List;

/** Keeps the lowest value so far, at iterations that grow geometrically and count on through restarts. */
final class CurveRecorder implements RunListener {
    private static final double SPACING = 1.05;

    private final boolean isOn;
    private final List<Point> points = new ArrayList<>();
    private long iterations;
    private double next;
    private double lowest = Double.POSITIVE_INFINITY;

    CurveRecorder(boolean isOn) {
        this.isOn = isOn;
    }

    @Override
    public boolean wantsIterations() {
        return isOn;
    }

    @Override
    public void iterated(int attempt, Progress progress) {
        add(progress.value());
    }

    void add(double value) {
        iterations++;
        lowest = value < lowest ? value : lowest;
        if (isOn && iterations >= next) {
            points.add(new Point(iterations, lowest));
            next = iterations * SPACING;
        }
    }

    List<Point> points() {
        List<Point> all = new ArrayList<>(points);
        if (!all.isEmpty() && all.get(all.size() - 1).iteration() < iterations) {
            all.add(new Point(iterations, lowest));
        }
        return all;
    }
}
