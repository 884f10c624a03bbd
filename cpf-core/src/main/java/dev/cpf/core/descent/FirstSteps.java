package dev.cpf.core.descent;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.Ray;
import dev.cpf.core.internal.descent.Interpolation;
import dev.cpf.core.internal.descent.Require;

/** The usual choices of a line search's first trial step. */
public final class FirstSteps {
    private FirstSteps() {}

    /** Always the same step. */
    public static FirstStep constant(double step) {
        Require.above("the first step", step, 0);
        return (ray, start) -> step;
    }

    /** 1, the step of a quasi-Newton method. Along any other direction it moves the point by at most 1. */
    public static FirstStep unit() {
        return (ray, start) -> start.isScaled() ? 1 : cautious(start);
    }

    /** The step that the last search took. */
    public static FirstStep previous() {
        return fromHistory((ray, start) -> start.previousStep());
    }

    /** The step that moves the point as far as the last one did. */
    public static FirstStep sameDistance() {
        return fromHistory(
                (ray, start) -> start.previousStep() * start.previousDirectionNorm() / start.directionNorm());
    }

    /** The step for which the slope promises the same decrease as it did last time. */
    public static FirstStep slopeRatio() {
        return fromHistory(FirstSteps::slopeRatioStep);
    }

    /** The minimizer of the parabola that has this slope and repeats the last decrease (Fletcher's choice). */
    public static FirstStep sameDecrease() {
        return fromHistory((ray, start) -> {
            double step = 2 * (ray.initialValue() - start.previousValue()) / ray.initialSlope();
            return step > 0 ? step : slopeRatioStep(ray, start);
        });
    }

    /**
     * CG_DESCENT 6.8's choice: the minimizer of a parabola fitted to one sample, at about the step of {@link #slopeRatio}.
     * It is exact on a quadratic. Where rounding hides the bend in the values, the parabola comes from the slopes.
     */
    public static FirstStep parabola() {
        return fromHistory((ray, start) -> {
            double last = start.previousStep();
            double probe =
                    Math.min(Math.max(0.2 * last, Math.min(slopeRatioStep(ray, start), 20 * last)), ray.maxStep());
            double value = ray.value(probe);
            if (Double.isInfinite(value)) {
                return 0.1 * probe;
            }
            double vertex = Math.abs(value - ray.initialValue()) > 1e-10 * Math.abs(value)
                    ? Interpolation.parabola(0, ray.initialValue(), ray.initialSlope(), probe, value)
                    : Interpolation.secant(0, ray.initialSlope(), probe, ray.slope());
            return vertex > 0 && Double.isFinite(vertex) ? Math.max(vertex, 1e-10 * probe) : 2 * Math.max(last, probe);
        });
    }

    private static double slopeRatioStep(Ray ray, FirstStep.Start start) {
        return start.previousStep() * start.previousSlope() / ray.initialSlope();
    }

    /** A choice that needs a previous search, and that gives way to 1 where the direction brings its own scale. */
    private static FirstStep fromHistory(FirstStep choice) {
        return (ray, start) -> {
            if (start.isScaled()) {
                return 1;
            }
            return start.hasPrevious() ? choice.choose(ray, start) : cautious(start);
        };
    }

    private static double cautious(FirstStep.Start start) {
        return Math.min(1, 1 / start.directionNorm());
    }
}
