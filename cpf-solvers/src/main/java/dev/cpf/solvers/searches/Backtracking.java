package dev.cpf.solvers.searches;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.core.descent.FirstSteps;
import dev.cpf.core.internal.descent.Require;

/**
 * Armijo's search: shortens the step by a fixed factor until the decrease is sufficient. One addition: a first step at
 * which the slope has not risen at all is lengthened, since plain backtracking would follow a straight line for ever.
 */
public final class Backtracking implements LineSearch {
    private static final int MAX_TRIALS = 1000;

    private final double sufficientDecrease;
    private final double contraction;

    /** Halves the step until it gains 1e-4 of what the slope promises. */
    public Backtracking() {
        this(1e-4, 0.5);
    }

    public Backtracking(double sufficientDecrease, double contraction) {
        this.sufficientDecrease = Require.between("the sufficient decrease (rho)", sufficientDecrease, 0, 1);
        this.contraction = Require.between("the contraction", contraction, 0, 1);
    }

    @Override
    public FirstStep defaultFirstStep() {
        return FirstSteps.sameDecrease();
    }

    @Override
    public SearchOutcome search(Ray ray, double firstStep) {
        double step = firstStep;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            if (passes(ray, step)) {
                return ray.accept(trial == 0 ? lengthen(ray, step) : step);
            }
            if (ray.isNegligible(step)) {
                return SearchOutcome.NO_PROGRESS;
            }
            step *= contraction;
        }
        return SearchOutcome.TRIAL_LIMIT;
    }

    private double lengthen(Ray ray, double passed) {
        double step = passed;
        while (step < ray.maxStep() && ray.slope() <= ray.initialSlope()) {
            double longer = Math.min(2 * step, ray.maxStep());
            if (!passes(ray, longer)) {
                break;
            }
            step = longer;
        }
        return step;
    }

    /** With no test of curvature, only a strict decrease shows that the point has moved at all. */
    private boolean passes(Ray ray, double step) {
        double value = ray.value(step);
        return value < ray.initialValue()
                && ray.decreasesEnough(step, value, sufficientDecrease)
                && Double.isFinite(ray.slope());
    }
}
