package dev.cpf.api.descent;

/** Walks by evaluating the objective at each sample. Advancing to the last sample costs no further evaluation. */
final class EvaluatingWalk implements Walk {
    private final Objective objective;
    private final double[] trialPoint;
    private final double[] trialGradient;
    private double[] origin = {};
    private double[] direction = {};
    private double trialStep = Double.NaN;
    private double trialValue;

    EvaluatingWalk(Objective objective, int dimension) {
        this.objective = objective;
        trialPoint = new double[dimension];
        trialGradient = new double[dimension];
    }

    @Override
    public double start(double[] point, double[] gradient) {
        return objective.evaluate(point, gradient);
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
        trialStep = step;
        trialValue = objective.evaluate(trialPoint, trialGradient);
        return trialValue;
    }

    @Override
    public double slope() {
        double slope = 0;
        for (int i = 0; i < direction.length; i++) {
            slope += trialGradient[i] * direction[i];
        }
        return slope;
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
}
