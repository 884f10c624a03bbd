package dev.cpf.io.internal.common;

import dev.cpf.api.InvalidInputException;
import java.math.BigDecimal;
import java.math.BigInteger;

/** A fraction in lowest terms with a positive denominator. */
public record Ratio(BigInteger numerator, BigInteger denominator) {
    public static final Ratio ZERO = new Ratio(BigInteger.ZERO, BigInteger.ONE);

    public static Ratio of(BigInteger numerator, BigInteger denominator) {
        BigInteger common = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        return new Ratio(numerator.divide(common), denominator.divide(common));
    }

    public static Ratio of(BigDecimal decimal) {
        return decimal.scale() <= 0
                ? new Ratio(decimal.toBigInteger(), BigInteger.ONE)
                : of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    public static Ratio of(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("an entry is " + value + ", which has no exact value"
                    + (Double.isNaN(value) ? ". To fit the known entries alone, use 'cpf approximate'" : ""));
        }
        return of(new BigDecimal(value));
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
