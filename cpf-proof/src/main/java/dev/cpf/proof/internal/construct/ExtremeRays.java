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
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The edges of the cone of nonnegative vectors in a subspace, by the double description method. */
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
        for (int row : IntStream.range(0, order).filter(i -> !imposed.get(i)).toArray()) {
            budget.checkStop();
            List<BigInteger[]> crossings = crossings(rays, ray -> ray[row], imposed);
            rays = Stream.concat(rays.stream().filter(ray -> ray[row].signum() > 0), crossings.stream())
                    .toList();
            imposed.set(row);
            if (rays.size() > MAX_RAYS) {
                return Optional.empty();
            }
        }
        return Optional.of(rays);
    }

    /**
     * The rays of a cone's section by the plane where a linear height is zero.
     *
     * @param imposed the rows whose signs define the cone
     */
    static List<BigInteger[]> crossings(
            List<BigInteger[]> rays, Function<BigInteger[], BigInteger> height, BitSet imposed) {
        List<BitSet> supports = rays.stream().map(Integers::support).toList();
        List<BigInteger> heights = rays.stream().map(height).toList();
        List<BigInteger[]> crossings = new ArrayList<>();
        for (int k = 0; k < rays.size(); k++) {
            if (heights.get(k).signum() == 0) {
                crossings.add(rays.get(k));
            }
            for (int l = 0; l < rays.size() && heights.get(k).signum() > 0; l++) {
                if (heights.get(l).signum() < 0 && areAdjacent(supports, k, l, imposed)) {
                    BigInteger[][] edge = {rays.get(k), rays.get(l)};
                    crossings.add(Integers.primitive(
                            Integers.combine(edge, heights.get(l).negate(), heights.get(k))));
                }
            }
        }
        return crossings;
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
