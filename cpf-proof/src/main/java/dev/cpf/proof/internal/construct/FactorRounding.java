package dev.cpf.proof.internal.construct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Range;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** Makes a numerical factor exact where the block leaves no room for a remainder: on the boundary, or when singular. */
public final class FactorRounding {
    private static final int MAX_POOL_RANK = 16;
    private static final int MAX_ENTRY = 20_000;
    private static final double NEGLIGIBLE = 1e-6;

    private final Block block;
    private final Range range;
    private final Budget budget;
    private final List<double[]> columns = new ArrayList<>();

    private FactorRounding(Block block, Range range, DenseMatrix factor, Budget budget) {
        this.block = block;
        this.range = range;
        this.budget = budget;
        for (double[] column : factor.transpose().toArray()) {
            double largest = Vectors.largest(column);
            if (largest > NEGLIGIBLE) {
                columns.add(block.timesLengths(Arrays.stream(column)
                        .map(entry -> entry > NEGLIGIBLE * largest ? entry : 0)
                        .toArray()));
            }
        }
    }

    /** Takes a nonnegative factor of the block's unit form. */
    public static Optional<Decomposition> of(Block block, Range range, DenseMatrix factor, Budget budget) {
        return new FactorRounding(block, range, factor, budget).round();
    }

    private Optional<Decomposition> round() {
        List<List<BigInteger[]>> guesses =
                columns.stream().map(this::smallMultiples).toList();
        if (guesses.stream().noneMatch(List::isEmpty)) {
            Optional<Decomposition> direct = ExactWeights.solve(
                    block,
                    range,
                    guesses.stream().map(own -> own.get(own.size() - 1)).toList(),
                    budget);
            if (direct.isPresent()) {
                return direct;
            }
        }
        if (range.rank() > MAX_POOL_RANK || range.rank() != block.numericalRank()) {
            return Optional.empty();
        }
        AtomPool pool = new AtomPool(block, range);
        for (int bits = 0; bits <= 24; bits += 6) {
            for (int k = 0; k < columns.size(); k++) {
                guesses.get(k).forEach(pool::add);
                if (bits > 0) {
                    neighbours(columns.get(k), bits).stream()
                            .filter(this::isUsable)
                            .forEach(pool::add);
                }
            }
            pool.cone().project(budget);
            Optional<Decomposition> solved = pool.reachesBlock() ? pool.solve(budget) : Optional.empty();
            if (solved.isPresent()) {
                return solved;
            }
        }
        return Optional.empty();
    }

    /** Integer vectors that are strikingly close to a multiple of the column, each much closer than the one before. */
    private List<BigInteger[]> smallMultiples(double[] column) {
        budget.checkStop();
        double[] ratios =
                Vectors.times(Arrays.stream(column).filter(entry -> entry > 0).toArray(), 1 / Vectors.largest(column));
        List<BigInteger[]> found = new ArrayList<>();
        double allowed = 0.05;
        for (int scale = 1; scale <= MAX_ENTRY && allowed > 1e-8; scale++) {
            double miss = 0;
            for (int i = 0; i < ratios.length && miss < allowed; i++) {
                miss = Math.max(miss, Math.abs(ratios[i] * scale - Math.rint(ratios[i] * scale)));
            }
            if (miss < allowed) {
                BigInteger[] atom = Rationals.integers(Rationals.rounded(column, scale));
                if (isUsable(atom)) {
                    found.add(atom);
                    allowed = miss / 30;
                }
            }
        }
        return found;
    }

    /**
     * Vectors of the range with the column's zeros, on a grid around it. To first order, their weights can move the
     * column anywhere among them, which is enough to undo the rounding unless the factor is rigid.
     */
    private List<BigInteger[]> neighbours(double[] column, int bits) {
        int rank = range.rank();
        List<BigInteger[]> zeroRows = IntStream.range(0, column.length)
                .filter(i -> column[i] == 0)
                .mapToObj(i ->
                        Arrays.stream(range.basis()).map(vector -> vector[i]).toArray(BigInteger[]::new))
                .toList();
        List<BigInteger[]> free = Integers.nullSpace(zeroRows, rank, budget);
        if (free.isEmpty()) {
            return List.of();
        }
        // Each free direction has a pivot of its own. With equal entries there, the column's entries are its multiples.
        int[] own = free.stream()
                .mapToInt(direction -> Integers.support(direction).length() - 1)
                .toArray();
        BigFraction[] inverses = new BigFraction[own.length];
        Arrays.setAll(inverses, k -> new BigFraction(BigInteger.ONE, free.get(k)[own[k]]));
        BigInteger[] stretches = Rationals.primitive(inverses);
        BigInteger[][] directions = new BigInteger[own.length][];
        Arrays.setAll(
                directions,
                k -> Integers.combine(range.basis(), Integers.combine(new BigInteger[][] {free.get(k)}, stretches[k])));
        double[] multiples =
                Arrays.stream(own).mapToDouble(k -> column[range.pivots()[k]]).toArray();
        double[] centre = Rationals.rounded(multiples, Math.scalb((double) own.length, bits));
        List<BigInteger[]> points = new ArrayList<>();
        for (int k = 0; k < own.length; k++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = centre.clone();
                moved[k] += sign * own.length;
                points.add(Integers.primitive(Integers.combine(directions, Rationals.integers(moved))));
            }
        }
        return points;
    }

    private boolean isUsable(BigInteger[] atom) {
        BitSet support = Integers.support(atom);
        return !support.isEmpty() && Integers.isNonnegative(atom) && block.isClique(support) && range.contains(atom);
    }
}
