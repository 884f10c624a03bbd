package dev.cpf.solvers.searches;

import dev.cpf.api.descent.Ray;
import dev.cpf.core.internal.descent.Interpolation;

/** A step with its value and slope. Searches reuse a few of these, so that they allocate nothing. */
final class Sample {
    double step;
    double value;
    double slope;

    void setToOrigin(Ray ray) {
        step = 0;
        value = ray.initialValue();
        slope = ray.initialSlope();
    }

    /** Samples the ray. Where the value or the slope is not finite, the value is infinite and the slope NaN. */
    void take(Ray ray, double at) {
        step = at;
        value = ray.value(at);
        slope = Double.isFinite(value) ? ray.slope() : Double.NaN;
        if (!Double.isFinite(slope)) {
            value = Double.POSITIVE_INFINITY;
            slope = Double.NaN;
        }
    }

    void copy(Sample other) {
        step = other.step;
        value = other.value;
        slope = other.slope;
    }

    boolean isFinite() {
        return !Double.isNaN(slope);
    }

    /** Subtracts the line through the origin that has this slope. */
    void tilt(double by) {
        value -= step * by;
        slope -= by;
    }

    double cubicWith(Sample other) {
        return Interpolation.cubic(step, value, slope, other.step, other.value, other.slope);
    }

    /**
     * How far the value at {@code other} lies from the parabola that has this value and both slopes. Of either sign.
     */
    double surpriseAt(Sample other) {
        return other.value - value - (other.step - step) * (slope + other.slope) / 2;
    }

    /** The p for which this sample's tangent, plus a multiple of the distance to the power p, fits {@code other}. */
    double powerWith(Sample other) {
        double width = other.step - step;
        return width * (other.slope - slope) / (other.value - value - width * slope);
    }

    /** The minimizer of that curve. */
    double powerLawWith(Sample other, double power) {
        return step + (other.step - step) * Math.pow(slope / (slope - other.slope), 1 / (power - 1));
    }

    double secantWith(Sample other) {
        return Interpolation.secant(step, slope, other.step, other.slope);
    }

    double parabolaWith(Sample other) {
        return Interpolation.parabola(step, value, slope, other.step, other.value);
    }
}
