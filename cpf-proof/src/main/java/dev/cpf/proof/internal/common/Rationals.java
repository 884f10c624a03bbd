package dev.cpf.proof.internal.common;

import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.ExactMatrix;
import java.math.BigInteger;
import java.util.Arrays;
import org.hipparchus.fraction.BigFraction;

/** Conversions between doubles and exact numbers. */
public final class Rationals {
    /** The finest grid on which doubles still tell neighbours apart. */
    public static final double FINEST_SCALE = 0x1p52;

    private Rationals() {}

    /** The scale to try after this one: every small integer, so that neat numbers are found, then larger strides. */
    public static double nextScale(double scale) {
        return scale < 16 ? scale + 1 : Math.rint(scale * 1.25);
    }

    /** The binary logarithm of a nonzero number's size, to within one. */
    public static int exponent(BigFraction number) {
        return number.getNumerator().abs().bitLength() - number.getDenominator().bitLength();
    }

    /** The number times 2^shift, which may be in range when the number is not. */
    public static double toDouble(BigFraction number, int shift) {
        int dropAbove = Math.max(0, number.getNumerator().bitLength() - 64);
        int dropBelow = Math.max(0, number.getDenominator().bitLength() - 64);
        double ratio = number.getNumerator().shiftRight(dropAbove).doubleValue()
                / number.getDenominator().shiftRight(dropBelow).doubleValue();
        return Math.scalb(ratio, dropAbove - dropBelow + shift);
    }

    /** A view of the entries, each within a rounding or two. */
    public static Matrix asDoubles(ExactMatrix a) {
        return new Matrix() {
            @Override
            public int rows() {
                return a.order();
            }

            @Override
            public int columns() {
                return a.order();
            }

            @Override
            public double get(int row, int column) {
                return toDouble(a.get(row, column), 0);
            }
        };
    }

    /** The integers times 2^shift. */
    public static double[] toDoubles(BigInteger[] vector, int shift) {
        double[] values = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            int drop = Math.max(0, vector[i].bitLength() - 64);
            values[i] = Math.scalb(vector[i].shiftRight(drop).doubleValue(), drop + shift);
        }
        return values;
    }

    /** The number times 2^shift, exactly. */
    public static BigFraction shifted(BigFraction number, int shift) {
        if (shift == 0 || number.signum() == 0) {
            return number;
        }
        BigInteger power = BigInteger.ONE.shiftLeft(Math.abs(shift));
        return shift > 0 ? number.multiply(power) : number.divide(power);
    }

    /** The nearest integers after scaling so that the largest entry has this size. */
    public static double[] rounded(double[] vector, double scale) {
        double stretch = scale / Vectors.largest(vector);
        double[] rounded = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            rounded[i] = Math.rint(vector[i] * stretch);
        }
        return rounded;
    }

    /** Doubles that hold whole numbers below 2^63. */
    public static BigInteger[] integers(double[] whole) {
        BigInteger[] integers = new BigInteger[whole.length];
        Arrays.setAll(integers, i -> BigInteger.valueOf((long) whole[i]));
        return integers;
    }

    public static BigFraction[] fractions(BigInteger[] integers) {
        return Arrays.stream(integers).map(BigFraction::new).toArray(BigFraction[]::new);
    }

    public static BigInteger commonDenominator(BigFraction[] fractions) {
        BigInteger common = BigInteger.ONE;
        for (BigFraction fraction : fractions) {
            BigInteger own = fraction.getDenominator();
            if (common.mod(own).signum() != 0) {
                common = common.divide(common.gcd(own)).multiply(own);
            }
        }
        return common;
    }

    /** The fractions times a multiple of all their denominators. */
    public static BigInteger[] cleared(BigFraction[] fractions, BigInteger multiple) {
        BigInteger[] integers = new BigInteger[fractions.length];
        Arrays.setAll(
                integers, i -> multiple.divide(fractions[i].getDenominator()).multiply(fractions[i].getNumerator()));
        return integers;
    }

    public static BigFraction dot(BigFraction[] left, BigInteger[] right) {
        BigInteger common = commonDenominator(left);
        return new BigFraction(Integers.dot(cleared(left, common), right), common);
    }

    /** The shortest integer vector with the same direction. */
    public static BigInteger[] primitive(BigFraction[] fractions) {
        return Integers.primitive(cleared(fractions, commonDenominator(fractions)));
    }
}
