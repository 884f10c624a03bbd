package dev.cpf.core.descent;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.core.internal.descent.Interpolation;
import dev.cpf.core.internal.descent.Require;

/**
 * A search for quasi-Newton directions, which takes the first step that meets the weak Wolfe conditions. Usually that is
 * the first one tried. Otherwise it extrapolates by secants and interpolates by parabolas. Where rounding
 * hides the change in the value, the slope stands in for it, as in Hager and Zhang's approximate Wolfe conditions.
 */
public final class WeakWolfe implements LineSearch {
    private static final int MAX_TRIALS = 100;

    /** Values closer than this share of themselves are not trusted to differ. */
    private static final double VALUE_NOISE = 1e-13;

    private final double sufficientDecrease;
    private final double curvature;

    /** The usual loose constants, 1e-4 and 0.9. */
    public WeakWolfe() {
        this(1e-4, 0.9);
    }

    public WeakWolfe(double sufficientDecrease, double curvature) {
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
        double lowValue = ray.initialValue();
        double lowSlope = ray.initialSlope();
        double high = Double.POSITIVE_INFINITY;
        double highValue = Double.POSITIVE_INFINITY;
        double step = firstStep;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double value = ray.value(step);
            double slope = isLowEnough(ray, step, value) ? ray.slope() : Double.NaN;
            if (!Double.isFinite(slope)) {
                high = step;
                highValue = value;
            } else if (slope >= curvature * ray.initialSlope() || step >= ray.maxStep()) {
                return ray.accept(step);
            } else {
                low = step;
                lowValue = value;
                lowSlope = slope;
            }
            if (Double.isInfinite(high)) {
                double root = Interpolation.secant(0, ray.initialSlope(), low, lowSlope);
                step = Math.min(root > low ? Math.min(root, 100 * low) : 10 * low, ray.maxStep());
            } else if (high - low <= 1e-12 * high || (ray.isNegligible(high) && !isUnchanged(ray, highValue))) {
                return SearchOutcome.NO_PROGRESS;
            } else {
                double vertex = Interpolation.parabola(low, lowValue, lowSlope, high, highValue);
                step = Interpolation.inside(vertex, low, high, 0.1);
            }
        }
        return SearchOutcome.TRIAL_LIMIT;
    }

    private boolean isLowEnough(Ray ray, double step, double value) {
        if (isUnchanged(ray, value)) {
            // On a parabola, this is the same condition.
            return ray.slope() <= (2 * sufficientDecrease - 1) * ray.initialSlope();
        }
        return ray.decreasesEnough(step, value, sufficientDecrease);
    }

    private static boolean isUnchanged(Ray ray, double value) {
        return Math.abs(value - ray.initialValue()) <= VALUE_NOISE * Math.abs(ray.initialValue());
    }
}
