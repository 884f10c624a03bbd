package dev.cpf.proof.check;

import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.hipparchus.fraction.BigFraction;

/** Fractions written as integers over one positive denominator, so that sums of them need no reducing. */
final class Cleared {
    private static final int MAX_DENOMINATOR_BITS = 1 << 17;

    private final BigInteger[] numerators;
    private final BigInteger denominator;

    private Cleared(BigInteger[] numerators, BigInteger denominator) {
        this.numerators = numerators;
        this.denominator = denominator;
    }

    static Cleared of(int count, IntFunction<BigFraction> source) {
        BigFraction[] fractions = new BigFraction[count];
        Arrays.setAll(fractions, source);
        BigInteger common = BigInteger.ONE;
        for (BigFraction fraction : fractions) {
            BigInteger own = fraction.getDenominator();
            if (common.mod(own).signum() != 0) {
                common = bounded(common.multiply(own.divide(own.gcd(common))));
            }
        }
        BigInteger[] numerators = new BigInteger[count];
        for (int i = 0; i < count; i++) {
            numerators[i] = fractions[i].getNumerator().multiply(common.divide(fractions[i].getDenominator()));
        }
        return new Cleared(numerators, common);
    }

    static Cleared row(ExactMatrix a, int row) {
        return of(a.order(), column -> a.get(row, column));
    }

    static BigFraction bounded(BigFraction sum) {
        bounded(sum.getDenominator());
        return sum;
    }

    private static BigInteger bounded(BigInteger denominator) {
        if (denominator.bitLength() > MAX_DENOMINATOR_BITS) {
            throw new LimitExceededException(
                    "the numbers need a common denominator of more than " + MAX_DENOMINATOR_BITS + " bits");
        }
        return denominator;
    }

    BigInteger get(int index) {
        return numerators[index];
    }

    BigInteger denominator() {
        return denominator;
    }

    /** The inner product of the numerators. */
    BigInteger dot(Cleared other) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < numerators.length; i++) {
            sum = sum.add(numerators[i].multiply(other.numerators[i]));
        }
        return sum;
    }

    /** The length of the longest numerator. */
    int bits() {
        return Arrays.stream(numerators).mapToInt(BigInteger::bitLength).max().orElse(0);
    }
}
