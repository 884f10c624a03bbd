package dev.cpf.core.internal.descent;

/** Estimates of a minimizer from two samples of a ray. Each may be NaN or out of range, so the caller checks. */
public final class Interpolation {
    private Interpolation() {}

    /** The vertex of the parabola with a value and slope at {@code a}, and a value at {@code b}. */
    public static double parabola(double a, double valueA, double slopeA, double b, double valueB) {
        double width = b - a;
        double promised = width * slopeA;
        return a - width * promised / (2 * (valueB - valueA - promised));
    }

    /** Where the line through two slopes crosses zero. */
    public static double secant(double a, double slopeA, double b, double slopeB) {
        return a + (b - a) * (slopeA / (slopeA - slopeB));
    }

    /** The local minimizer of the cubic with values and slopes at both steps, or NaN if it has none. */
    public static double cubic(double a, double valueA, double slopeA, double b, double valueB, double slopeB) {
        double bend = 3 * (valueA - valueB) / (b - a) + slopeA + slopeB;
        double size = Math.max(Math.abs(bend), Math.max(Math.abs(slopeA), Math.abs(slopeB)));
        double discriminant = (bend / size) * (bend / size) - (slopeA / size) * (slopeB / size);
        double root = Math.copySign(size * Math.sqrt(discriminant), b - a);
        return a + (b - a) * ((root - slopeA + bend) / (2 * root - slopeA + slopeB));
    }

    /** The estimate, kept a share {@code margin} of the interval away from both ends. NaN gives the midpoint. */
    public static double inside(double estimate, double low, double high, double margin) {
        double gap = margin * (high - low);
        return Double.isNaN(estimate) ? low + (high - low) / 2 : Math.max(low + gap, Math.min(estimate, high - gap));
    }
}
