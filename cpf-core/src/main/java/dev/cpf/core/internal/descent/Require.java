package dev.cpf.core.internal.descent;

import dev.cpf.api.InvalidInputException;

/** Checks of a part's parameters. Each returns the value that passed. */
public final class Require {
    private Require() {}

    /** A value strictly between two bounds. */
    public static double between(String name, double value, double low, double high) {
        if (!(value > low && value < high)) {
            throw new InvalidInputException(name + " must be above " + low + " and below " + high + ", not " + value);
        }
        return value;
    }

    /** A finite value strictly above a bound. */
    public static double above(String name, double value, double low) {
        if (!(value > low && Double.isFinite(value))) {
            throw new InvalidInputException(name + " must be a finite number above " + low + ", not " + value);
        }
        return value;
    }

    public static double nonNegative(String name, double value) {
        if (!(value >= 0)) {
            throw new InvalidInputException(name + " must be at least 0, not " + value);
        }
        return value;
    }

    public static void atLeast(String name, long value, long least) {
        if (value < least) {
            throw new InvalidInputException(name + " must be at least " + least + ", not " + value);
        }
    }

    /** The two constants of the Wolfe conditions. They may be equal. */
    public static void wolfe(double sufficientDecrease, double curvature) {
        between("the sufficient decrease (rho)", sufficientDecrease, 0, 1);
        between("the curvature (sigma)", curvature, 0, 1);
        if (curvature < sufficientDecrease) {
            throw new InvalidInputException("the curvature (sigma) must be at least the sufficient decrease (rho), but "
                    + curvature + " is less than " + sufficientDecrease);
        }
    }
}
