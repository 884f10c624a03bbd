package dev.cpf.core.descent;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.core.internal.descent.Interpolation;
import dev.cpf.core.internal.descent.Require;

/**
 * Algorithm 1 of Zhang and Li. It doubles the step until the decrease is no longer sufficient, then shrinks that bracket
 * by quadratic interpolation until a step meets the weak Wolfe conditions.
 *
 * <p>The doubling starts at eta = sigma / (2 (sigma - rho)), as the paper's formula has it; its listing starts at twice
 * that. The tolerance on the bracket is relative here, so that it suits any scale.
 */
public final class WolfeInterpolation implements LineSearch {
    private static final int MAX_SHRINKS = 100;

    private final double sufficientDecrease;
    private final double curvature;
    private final double intervalTolerance;

    /** The paper's eta: the largest share of the bracket that an interpolation can leave. */
    private final double shrinkage;

    /** The paper's values: rho = 0.1 and sigma = 0.4. */
    public WolfeInterpolation() {
        this(0.1, 0.4);
    }

    /** A search that gives up on a bracket narrower than 1e-12 of its far end. */
    public WolfeInterpolation(double sufficientDecrease, double curvature) {
        this(sufficientDecrease, curvature, 1e-12);
    }

    /**
     * A search with other constants.
     *
     * @param sufficientDecrease rho
     * @param curvature sigma, above twice rho and below 1
     * @param intervalTolerance the width of the bracket, as a fraction of its far end, at which the search gives up
     */
    public WolfeInterpolation(double sufficientDecrease, double curvature, double intervalTolerance) {
        Require.wolfe(sufficientDecrease, curvature);
        if (curvature <= 2 * sufficientDecrease) {
            throw new InvalidInputException("this search needs a curvature (sigma) above twice the sufficient decrease"
                    + " (rho), but they are " + curvature + " and " + sufficientDecrease);
        }
        this.sufficientDecrease = sufficientDecrease;
        this.curvature = curvature;
        this.intervalTolerance = Require.between("the interval tolerance", intervalTolerance, 0, 1);
        shrinkage = curvature / (2 * (curvature - sufficientDecrease));
    }

    @Override
    public FirstStep defaultFirstStep() {
        return FirstSteps.constant(shrinkage);
    }

    @Override
    public SearchOutcome search(Ray ray, double firstStep) {
        double high = firstStep;
        double highValue = ray.value(high);
        while (ray.decreasesEnough(high, highValue, sufficientDecrease)) {
            if (high >= ray.maxStep()) {
                if (ray.slope() <= 0 || highValue < ray.initialValue()) {
                    return ray.accept(high);
                }
                break;
            }
            high = Math.min(2 * high, ray.maxStep());
            highValue = ray.value(high);
        }
        // The decrease is sufficient at low, where the slope is still too steep, and is not sufficient at high.
        double low = 0;
        double lowValue = ray.initialValue();
        double lowSlope = ray.initialSlope();
        for (int shrinks = 0; shrinks < MAX_SHRINKS; shrinks++) {
            if (high - low <= intervalTolerance * high || ray.isNegligible(high)) {
                return SearchOutcome.NO_PROGRESS;
            }
            double vertex = Interpolation.parabola(low, lowValue, lowSlope, high, highValue);
            double least = shrinkage * low + (1 - shrinkage) * high;
            double step = vertex > least && vertex < high ? vertex : least;
            double value = ray.value(step);
            double slope = ray.decreasesEnough(step, value, sufficientDecrease) ? ray.slope() : Double.NaN;
            if (!Double.isFinite(slope)) {
                high = step;
                highValue = value;
            } else if (slope >= curvature * ray.initialSlope()) {
                return ray.accept(step);
            } else {
                low = step;
                lowValue = value;
                lowSlope = slope;
            }
        }
        return SearchOutcome.TRIAL_LIMIT;
    }
}
