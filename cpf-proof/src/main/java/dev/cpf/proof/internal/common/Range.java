package dev.cpf.proof.internal.common;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The exact range of a semidefinite matrix. Every column of a factor lies in it. */
public final class Range {
    private final int[] pivots;
    private final BigInteger[][] basis;

    Range(int[] pivots, BigInteger[][] basis) {
        this.pivots = pivots;
        this.basis = basis;
    }

    /** The range of a definite matrix. */
    public static Range full(int order) {
        BigInteger[][] identity = new BigInteger[order][];
        for (int i = 0; i < order; i++) {
            identity[i] = Integers.zeros(order);
            identity[i][i] = BigInteger.ONE;
        }
        return new Range(IntStream.range(0, order).toArray(), identity);
    }

    public int rank() {
        return pivots.length;
    }

    /** Positions whose entries determine a vector of the range. Not a copy. */
    public int[] pivots() {
        return pivots;
    }

    /** Vector k is zero at all pivots but the k-th, where all have the same positive value. Not a copy. */
    public BigInteger[][] basis() {
        return basis;
    }

    public boolean contains(BigInteger[] vector) {
        if (rank() == vector.length) {
            return true;
        }
        BigInteger[] extended = Integers.combine(
                basis, Arrays.stream(pivots).mapToObj(i -> vector[i]).toArray(BigInteger[]::new));
        return IntStream.range(0, vector.length)
                .allMatch(i -> extended[i].equals(vector[i].multiply(basis[0][pivots[0]])));
    }
}
