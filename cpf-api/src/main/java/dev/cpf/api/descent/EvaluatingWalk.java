package dev.cpf.api.descent;

import java.util.Arrays;

/**
 * Walks by evaluating the objective at each sample, and holds it to its contract. Advancing to the last sample costs no
 * further evaluation.
 */
final class EvaluatingWalk implements Walk {
    /** A NaN that no arithmetic makes. A sum keeps its payload, so adding to an entry does not count as writing it. */
    private static final long UNWRITTEN = 0x7ff8_0000_0c9f_0001L;

    private final Objective objective;
    private final double[] trialPoint;
    private final double[] trialGradient;
    private double[] origin = {};
    private double[] direction = {};
    private double trialStep = Double.NaN;
    private double trialValue;
    private double trialSlope;

    EvaluatingWalk(Objective objective, int dimension) {
        this.objective = objective;
        trialPoint = new double[dimension];
        trialGradient = new double[dimension];
    }

    @Override
    public double start(double[] point, double[] gradient) {
        trialStep = Double.NaN;
        System.arraycopy(point, 0, trialPoint, 0, point.length);
        double value = evaluate(gradient);
        for (int i = 0; i < point.length; i++) {
            requireUnchanged(i, point[i]);
        }
        requireWritten(value, gradient);
        return value;
    }

    @Override
    public void aim(double[] point, double[] direction) {
        this.origin = point;
        this.direction = direction;
        trialStep = Double.NaN;
    }

    @Override
    public double value(double step) {
        for (int i = 0; i < trialPoint.length; i++) {
            trialPoint[i] = origin[i] + step * direction[i];
        }
        trialValue = evaluate(trialGradient);
        double slope = 0;
        for (int i = 0; i < trialPoint.length; i++) {
            slope += trialGradient[i] * direction[i];
            requireUnchanged(i, origin[i] + step * direction[i]);
        }
        if (Double.isNaN(slope)) {
            requireWritten(trialValue, trialGradient);
        }
        trialStep = step;
        trialSlope = slope;
        return trialValue;
    }

    @Override
    public double slope() {
        return trialSlope;
    }

    @Override
    public double advance(double step, double[] point, double[] gradient) {
        if (step != trialStep) {
            value(step);
        }
        System.arraycopy(trialPoint, 0, point, 0, point.length);
        System.arraycopy(trialGradient, 0, gradient, 0, gradient.length);
        return trialValue;
    }

    private double evaluate(double[] gradient) {
        Arrays.fill(gradient, Double.longBitsToDouble(UNWRITTEN));
        return objective.evaluate(trialPoint, gradient);
    }

    private void requireUnchanged(int entry, double given) {
        if (trialPoint[entry] != given && !Double.isNaN(given)) {
            throw new ObjectiveFaultException(
                    DescentStatus.POINT_CHANGED,
                    "the objective changed point[" + entry + "]; it has to leave the point alone, or work on a copy");
        }
    }

    private static void requireWritten(double value, double[] gradient) {
        for (int i = 0; i < gradient.length && Double.isFinite(value); i++) {
            if ((Double.doubleToRawLongBits(gradient[i]) & Long.MAX_VALUE) == UNWRITTEN) {
                throw new ObjectiveFaultException(
                        DescentStatus.GRADIENT_NOT_WRITTEN,
                        "gradient[" + i + "] was not written; the objective has to overwrite every entry of the array"
                                + " that it is given, zeros included, before adding to it");
            }
        }
    }
}
