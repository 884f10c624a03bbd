package dev.cpf.proof.internal.construct;

import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Range;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The edges of the cone of nonnegative vectors in a range, by the double description method. */
final class ExtremeRays {
    private static final int MAX_RAYS = 200;

    private ExtremeRays() {}

    /** The rays as shortest integer vectors, or nothing if there are too many on the way. */
    static Optional<List<BigInteger[]>> of(Range range, Budget budget) {
        List<BigInteger[]> rays =
                Arrays.stream(range.basis()).map(Integers::primitive).toList();
        BitSet imposed = new BitSet();
        Arrays.stream(range.pivots()).forEach(imposed::set);
        int order = range.basis()[0].length;
        for (int row = imposed.nextClearBit(0); row < order; row = imposed.nextClearBit(row + 1)) {
            budget.checkStop();
            rays = cut(rays, row, imposed);
            imposed.set(row);
            if (rays.size() > MAX_RAYS) {
                return Optional.empty();
            }
        }
        return Optional.of(rays);
    }

    /** Drops the rays that are negative in this row, and adds those where an edge between two rays crosses zero. */
    private static List<BigInteger[]> cut(List<BigInteger[]> rays, int row, BitSet imposed) {
        List<BitSet> supports = rays.stream().map(Integers::support).toList();
        supports.forEach(support -> support.and(imposed));
        List<BigInteger[]> kept = new ArrayList<>(
                rays.stream().filter(ray -> ray[row].signum() >= 0).toList());
        for (int k = 0; k < rays.size(); k++) {
            for (int l = 0; l < rays.size() && kept.size() <= MAX_RAYS; l++) {
                BigInteger[] above = rays.get(k);
                BigInteger[] below = rays.get(l);
                if (above[row].signum() > 0 && below[row].signum() < 0 && areAdjacent(supports, k, l, imposed)) {
                    kept.add(Integers.primitive(
                            Integers.combine(new BigInteger[][] {above, below}, below[row].negate(), above[row])));
                }
            }
        }
        return kept;
    }

    /** Two rays span an edge if no third vanishes wherever both do. */
    private static boolean areAdjacent(List<BitSet> supports, int first, int second, BitSet imposed) {
        BitSet sharedZeros = (BitSet) imposed.clone();
        sharedZeros.andNot(supports.get(first));
        sharedZeros.andNot(supports.get(second));
        return supports.stream()
                        .filter(support -> !support.intersects(sharedZeros))
                        .count()
                == 2;
    }
}
