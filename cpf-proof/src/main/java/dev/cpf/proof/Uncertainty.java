package dev.cpf.proof;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.root.RoundingDoubt;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** How far a matrix may be from the one that was meant, and whether that is enough to overturn a verdict. */
final class Uncertainty {
    /** A few units in the last place of a double, relative to the diagonal: what computing an entry may cost. */
    private static final int DOUBLE_EXPONENT = -50;

    private static final BigInteger DIGITS_OF_A_DOUBLE = BigInteger.TEN.pow(13);

    /** Computed numbers are all over a matrix, or nowhere in it. */
    private static final int SAMPLED_ROWS = 64;

    private final ExactMatrix a;
    private final Rounding given;
    private final Budget budget;
    private final IdentityHashMap<Certificate, Boolean> survivors = new IdentityHashMap<>();
    private final BigFraction relative;
    private final BigFraction absolute;
    private final boolean holdsDoubles;

    Uncertainty(ExactMatrix a, Rounding given, Budget budget) {
        this.budget = budget;
        this.a = a;
        this.given = given;

        this.relative = exactly(given.relative());
        this.absolute = exactly(given.absolute());
        this.holdsDoubles = Arrays.stream(Rows.spaced(Math.min(a.order(), SAMPLED_ROWS), a.order()))
                .anyMatch(i -> IntStream.range(0, a.order()).anyMatch(j -> looksComputed(a.get(i, j))));
    }

    private static BigFraction exactly(double value) {
        return ExactMatrix.of(DenseMatrix.wrap(1, 1, new double[] {value})).get(0, 0);
    }

    /** A decimal or binary fraction with about as many digits as a double, or an integer too long for one. */
    private static boolean looksComputed(BigFraction entry) {
        BigInteger denominator = entry.getDenominator();
        if (entry.isInteger()) {
            return entry.getNumerator().bitLength() > 53;
        }
        boolean terminates = BigInteger.TEN
                        .modPow(BigInteger.valueOf(denominator.bitLength()), denominator)
                        .signum()
                == 0;
        return terminates && entry.bigDecimalValue().unscaledValue().abs().compareTo(DIGITS_OF_A_DOUBLE) >= 0;
    }

    private boolean isNone() {
        return !holdsDoubles && relative.signum() == 0 && absolute.signum() == 0;
    }

    /** The most that an entry may have moved. */
    private BigFraction bound(int i, int j) {
        BigFraction bound = larger(relative.multiply(a.get(i, j).abs()), absolute);
        if (holdsDoubles && a.get(i, i).signum() != 0 && a.get(j, j).signum() != 0) {
            int exponent = (Rationals.exponent(a.get(i, i)) + Rationals.exponent(a.get(j, j))) / 2;
            return larger(bound, Rationals.shifted(BigFraction.ONE, exponent + DOUBLE_EXPONENT));
        }
        return bound;
    }

    private static BigFraction larger(BigFraction left, BigFraction right) {
        return left.compareTo(right) >= 0 ? left : right;
    }

    /** About the most that an entry of the block's unit form may have moved. */
    double inUnits(Block block) {
        return IntStream.range(0, block.order())
                .map(block::index)
                .mapToDouble(i -> Rationals.toDouble(bound(i, i).divide(a.get(i, i)), 0))
                .max()
                .orElse(0);
    }

    /** Whether a valid refutation holds for every matrix that rounds to this one. */
    boolean survives(Certificate refutation) {
        return isNone() || survivors.computeIfAbsent(refutation, this::holdsAgainstRounding);
    }

    private boolean holdsAgainstRounding(Certificate refutation) {
        if (refutation instanceof Certificate.Copositive copositive) {
            int order = copositive.indices().size();
            BigInteger[] witness = integers(copositive.witness().stream().flatMap(List::stream));
            return staysNegative(copositive.indices(), (i, j) -> witness[i * order + j]);
        }
        BigInteger[] vector = integers(((Certificate.Vector) refutation).vector().stream());
        List<Integer> support = Integers.support(vector).stream().boxed().toList();
        return staysNegative(support, (i, j) -> vector[support.get(i)].multiply(vector[support.get(j)]));
    }

    private static BigInteger[] integers(Stream<BigFraction> numbers) {
        BigFraction[] fractions = numbers.toArray(BigFraction[]::new);
        return Rationals.cleared(fractions, Rationals.commonDenominator(fractions));
    }

    /** Moves each entry of the submatrix as far as it can go against the witness. */
    private boolean staysNegative(List<Integer> indices, BiFunction<Integer, Integer, BigInteger> witness) {
        BigFraction sum = BigFraction.ZERO;
        for (int i = 0; i < indices.size(); i++) {
            budget.checkStop();
            BigInteger[] weights = new BigInteger[i + 1];
            BigFraction[] moved = new BigFraction[i + 1];
            for (int j = 0; j <= i; j++) {
                int row = indices.get(i);
                int column = indices.get(j);
                weights[j] = witness.apply(i, j).shiftLeft(i == j ? 0 : 1);
                moved[j] = a.get(row, column).add(bound(row, column).multiply(weights[j].signum()));
            }
            sum = sum.add(Rationals.dot(moved, weights));
        }
        return sum.signum() < 0;
    }

    /** For a proof of complete positivity, the blocks are searched for an eigenvalue that rounding could make negative. */
    List<String> warnings(Certificate certificate, List<Block> blocks) {
        try {
            return doubts(certificate, blocks);
        } catch (Stopped e) {
            return List.of("There was no time left to see whether rounding of the entries could change the verdict.");
        }
    }

    private List<String> doubts(Certificate certificate, List<Block> blocks) {
        if (!certificate.claimsCompletelyPositive()) {
            return survives(certificate)
                    ? List.of()
                    : List.of(
                            "The defect is no larger than the rounding of the entries, so rounding may be the cause: the"
                                    + " matrix that was meant may be completely positive. Write its entries as fractions to settle that"
                                    + coveringTolerance() + ".");
        }
        return isNone() || blocks.stream().noneMatch(this::isNearlyIndefinite)
                ? List.of()
                : List.of(
                        "The matrix is within the rounding of its entries of one that is not semidefinite, so the proof"
                                + " may not carry over to the matrix that was meant.");
    }

    private String coveringTolerance() {
        double error = RoundingDoubt.error(Rationals.asDoubles(a), given, budget.algebraFor(0));
        return error > FactorProblem.DEFAULT_TOLERANCE && error < 0.99
                ? ", or run `cpf factor` with --tolerance " + Figures.atLeast(error) + ", which covers it"
                : "";
    }

    private boolean isNearlyIndefinite(Block block) {
        double size = inUnits(block);
        // Dominance shows cheaply that most large sparse blocks are far from singular.
        double rowSum = Arrays.stream(block.unit())
                .mapToDouble(row -> Arrays.stream(row).sum())
                .max()
                .orElse(0);
        if (2 - rowSum > size * block.order()
                || block.decompose(budget).values()[block.order() - 1] > size * block.order()) {
            return false;
        }
        double[] vector = block.overLengths(block.eigenvectors(block.order() - 1, block.order(), budget)[0]);
        double reach = 0;
        for (int i = 0; i < block.order(); i++) {
            budget.checkStop();
            for (int j = 0; j < block.order(); j++) {
                reach += Math.abs(vector[i] * vector[j])
                        * Rationals.toDouble(bound(block.index(i), block.index(j)), -block.shift(i) - block.shift(j));
            }
        }
        return block.smallestEigenvalue() <= reach;
    }
}
