package dev.cpf.proof.internal.construct;

import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * An exact L D L' whose pivots are chosen to keep the rest nonnegative. It always succeeds at rank at most 2 and on
 * totally nonnegative matrices, however badly they are conditioned.
 */
public final class NonnegativeCholesky {
    private static final int MAX_BITS = 2000;

    private NonnegativeCholesky() {}

    /** The block must be nonnegative. */
    public static Optional<Decomposition> of(Block block, Budget budget) {
        int order = block.order();
        BigFraction[][] rest = new BigFraction[order][];
        Arrays.setAll(rest, block::row);
        List<BigInteger[]> columns = new ArrayList<>();
        List<BigFraction> weights = new ArrayList<>();
        while (!Arrays.stream(rest).flatMap(Arrays::stream).allMatch(entry -> entry.signum() == 0)) {
            int pivot = IntStream.range(0, order)
                    .filter(k -> keepsSigns(rest, k, budget))
                    .findFirst()
                    .orElse(-1);
            if (pivot < 0) {
                return Optional.empty();
            }
            BigInteger[] column = Rationals.primitive(rest[pivot]);
            if (Integers.bits(column) > MAX_BITS) {
                return Optional.empty();
            }
            BigFraction weight = rest[pivot][pivot].divide(column[pivot].pow(2));
            int[] support = Integers.support(column).stream().toArray();
            for (int i = 0; i < support.length; i++) {
                budget.checkStop();
                for (int j = 0; j <= i; j++) {
                    BigFraction entry = rest[support[i]][support[j]].subtract(
                            weight.multiply(column[support[i]].multiply(column[support[j]])));
                    rest[support[i]][support[j]] = entry;
                    rest[support[j]][support[i]] = entry;
                }
            }
            columns.add(column);
            weights.add(weight);
        }
        return Optional.of(Decomposition.exact(block, columns, weights));
    }

    private static boolean keepsSigns(BigFraction[][] rest, int pivot, Budget budget) {
        BigFraction[] row = rest[pivot];
        if (row[pivot].signum() == 0) {
            return false;
        }
        budget.checkStop();
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j <= i && row[i].signum() != 0; j++) {
                if (row[j].signum() != 0
                        && crossProduct(rest[i][j], row[pivot], row[i], row[j])
                                        .compareTo(crossProduct(row[i], row[j], rest[i][j], row[pivot]))
                                < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The product a b, cleared of the denominators of all four numbers. */
    private static BigInteger crossProduct(BigFraction a, BigFraction b, BigFraction c, BigFraction d) {
        return a.getNumerator()
                .multiply(b.getNumerator())
                .multiply(c.getDenominator())
                .multiply(d.getDenominator());
    }
}
