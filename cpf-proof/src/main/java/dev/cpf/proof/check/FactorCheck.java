package dev.cpf.proof.check;

import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Checks a {@code factor} certificate. B diag(w) B' is plainly CP, and so is the remainder R if it is nonnegative and
 * diagonally dominant after a positive scaling (Kaykobad).
 */
final class FactorCheck {
    /** In products of 32-bit words, with a fixed charge for each operation. It stands for about a minute. */
    private static final double MAX_WORK = 6e10;

    private FactorCheck() {}

    static Optional<String> findFlaw(ExactMatrix a, Certificate.Factor certificate, Runnable checkpoint) {
        int order = a.order();
        List<List<BigFraction>> factor = certificate.factor();
        List<BigFraction> weights = certificate.weights();
        List<BigFraction> scaling = certificate.scaling();
        if (factor.size() != order || scaling.size() != order) {
            return Optional.of("the factor and the scaling must have " + order + " rows, as the matrix has");
        }
        if (factor.stream().anyMatch(row -> row.size() != weights.size())) {
            return Optional.of("the factor's rows and the weights must all have one length");
        }
        if (factor.stream().flatMap(List::stream).anyMatch(entry -> entry.signum() < 0)) {
            return Optional.of("the factor has a negative entry");
        }
        if (weights.stream().anyMatch(weight -> weight.signum() < 0)) {
            return Optional.of("a weight is negative");
        }
        if (scaling.stream().anyMatch(scale -> scale.signum() <= 0)) {
            return Optional.of("the scaling is not positive");
        }
        // Each column becomes integers, and its weight takes on the square of the denominator.
        Cleared[] columns = new Cleared[weights.size()];
        Arrays.setAll(columns, k -> {
            checkpoint.run();
            return Cleared.of(order, i -> factor.get(i).get(k));
        });
        Cleared w = Cleared.of(
                columns.length,
                k -> weights.get(k).divide(columns[k].denominator().pow(2)));
        return remainderFlaw(
                a,
                product(order, columns, w, checkpoint),
                w.denominator(),
                Cleared.of(order, scaling::get),
                checkpoint);
    }

    /** The upper triangle of the sum of w[k] column[k] column[k]', over the numerators. */
    private static BigInteger[][] product(int order, Cleared[] columns, Cleared w, Runnable checkpoint) {
        int entryBits = Arrays.stream(columns).mapToInt(Cleared::bits).max().orElse(0);
        int countBits = BigInteger.valueOf(columns.length).bitLength();
        BigInteger[][] sums = new BigInteger[order][order];
        if (w.bits() + 2 * entryBits + countBits < Long.SIZE) {
            long[][] rows = new long[order][columns.length];
            long[] weighted = new long[columns.length];
            for (int i = order - 1; i >= 0; i--) {
                checkpoint.run();
                for (int k = 0; k < columns.length; k++) {
                    rows[i][k] = columns[k].get(i).longValueExact();
                    weighted[k] = rows[i][k] * w.get(k).longValueExact();
                }
                for (int j = i; j < order; j++) {
                    sums[i][j] = BigInteger.valueOf(dot(weighted, rows[j]));
                }
            }
            return sums;
        }
        int[][] supports = new int[columns.length][];
        Arrays.setAll(
                supports,
                k -> IntStream.range(0, order)
                        .filter(i -> columns[k].get(i).signum() != 0)
                        .toArray());
        double products = Arrays.stream(supports)
                .mapToDouble(rows -> 0.5 * rows.length * rows.length)
                .sum();
        requireAffordable(products, w.bits() + entryBits, entryBits);
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, BigInteger.ZERO));
        for (int k = 0; k < columns.length; k++) {
            for (int i : supports[k]) {
                checkpoint.run();
                BigInteger weighted = w.get(k).multiply(columns[k].get(i));
                for (int j : supports[k]) {
                    if (j >= i) {
                        sums[i][j] = sums[i][j].add(weighted.multiply(columns[k].get(j)));
                    }
                }
            }
        }
        return sums;
    }

    /** The caller has made sure that this cannot overflow. */
    private static long dot(long[] left, long[] right) {
        long sum = 0;
        for (int k = 0; k < left.length; k++) {
            sum += left[k] * right[k];
        }
        return sum;
    }

    private static Optional<String> remainderFlaw(
            ExactMatrix a, BigInteger[][] sums, BigInteger denominator, Cleared d, Runnable checkpoint) {
        int scalingBits = d.bits();
        for (int i = 0; i < a.order(); i++) {
            checkpoint.run();
            Cleared row = Cleared.row(a, i);
            int rowBits = row.bits() + row.denominator().bitLength();
            requireAffordable(Math.pow(a.order(), 2), rowBits + denominator.bitLength(), rowBits + scalingBits);
            BigInteger surplus = BigInteger.ZERO;
            for (int j = 0; j < a.order(); j++) {
                // R[i][j] times a positive number that is the same along the row.
                BigInteger remainder = row.get(j)
                        .multiply(denominator)
                        .subtract(sums[Math.min(i, j)][Math.max(i, j)].multiply(row.denominator()));
                if (remainder.signum() < 0) {
                    return Optional.of("A - B diag(w) B' is negative at (" + i + ", " + j + ")");
                }
                BigInteger scaled = remainder.multiply(d.get(j));
                surplus = j == i ? surplus.add(scaled) : surplus.subtract(scaled);
            }
            if (surplus.signum() < 0) {
                return Optional.of("A - B diag(w) B' is not diagonally dominant in row " + i);
            }
        }
        return Optional.empty();
    }

    private static void requireAffordable(double products, int leftBits, int rightBits) {
        if (products * (30 + (leftBits / 32.0 + 1) * (rightBits / 32.0 + 1)) > MAX_WORK) {
            throw new LimitExceededException("the factor is too large to check: it needs " + (long) products
                    + " products of numbers with " + leftBits + " and " + rightBits + " bits");
        }
    }
}
