package dev.cpf.solvers.searches;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.core.descent.FirstSteps;
import dev.cpf.core.internal.descent.Require;

/**
 * A search made for conjugate gradients, which lose their conjugacy to an inexact step. It seeks a nearly flat slope by
 * cubic interpolation, so on a quadratic its second sample is exact. Where rounding hides the decrease, it goes by slopes
 * alone, as the approximate Wolfe conditions of {@link HagerZhang} do.
 *
 * <p>The first sample has tests of its own. Along a plain direction it is only a guess, and the test is stricter. Along a
 * {@linkplain Ray#isScaled scaled} one that proves to be a parabola it is looser: the rule can make up the difference.
 */
public final class CubicWolfe implements LineSearch {
    private static final int MAX_TRIALS = 100;

    /** Off a parabola, a longer leap passes over the nearest minimizer, into worse basins. */
    private static final double MOST_EXTRAPOLATION = 10;

    private static final double MOST_EXTRAPOLATION_ON_PARABOLA = 1000;
    private static final double BLIND_EXTRAPOLATION = 5;

    /** The share of the bend between two samples by which a value may miss their parabola, roughly and closely. */
    private static final double ROUGHLY = 0.1;

    private static final double CLOSELY = 0.01;

    /** A guess that is not refined on a parabola has to be this flat: 0.01 loses conjugacy on a long quadratic. */
    private static final double GUESS_ON_PARABOLA = 1e-4;

    /** A rise of a higher power than this is no cubic's, which would retreat from it by only a third at a time. */
    private static final double STEEP_POWER = 2.5;

    /** Values closer than this share of themselves are not trusted to differ. Fitted sums of squares lose half the digits. */
    private static final double VALUE_NOISE = 1e-8;

    private final double sufficientDecrease;
    private final double curvature;
    private final double firstCurvature;
    private final double parabolaCurvature;

    /** The constants 1e-4, 0.1, 0.01 and 0.9. */
    public CubicWolfe() {
        this(1e-4, 0.1, 0.01, 0.9);
    }

    /** A search that never leaves more of the slope than {@code curvature}. */
    public CubicWolfe(double sufficientDecrease, double curvature, double firstCurvature) {
        this(sufficientDecrease, curvature, firstCurvature, curvature);
    }

    /**
     * A search with other constants.
     *
     * @param curvature the share of the initial slope that may remain, of either sign
     * @param firstCurvature the same for the first sample along a plain direction; it is not used above {@code curvature}
     * @param parabolaCurvature the same for the first sample on a scaled parabola; it is not used below {@code curvature}
     */
    public CubicWolfe(double sufficientDecrease, double curvature, double firstCurvature, double parabolaCurvature) {
        this.sufficientDecrease = Require.between("the sufficient decrease (rho)", sufficientDecrease, 0, 0.5);
        this.curvature = Require.between("the curvature (sigma)", curvature, 0, 1);
        this.firstCurvature = Math.min(curvature, Require.between("the first curvature", firstCurvature, 0, 1));
        this.parabolaCurvature =
                Math.max(curvature, Require.between("the curvature on a parabola", parabolaCurvature, 0, 1));
    }

    /** A search that goes on until this share of the initial slope remains, or rounding stops it. */
    public static CubicWolfe nearExact(double slopeTolerance) {
        return new CubicWolfe(1e-10, slopeTolerance, slopeTolerance);
    }

    @Override
    public FirstStep defaultFirstStep() {
        return FirstSteps.sameDistance();
    }

    @Override
    public SearchOutcome search(Ray ray, double firstStep) {
        return newRun().search(ray, firstStep);
    }

    @Override
    public LineSearch newRun() {
        return new Run();
    }

    /** The function is low enough and falling at {@code low}. At {@code high} it is too high, or rising. */
    private final class Run implements LineSearch {
        private final Sample low = new Sample();
        private final Sample high = new Sample();
        private final Sample previous = new Sample();
        private final Sample trial = new Sample();
        private double noise;

        @Override
        public SearchOutcome search(Ray ray, double firstStep) {
            noise = VALUE_NOISE * Math.abs(ray.initialValue());
            low.setToOrigin(ray);
            high.step = Double.POSITIVE_INFINITY;
            double width = Double.POSITIVE_INFINITY;
            double earlierWidth = width;
            double step = firstStep;
            for (int trials = 0; trials < MAX_TRIALS; trials++) {
                trial.take(ray, step);
                boolean enough = ray.decreasesEnough(step, trial.value, sufficientDecrease);
                boolean lowEnough = enough || Math.abs(trial.value - ray.initialValue()) <= noise;
                double allowed = -(trials == 0 ? firstShare(ray) : curvature) * ray.initialSlope();
                if (lowEnough && Math.abs(trial.slope) <= allowed) {
                    return ray.accept(step);
                }
                boolean falling = lowEnough && trial.slope < 0 && trial.value <= low.value + noise;
                if (falling && step >= ray.maxStep()) {
                    return enough ? ray.accept(step) : SearchOutcome.NO_PROGRESS;
                }
                previous.copy(falling ? low : high);
                (falling ? low : high).copy(trial);
                if (Double.isInfinite(high.step)) {
                    step = Math.min(extrapolate(), ray.maxStep());
                    continue;
                }
                double remaining = high.step - low.step;
                if (remaining <= 1e-12 * high.step) {
                    // The minimizer is pinned down, although its slope is not flat: a kink, a wall, or rounding.
                    return low.value < ray.initialValue() ? ray.accept(low.step) : SearchOutcome.NO_PROGRESS;
                }
                step = remaining > earlierWidth / 2 ? bisect() : interpolate();
                earlierWidth = width;
                width = remaining;
            }
            return SearchOutcome.TRIAL_LIMIT;
        }

        private double firstShare(Ray ray) {
            if (ray.isScaled()) {
                return isParabola(low, trial, ROUGHLY) ? parabolaCurvature : curvature;
            }
            return isParabola(low, trial, 1e-6) ? Math.min(firstCurvature, GUESS_ON_PARABOLA) : firstCurvature;
        }

        private boolean isParabola(Sample near, Sample far, double tolerance) {
            double bend = (far.step - near.step) * (far.slope - near.slope) / 2;
            return Math.abs(near.surpriseAt(far)) <= Math.max(noise, tolerance * bend);
        }

        private double extrapolate() {
            double step = estimate(previous, low);
            if (!(step > low.step)) {
                step = previous.secantWith(low);
            }
            double most = isParabola(previous, low, CLOSELY) ? MOST_EXTRAPOLATION_ON_PARABOLA : MOST_EXTRAPOLATION;
            return step > low.step ? Math.min(step, most * low.step) : BLIND_EXTRAPOLATION * low.step;
        }

        private double interpolate() {
            if (!high.isFinite()) {
                return low.step + 0.1 * (high.step - low.step);
            }
            double power = low.powerWith(high);
            boolean isSteep = high.slope > 0 && high.value - low.value > noise && power > STEEP_POWER;
            double step = isSteep ? low.powerLawWith(high, power) : estimate(low, high);
            return step > low.step && step < high.step ? step : bisect();
        }

        /** Halves the interval, or its logarithm where the ends are of different orders. */
        private double bisect() {
            return low.step > 0 && high.step > 10 * low.step
                    ? Math.sqrt(low.step) * Math.sqrt(high.step)
                    : low.step + (high.step - low.step) / 2;
        }

        /** The values are consulted only where they differ by more than noise from what the slopes imply. */
        private double estimate(Sample near, Sample far) {
            return isParabola(near, far, 0) ? near.secantWith(far) : near.cubicWith(far);
        }
    }
}
