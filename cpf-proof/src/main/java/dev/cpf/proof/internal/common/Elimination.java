package dev.cpf.proof.internal.common;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** Exact elimination on the diagonal of a symmetric matrix. It ends with the range, or with a negative direction. */
public final class Elimination {
    private final BigInteger[][] table;
    private final int[] diagonalBits;
    private final BitSet pivots = new BitSet();
    private BigInteger determinant = BigInteger.ONE;

    /** Takes the rows of the matrix. Scaling each to integers changes no sign that matters here. */
    public Elimination(int order, IntFunction<BigFraction[]> rows, Budget budget) {
        table = new BigInteger[order][];
        diagonalBits = new int[order];
        for (int i = 0; i < order; i++) {
            budget.checkStop();
            table[i] = Rationals.primitive(rows.apply(i));
            diagonalBits[i] = table[i][i].bitLength();
        }
        for (int pivot = nextPivot(); pivot >= 0; pivot = nextPivot()) {
            Integers.eliminate(table, pivot, pivot, determinant, budget);
            determinant = table[pivot][pivot];
            pivots.set(pivot);
        }
    }

    /** The row that has kept most of its diagonal entry, or -1 if none is positive or one is negative. */
    private int nextPivot() {
        int best = -1;
        for (int j = pivots.nextClearBit(0); j < table.length; j = pivots.nextClearBit(j + 1)) {
            if (table[j][j].signum() < 0) {
                return -1;
            }
            if (table[j][j].signum() > 0 && (best < 0 || kept(j) > kept(best))) {
                best = j;
            }
        }
        return best;
    }

    private int kept(int row) {
        return table[row][row].bitLength() - diagonalBits[row];
    }

    /** A vector v with v' A v negative, or nothing if A is semidefinite. */
    public Optional<BigInteger[]> negativeVector() {
        int[] rest = rest();
        for (int j : rest) {
            if (table[j][j].signum() < 0) {
                return Optional.of(direction(j));
            }
        }
        for (int j : rest) {
            for (int l : rest) {
                if (table[j][l].signum() != 0) {
                    BigInteger[][] pair = {direction(j), direction(l)};
                    return Optional.of(
                            Integers.combine(pair, BigInteger.ONE, BigInteger.valueOf(-table[j][l].signum())));
                }
            }
        }
        return Optional.empty();
    }

    /** A vector that a semidefinite A sends to zero, or nothing if A is definite. */
    public Optional<BigInteger[]> nullVector() {
        return Arrays.stream(rest()).mapToObj(this::direction).findFirst();
    }

    /** The range of a semidefinite A. */
    public Range range() {
        return new Range(
                pivots.stream().toArray(),
                pivots.stream().mapToObj(i -> table[i]).toArray(BigInteger[][]::new));
    }

    private int[] rest() {
        return IntStream.range(0, table.length).filter(j -> !pivots.get(j)).toArray();
    }

    /** The vector that is positive at j, zero off j and the pivots, and whose image vanishes on the pivots. */
    private BigInteger[] direction(int j) {
        BigInteger[] vector = Integers.zeros(table.length);
        vector[j] = determinant;
        pivots.stream().forEach(i -> vector[i] = table[i][j].negate());
        return vector;
    }
}
