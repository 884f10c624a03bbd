package dev.cpf.proof.internal.construct;

import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Pentagons;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Facial reduction for the commonest kind of boundary matrix. If a scaled Horn matrix is orthogonal to five rows of the
 * block, every column of a factor is one of its zeros. Those lie in five planes, which rounding would rarely hit.
 */
final class HornFace {
    private static final int CORNERS = 5;
    private static final int CANDIDATES = 30;
    private static final int MAX_ORDER = 64;

    private HornFace() {}

    /** The rays of some cones that together hold every possible column: five on a Horn face, and otherwise just one. */
    static List<List<BigInteger[]>> pieces(Block block, List<BigInteger[]> rays, Budget budget) {
        int[] rows = IntStream.range(0, Math.min(block.order(), MAX_ORDER)).toArray();
        for (int[] cycle : Pentagons.mostSuspect(block.unit(), rows, CANDIDATES, budget)) {
            List<BigInteger[]> scalings = Integers.nullSpace(signedRows(block, cycle), CORNERS, budget);
            for (BigInteger[] scaling : scalings) {
                if (Arrays.stream(scaling).allMatch(entry -> entry.signum() > 0)) {
                    return IntStream.range(0, CORNERS)
                            .mapToObj(corner -> piece(rays, cycle, scaling, corner))
                            .toList();
                }
            }
        }
        return List.of(rays);
    }

    /** The entrywise product with the Horn matrix, which is -1 along the cycle and 1 elsewhere. */
    private static List<BigInteger[]> signedRows(Block block, int[] cycle) {
        List<BigInteger[]> rows = new ArrayList<>();
        for (int k = 0; k < CORNERS; k++) {
            BigFraction[] row = new BigFraction[CORNERS];
            for (int l = 0; l < CORNERS; l++) {
                boolean isEdge = (k + 1) % CORNERS == l || (l + 1) % CORNERS == k;
                row[l] = block.balanced().get(cycle[k], cycle[l]).multiply(isEdge ? -1 : 1);
            }
            rows.add(Rationals.primitive(row));
        }
        return rows;
    }

    /** After scaling, the entry at the corner is the sum of its neighbours', and the other two are zero. */
    private static List<BigInteger[]> piece(List<BigInteger[]> rays, int[] cycle, BigInteger[] scaling, int corner) {
        int[] at = IntStream.range(0, CORNERS)
                .map(step -> (corner + step) % CORNERS)
                .toArray();
        List<BigInteger[]> face = rays.stream()
                .filter(ray -> ray[cycle[at[2]]].signum() == 0 && ray[cycle[at[3]]].signum() == 0)
                .toList();
        BitSet allRows = new BitSet();
        face.forEach(ray -> allRows.set(0, ray.length));
        return ExtremeRays.crossings(
                face,
                ray -> ray[cycle[corner]]
                        .multiply(scaling[corner])
                        .subtract(ray[cycle[at[1]]].multiply(scaling[at[1]]))
                        .subtract(ray[cycle[at[4]]].multiply(scaling[at[4]])),
                allRows);
    }
}
