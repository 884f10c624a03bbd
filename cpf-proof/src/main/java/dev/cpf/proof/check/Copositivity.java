package dev.cpf.proof.check;

import dev.cpf.proof.certificate.LimitExceededException;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Decides whether {@code x' Z x >= 0} for all {@code x >= 0}, by enumerating supports.
 *
 * <p>If Z is not copositive, it has a smallest principal submatrix that is not. That submatrix has a nonpositive inverse
 * (Cottle, Habetler and Lemke), is semidefinite without any one row, and is definite without any two. So it is enough to
 * visit each definite support S, in rising order of its indices, and each later index j. Let u be 1 at j, 0 outside S
 * and j, and make Z u vanish on S. Then Z fails exactly if some such u is nonnegative and has u' Z u negative, or zero
 * with a later entry of Z u negative.
 */
final class Copositivity {
    /** In products of 32-bit words, with a fixed charge for each operation. It stands for a few seconds. */
    private static final long MAX_WORK = 400_000_000;

    private long work;

    private Copositivity() {}

    static boolean holds(BigInteger[][] z) {
        return new Copositivity().holdsFrom(z, BigInteger.ONE, new BitSet());
    }

    /**
     * The table is Z after Gauss-Jordan elimination on the support, times the support's positive determinant. Its
     * column j holds -u in the support's rows, and Z u from row j on.
     */
    private boolean holdsFrom(BigInteger[][] table, BigInteger determinant, BitSet support) {
        for (int j = support.length(); j < table.length; j++) {
            int sign = table[j][j].signum();
            if (sign > 0) {
                BitSet larger = (BitSet) support.clone();
                larger.set(j);
                if (!holdsFrom(eliminate(table, determinant, larger, j), table[j][j], larger)) {
                    return false;
                }
            } else if (refutes(table, support, j)) {
                return false;
            }
        }
        return true;
    }

    private static boolean refutes(BigInteger[][] table, BitSet support, int j) {
        return support.stream().allMatch(i -> table[i][j].signum() <= 0)
                && IntStream.range(j, table.length).anyMatch(i -> table[i][j].signum() < 0);
    }

    /** One fraction-free step (Bareiss), whose division is exact. It fills only the entries that are read later. */
    private BigInteger[][] eliminate(BigInteger[][] table, BigInteger determinant, BitSet support, int pivot) {
        BigInteger[][] next = new BigInteger[table.length][];
        for (int i = 0; i < table.length && pivot + 1 < table.length; i++) {
            if (i == pivot) {
                next[i] = table[i];
            } else if (i > pivot || support.get(i)) {
                next[i] = new BigInteger[table.length];
                for (int j = pivot + 1; j < table.length; j++) {
                    BigInteger cross = table[i][j]
                            .multiply(table[pivot][pivot])
                            .subtract(table[i][pivot].multiply(table[pivot][j]));
                    charge(cross.bitLength() / 64 + 1);
                    next[i][j] = cross.divide(determinant);
                }
            }
        }
        return next;
    }

    private void charge(long words) {
        work += 30 + words * words;
        if (work > MAX_WORK) {
            throw new LimitExceededException("the witness has too many definite submatrices, or too long numbers, to be"
                    + " tested for copositivity; any witness of order 16 with 9-digit integers is within the limit");
        }
    }
}
