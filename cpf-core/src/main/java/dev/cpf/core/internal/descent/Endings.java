package dev.cpf.core.internal.descent;

import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.StopReason;

/** The reasons for which the loop itself ends a descent, and the diagnosis of a search that gained nothing. */
final class Endings {
    static final StopReason STATIONARY =
            StopReason.of(DescentStatus.CONVERGED, "zero-gradient", "the gradient is zero");
    static final StopReason CANCELLED = StopReason.of(DescentStatus.CANCELLED, "cancelled", "the run was cancelled");
    static final StopReason NON_FINITE = StopReason.of(
            DescentStatus.NON_FINITE, "non-finite", "the value, the gradient or its squared norm is NaN or infinite");
    static final StopReason UNBOUNDED =
            StopReason.of(DescentStatus.UNBOUNDED, "unbounded", "the value falls without end along a ray");
    static final StopReason IDLE = StopReason.of(
            DescentStatus.STALLED, "no-progress", "neither the value nor the gradient norm falls any more");
    private static final StopReason NO_FINITE_STEP = StopReason.of(
            DescentStatus.NON_FINITE, "non-finite", "the value is NaN or infinite at every step that was tried");
    private static final StopReason NO_DECREASE = StopReason.of(
            DescentStatus.STALLED, "line-search", "no step along steepest descent lowers the value any more");
    private static final StopReason MISMATCH = StopReason.of(
            DescentStatus.GRADIENT_MISMATCH,
            "gradient-mismatch",
            "the value rises where the gradient says that it falls; run the gradient check (GradientCheck)");

    private Endings() {}

    /**
     * Tells a wrong gradient from rounding and from a kink. Only under a wrong gradient does the value rise in proportion
     * to the step while the slope stays negative.
     *
     * @param unitStep the step that moves the point by its own size
     */
    static StopReason diagnose(WalkRay ray, double unitStep) {
        if (!ray.sawFinite) {
            return NO_FINITE_STEP;
        }
        for (double fraction = 1e-3; fraction > 1e-10; fraction *= 1e-3) {
            double step = Math.min(fraction * unitStep, ray.maxStep() / 2);
            double rise = ray.value(step) - ray.initialValue();
            if (rise > 1e3 * Math.ulp(ray.initialValue()) && ray.slope() < 0) {
                double ratio = (ray.value(2 * step) - ray.initialValue()) / rise;
                if (Math.abs(ratio - 2) < 0.05 && ray.slope() < 0) {
                    return MISMATCH;
                }
            }
        }
        return NO_DECREASE;
    }
}
