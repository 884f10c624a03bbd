package dev.cpf.solvers.searches;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.core.descent.FirstSteps;
import dev.cpf.core.internal.descent.Require;

/** Doubles the step, then bisects, until the weak Wolfe conditions hold. It assumes no smoothness, and is slow for it. */
public final class BisectionWolfe implements LineSearch {
    private static final int MAX_TRIALS = 200;

    private final double sufficientDecrease;
    private final double curvature;

    /** The constants 1e-4 and 0.1. */
    public BisectionWolfe() {
        this(1e-4, 0.1);
    }

    public BisectionWolfe(double sufficientDecrease, double curvature) {
        Require.wolfe(sufficientDecrease, curvature);
        this.sufficientDecrease = sufficientDecrease;
        this.curvature = curvature;
    }

    @Override
    public FirstStep defaultFirstStep() {
        return FirstSteps.sameDecrease();
    }

    @Override
    public SearchOutcome search(Ray ray, double firstStep) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double step = firstStep;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double slope = ray.decreasesEnough(step, ray.value(step), sufficientDecrease) ? ray.slope() : Double.NaN;
            if (!Double.isFinite(slope)) {
                high = step;
            } else if (slope >= curvature * ray.initialSlope() || step >= ray.maxStep()) {
                return ray.accept(step);
            } else {
                low = step;
            }
            if (Double.isFinite(high) && (high - low <= 1e-12 * high || ray.isNegligible(high))) {
                return SearchOutcome.NO_PROGRESS;
            }
            step = Double.isFinite(high) ? low + (high - low) / 2 : Math.min(2 * step, ray.maxStep());
        }
        return SearchOutcome.TRIAL_LIMIT;
    }
}
