package dev.cpf.core.internal.descent;

import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.api.descent.Walk;

/** The ray of a walk. It counts the samples, remembers the lowest, and never asks for the same one twice running. */
final class WalkRay implements Ray {
    private final Walk walk;
    private double initialValue;
    private double initialSlope;
    private double maxStep;
    private double lastStep;
    private double lastValue;
    private double lastSlope;
    private boolean hasSlope;
    private boolean isScaled;
    private int trials;
    double acceptedStep;
    double lowestStep;
    double lowestValue;
    boolean sawFinite;
    boolean sawMinusInfinity;

    WalkRay(Walk walk) {
        this.walk = walk;
    }

    void aim(double[] point, double[] direction, double value, double slope, double longest, boolean scaled) {
        walk.aim(point, direction);
        initialValue = value;
        initialSlope = slope;
        maxStep = longest;
        isScaled = scaled;
        lastStep = Double.NaN;
        trials = 0;
        acceptedStep = 0;
        lowestStep = 0;
        lowestValue = value;
        sawFinite = false;
        sawMinusInfinity = false;
    }

    /** The samples taken since this was last asked. */
    int takeCount() {
        int count = trials;
        trials = 0;
        return count;
    }

    /** Whether the walk can advance to this step without evaluating again. */
    boolean isLast(double step) {
        return step == lastStep;
    }

    @Override
    public double initialValue() {
        return initialValue;
    }

    @Override
    public double initialSlope() {
        return initialSlope;
    }

    @Override
    public double maxStep() {
        return maxStep;
    }

    @Override
    public boolean isScaled() {
        return isScaled;
    }

    @Override
    public double value(double step) {
        if (step == lastStep) {
            return lastValue;
        }
        double value = Double.NaN;
        // A faulty search must not send the objective a point that is not finite.
        hasSlope = !Double.isFinite(step);
        lastSlope = Double.NaN;
        lastStep = Double.NaN;
        if (!hasSlope) {
            trials++;
            value = walk.value(step);
            lastStep = step;
        }
        if (Double.isFinite(value)) {
            sawFinite = true;
            if (value < lowestValue) {
                lowestValue = value;
                lowestStep = step;
            }
        } else {
            sawMinusInfinity |= value == Double.NEGATIVE_INFINITY;
            value = Double.POSITIVE_INFINITY;
        }
        lastValue = value;
        return value;
    }

    @Override
    public double slope() {
        if (!hasSlope) {
            lastSlope = walk.slope();
            hasSlope = true;
        }
        return lastSlope;
    }

    @Override
    public SearchOutcome accept(double step) {
        boolean usable = step > 0 && step <= maxStep && !(step == lastStep && Double.isInfinite(lastValue));
        acceptedStep = usable ? step : 0;
        return usable ? SearchOutcome.ACCEPTED : SearchOutcome.NO_PROGRESS;
    }
}
