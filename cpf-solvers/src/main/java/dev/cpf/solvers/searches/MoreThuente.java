package dev.cpf.solvers.searches;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.core.descent.FirstSteps;
import dev.cpf.core.internal.descent.Require;

/**
 * More and Thuente's search for the strong Wolfe conditions (ACM TOMS 20, 1994), with the safeguards of its MINPACK-2
 * version. One addition: a sample that is not finite closes the interval, and the search retreats from it.
 */
public final class MoreThuente implements LineSearch {
    private static final int MAX_TRIALS = 100;
    private static final double INTERVAL_TOLERANCE = 1e-10;
    private static final double LEAST_EXTRAPOLATION = 1.1;
    private static final double MOST_EXTRAPOLATION = 4;

    /** The interval has to shrink to this share within two trials, or it is bisected. */
    private static final double SHRINKAGE = 0.66;

    private final double sufficientDecrease;
    private final double curvature;

    /** The constants usual for conjugate gradients, 1e-4 and 0.1. */
    public MoreThuente() {
        this(1e-4, 0.1);
    }

    /** The two constants may be equal. */
    public MoreThuente(double sufficientDecrease, double curvature) {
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
        return newRun().search(ray, firstStep);
    }

    @Override
    public LineSearch newRun() {
        return new Run();
    }

    private final class Run implements LineSearch {
        private final Sample best = new Sample();
        private final Sample other = new Sample();
        private final Sample trial = new Sample();
        private boolean bracketed;

        /** The range of the next step. */
        private double lower;

        private double upper;

        @Override
        public SearchOutcome search(Ray ray, double firstStep) {
            best.setToOrigin(ray);
            other.setToOrigin(ray);
            bracketed = false;
            lower = 0;
            upper = (1 + MOST_EXTRAPOLATION) * firstStep;
            double requiredSlope = sufficientDecrease * ray.initialSlope();
            double width = ray.maxStep();
            double earlierWidth = 2 * width;
            boolean passedMinimum = false;
            double step = firstStep;
            for (int trials = 0; trials < MAX_TRIALS; trials++) {
                trial.take(ray, step);
                boolean enough = ray.decreasesEnough(step, trial.value, sufficientDecrease);
                boolean flat = Math.abs(trial.slope) <= -curvature * ray.initialSlope();
                if (enough && (flat || (step >= ray.maxStep() && trial.slope < 0))) {
                    return ray.accept(step);
                }
                passedMinimum |= enough && trial.slope >= 0;
                // Until then, a sample that is low but not low enough is judged against the line of sufficient
                // decrease.
                step = narrow(!passedMinimum && !enough && trial.value <= best.value ? requiredSlope : 0);
                if (bracketed) {
                    lower = Math.min(best.step, other.step);
                    upper = Math.max(best.step, other.step);
                    if (upper - lower >= SHRINKAGE * earlierWidth || !(step > lower && step < upper)) {
                        step = lower + (upper - lower) / 2;
                    }
                    earlierWidth = width;
                    width = upper - lower;
                    if (width <= INTERVAL_TOLERANCE * upper || (!enough && ray.isNegligible(upper))) {
                        return SearchOutcome.NO_PROGRESS;
                    }
                } else {
                    lower = step + LEAST_EXTRAPOLATION * (step - best.step);
                    upper = step + MOST_EXTRAPOLATION * (step - best.step);
                    step = Math.min(step, ray.maxStep());
                }
            }
            return SearchOutcome.TRIAL_LIMIT;
        }

        /** Takes the trial into the interval, on the function less a line of slope {@code tilt}. Returns the next step. */
        private double narrow(double tilt) {
            if (!trial.isFinite()) {
                bracketed = true;
                other.copy(trial);
                return best.step + 0.1 * (trial.step - best.step);
            }
            best.tilt(tilt);
            other.tilt(tilt);
            trial.tilt(tilt);
            double next;
            if (trial.value > best.value) {
                next = afterRise();
                bracketed = true;
                other.copy(trial);
            } else if (trial.slope * Math.signum(best.slope) < 0) {
                next = fartherFromTrial(trial.cubicWith(best), trial.secantWith(best));
                bracketed = true;
                other.copy(best);
                best.copy(trial);
            } else {
                next = Math.abs(trial.slope) < Math.abs(best.slope) ? afterFlattening() : afterSteepening();
                best.copy(trial);
            }
            best.tilt(-tilt);
            other.tilt(-tilt);
            return next;
        }

        private double afterRise() {
            double cubic = best.cubicWith(trial);
            double parabola = best.parabolaWith(trial);
            return Math.abs(cubic - best.step) <= Math.abs(parabola - best.step) ? cubic : (cubic + parabola) / 2;
        }

        private double afterFlattening() {
            double cubic = trial.cubicWith(best);
            if (!((cubic - trial.step) * Math.signum(trial.step - best.step) > 0)) {
                cubic = farBound();
            }
            double secant = trial.secantWith(best);
            if (!bracketed) {
                return Math.max(lower, Math.min(fartherFromTrial(cubic, secant), upper));
            }
            double nearer = Math.abs(cubic - trial.step) < Math.abs(secant - trial.step) ? cubic : secant;
            double limit = trial.step + SHRINKAGE * (other.step - trial.step);
            return trial.step > best.step ? Math.min(limit, nearer) : Math.max(limit, nearer);
        }

        private double afterSteepening() {
            return bracketed ? trial.cubicWith(other) : farBound();
        }

        private double farBound() {
            return trial.step > best.step ? upper : lower;
        }

        private double fartherFromTrial(double cubic, double secant) {
            return Math.abs(cubic - trial.step) > Math.abs(secant - trial.step) ? cubic : secant;
        }
    }
}
