package dev.cpf.io.internal.common;

import dev.cpf.api.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;

/** A fraction in lowest terms with a positive denominator. */
public record Ratio(BigInteger numerator, BigInteger denominator) {
    public static final Ratio ZERO = new Ratio(BigInteger.ZERO, BigInteger.ONE);

    private static final BigInteger FIVE = BigInteger.valueOf(5);

    public static Ratio of(BigInteger numerator, BigInteger denominator) {
        BigInteger common = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        return new Ratio(numerator.divide(common), denominator.divide(common));
    }

    public static Ratio of(BigDecimal decimal) {
        BigInteger numerator = decimal.unscaledValue();
        if (decimal.scale() <= 0 || numerator.signum() == 0) {
            return new Ratio(decimal.toBigInteger(), BigInteger.ONE);
        }
        // Only 2 and 5 can cancel, and finding them costs far less than a greatest common divisor.
        int twos = Math.min(decimal.scale(), numerator.getLowestSetBit());
        int fives = decimal.scale();
        for (; fives > 0 && numerator.mod(FIVE).signum() == 0; fives--) {
            numerator = numerator.divide(FIVE);
        }
        return new Ratio(numerator.shiftRight(twos), FIVE.pow(fives).shiftLeft(decimal.scale() - twos));
    }

    public static Ratio of(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("an entry is " + value + ", which has no exact value"
                    + (Double.isNaN(value) ? ". To fit the known entries alone, use 'cpf approximate'" : ""));
        }
        if (value == 0) {
            return ZERO;
        }
        int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
        long significand = (long) Math.scalb(value, -exponent);
        int twos = Math.min(Long.numberOfTrailingZeros(significand), -exponent);
        return new Ratio(BigInteger.valueOf(significand).shiftRight(twos), BigInteger.ONE.shiftLeft(-exponent - twos));
    }

    public Ratio plus(Ratio other) {
        return of(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Ratio times(Ratio other) {
        return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Ratio over(Ratio other) {
        return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    public Ratio negate() {
        return new Ratio(numerator.negate(), denominator);
    }
}
