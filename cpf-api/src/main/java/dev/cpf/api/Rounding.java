package dev.cpf.api;

import java.io.Serializable;

/** How far the entries of a matrix may have moved when they were saved with few digits. */
public final class Rounding implements Serializable {
    /** The entries are what was meant, as far as a double can hold them. */
    public static final Rounding NONE = new Rounding(0, 0);

    private static final long serialVersionUID = 1;

    private final double relative;
    private final double absolute;

    private Rounding(double relative, double absolute) {
        this.relative = relative;
        this.absolute = absolute;
    }

    /** Each entry a is within {@code max(relative * |a|, absolute)} of the number that was meant. */
    public static Rounding of(double relative, double absolute) {
        if (!(relative >= 0 && absolute >= 0 && Double.isFinite(relative + absolute))) {
            throw new InvalidInputException(
                    "rounding bounds must be finite and at least 0, not " + relative + " and " + absolute);
        }
        return new Rounding(relative, absolute);
    }

    public double relative() {
        return relative;
    }

    public double absolute() {
        return absolute;
    }

    public boolean isNone() {
        return relative == 0 && absolute == 0;
    }

    /** The most that this entry may have moved. */
    public double bound(double entry) {
        return Math.max(relative * Math.abs(entry), absolute);
    }

    @Override
    public String toString() {
        return isNone() ? "no rounding" : "rounding up to max(" + relative + " |a|, " + absolute + ")";
    }
}
