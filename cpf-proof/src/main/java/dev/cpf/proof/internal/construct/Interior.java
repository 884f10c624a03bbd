package dev.cpf.proof.internal.construct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Proves a definite block CP by factoring it less a margin E, which is nonnegative, strictly diagonally dominant and
 * zero where the block is. Rounding the factor changes the remainder by less than the margin can absorb.
 */
public final class Interior {
    private static final int SCALING_BITS = 7;

    private final Block block;
    private final double offDiagonal;
    private final double[][] target;

    /** The margin is E's diagonal entry in the unit form, and must be well below the smallest eigenvalue. */
    public Interior(Block block, double margin) {
        double[][] unit = block.unit();
        long degree = Arrays.stream(unit)
                .mapToLong(row -> Arrays.stream(row).filter(entry -> entry > 0).count())
                .max()
                .orElse(1);
        this.block = block;
        this.offDiagonal = margin / (2.0 * degree);
        this.target = new double[unit.length][];
        for (int i = 0; i < unit.length; i++) {
            target[i] = Arrays.stream(unit[i])
                    .map(entry -> Math.max(0, entry - offDiagonal))
                    .toArray();
            target[i][i] = 1 - margin;
        }
    }

    /** The matrix to factor, with a tolerance that is tight enough. */
    public FactorProblem problem() {
        double tolerance = Math.min(FactorProblem.DEFAULT_TOLERANCE, offDiagonal / (2 * Vectors.norm(target)));
        return FactorProblem.of(DenseMatrix.of(target)).withTolerance(Math.max(tolerance, 1e-15));
    }

    /** Rounds a factor of the problem to binary fractions. One that missed the tolerance may still do. */
    public Optional<Decomposition> round(DenseMatrix factor, Budget budget) {
        int bits = 3 - Math.getExponent(offDiagonal);
        int[] rowBits = IntStream.range(0, block.order())
                .map(i -> bits - Math.getExponent(block.length(i)))
                .toArray();
        boolean hasZeros = Arrays.stream(target).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry == 0);
        List<double[]> wholeColumns = new ArrayList<>();
        for (double[] column : factor.transpose().toArray()) {
            budget.checkStop();
            if (hasZeros) {
                restrictToClique(column);
            }
            Arrays.setAll(column, i -> Math.rint(Math.scalb(column[i] * block.length(i), rowBits[i])));
            if (Vectors.largest(column) > 0) {
                wholeColumns.add(column);
            }
        }
        DenseMatrix rounded = DenseMatrix.zeros(block.order(), wholeColumns.size());
        for (int i = 0; i < block.order(); i++) {
            for (int k = 0; k < wholeColumns.size(); k++) {
                rounded.set(i, k, Math.scalb(wholeColumns.get(k)[i], -rowBits[i]) / block.length(i));
            }
        }
        if (wholeColumns.isEmpty() || !leavesDominantRemainder(rounded, budget)) {
            return Optional.empty();
        }
        List<BigFraction[]> columns = new ArrayList<>();
        for (double[] column : wholeColumns) {
            budget.checkStop();
            columns.add(IntStream.range(0, column.length)
                    .mapToObj(i -> Rationals.shifted(new BigFraction((long) column[i]), -rowBits[i]))
                    .toArray(BigFraction[]::new));
        }
        return Optional.of(
                new Decomposition(block, columns, Collections.nCopies(columns.size(), BigFraction.ONE), scaling()));
    }

    /** Where the target is zero the product must be exactly zero, so the smaller of two such entries goes. */
    private void restrictToClique(double[] column) {
        int[] ranking = Vectors.ranking(column);
        for (int at = 0; at < ranking.length; at++) {
            double[] row = target[ranking[at]];
            for (int later = at + 1; later < ranking.length && column[ranking[at]] > 0; later++) {
                if (row[ranking[later]] == 0) {
                    column[ranking[later]] = 0;
                }
            }
        }
    }

    /** With room to spare for the errors of this floating-point test, and for rounding the scaling. */
    private boolean leavesDominantRemainder(DenseMatrix factor, Budget budget) {
        DenseMatrix product =
                budget.algebraFor((double) factor.rows() * factor.data().length).gram(factor);
        double error = Math.ulp(1.0) * (8 + factor.columns());
        for (int i = 0; i < block.order(); i++) {
            double others = 0;
            for (int j = 0; j < block.order(); j++) {
                double remainder = block.unit()[i][j] - product.get(i, j);
                if (!(remainder >= error * product.get(i, j))) {
                    return false;
                }
                others += j == i ? 0 : remainder + error * product.get(i, j);
            }
            if (others > 0.95 * (1 - product.get(i, i) - error)) {
                return false;
            }
        }
        return true;
    }

    /** The reciprocals of the lengths, to within half a percent. */
    private BigInteger[] scaling() {
        double longest = IntStream.range(0, block.order())
                .mapToDouble(block::length)
                .max()
                .orElse(1);
        return Integers.primitive(Rationals.integers(IntStream.range(0, block.order())
                .mapToDouble(i -> Math.rint(Math.scalb(longest / block.length(i), SCALING_BITS)))
                .toArray()));
    }
}
