package dev.cpf.solvers.searches;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.core.descent.FirstSteps;
import dev.cpf.core.internal.descent.Require;
import org.jspecify.annotations.Nullable;

/**
 * Hager and Zhang's search (ACM TOMS 32, 2006), which brackets a change of sign in the slope and closes in by double
 * secant steps. Once the value has nearly stopped changing, it also accepts the approximate Wolfe conditions. They test
 * slopes in place of values, and so reach gradients far below the square root of the rounding unit.
 */
public final class HagerZhang implements LineSearch {
    private static final int MAX_TRIALS = 100;
    private static final double EXPANSION = 5;

    /** A double secant step has to shrink the interval to this share, or a bisection follows. */
    private static final double SHRINKAGE = 0.66;

    private final double sufficientDecrease;
    private final double curvature;
    private final double valueTolerance;

    /** Its authors' constants: 0.1, 0.9 and 1e-6. */
    public HagerZhang() {
        this(0.1, 0.9, 1e-6);
    }

    /**
     * A search with other constants.
     *
     * @param sufficientDecrease below 1/2
     * @param valueTolerance the share of the value by which an approximate step may raise it
     */
    public HagerZhang(double sufficientDecrease, double curvature, double valueTolerance) {
        Require.wolfe(sufficientDecrease, curvature);
        this.sufficientDecrease = Require.between("the sufficient decrease (rho)", sufficientDecrease, 0, 0.5);
        this.curvature = curvature;
        this.valueTolerance = Require.nonNegative("the value tolerance", valueTolerance);
    }

    @Override
    public FirstStep defaultFirstStep() {
        return FirstSteps.parabola();
    }

    @Override
    public SearchOutcome search(Ray ray, double firstStep) {
        return newRun().search(ray, firstStep);
    }

    @Override
    public LineSearch newRun() {
        return new Run();
    }

    /** The slope is negative at {@code low}, where the value is under the ceiling, and is not negative at {@code high}. */
    private final class Run implements LineSearch {
        private static final double DECAY = 0.7;
        private static final double SETTLED = 1e-3;

        private final Sample low = new Sample();
        private final Sample high = new Sample();
        private final Sample replaced = new Sample();
        private final Sample trial = new Sample();
        private double previousValue = Double.NaN;
        private double weight;
        private double typicalSize;
        private boolean approximates;
        private double ceiling;
        private int trials;

        /** A minimizer need not meet the exact conditions, but one of the function less this slope does. */
        private double tilt;

        private @Nullable SearchOutcome outcome;

        @Override
        public SearchOutcome search(Ray ray, double firstStep) {
            watchValue(ray.initialValue());
            tilt = approximates ? 0 : sufficientDecrease * ray.initialSlope();
            trials = 0;
            outcome = null;
            bracket(ray, firstStep);
            while (outcome == null) {
                double width = high.step - low.step;
                doubleSecant(ray);
                if (high.step - low.step > SHRINKAGE * width) {
                    update(ray, midpoint());
                }
                giveUpIfClosed();
            }
            return outcome;
        }

        private void watchValue(double value) {
            weight = 1 + DECAY * weight;
            typicalSize += (Math.abs(value) - typicalSize) / weight;
            approximates |= Math.abs(value - previousValue) <= SETTLED * typicalSize;
            previousValue = value;
            ceiling = value + valueTolerance * Math.abs(value);
        }

        private void bracket(Ray ray, double firstStep) {
            low.setToOrigin(ray);
            low.tilt(tilt);
            double step = firstStep;
            while (sample(ray, step)) {
                if (trial.slope >= 0 || trial.value > ceiling) {
                    absorb(ray);
                    return;
                }
                if (step >= ray.maxStep()) {
                    outcome = trial.value < ray.initialValue() ? ray.accept(step) : SearchOutcome.NO_PROGRESS;
                    return;
                }
                low.copy(trial);
                step = Math.min(EXPANSION * step, ray.maxStep());
            }
        }

        private void doubleSecant(Ray ray) {
            double step = low.secantWith(high);
            if (update(ray, step) && (step == low.step || step == high.step)) {
                update(ray, replaced.secantWith(trial));
            }
        }

        /** Samples a step inside the interval and narrows to it. Returns whether it did, and the search goes on. */
        private boolean update(Ray ray, double step) {
            if (outcome != null || !(step > low.step && step < high.step) || !sample(ray, step)) {
                return false;
            }
            replaced.copy(trial.slope >= 0 ? high : low);
            absorb(ray);
            return outcome == null;
        }

        /** Makes the trial an end. If it falls but is too high, a hump lies before it, and bisection finds the rise. */
        private void absorb(Ray ray) {
            boolean beyondHump = false;
            do {
                if (trial.slope >= 0) {
                    high.copy(trial);
                    return;
                }
                beyondHump |= trial.value > ceiling;
                (trial.value > ceiling ? high : low).copy(trial);
                giveUpIfClosed();
            } while (beyondHump && outcome == null && sample(ray, retreat()));
        }

        /** An overflow can lie many powers of ten too far out, which halving would take too long to undo. */
        private double retreat() {
            return low.step == 0 && !high.isFinite() ? high.step / 10 : midpoint();
        }

        private double midpoint() {
            return low.step + (high.step - low.step) / 2;
        }

        private void giveUpIfClosed() {
            if (outcome == null && high.step - low.step <= 1e-14 * high.step + Double.MIN_NORMAL) {
                outcome = SearchOutcome.NO_PROGRESS;
            }
        }

        /** Returns whether the search goes on. */
        private boolean sample(Ray ray, double step) {
            trial.take(ray, step);
            boolean approximate = approximates
                    && trial.value <= ceiling
                    && trial.slope <= (2 * sufficientDecrease - 1) * ray.initialSlope();
            // A value that rounding has left unchanged would pass the exact test after any overshoot.
            boolean exact = ray.decreasesEnough(step, trial.value, sufficientDecrease)
                    && !(approximates && ray.isNegligible(sufficientDecrease * step));
            if (trial.slope >= curvature * ray.initialSlope() && (approximate || exact)) {
                outcome = ray.accept(step);
            } else if (++trials >= MAX_TRIALS) {
                outcome = SearchOutcome.TRIAL_LIMIT;
            }
            trial.tilt(tilt);
            return outcome == null;
        }
    }
}
