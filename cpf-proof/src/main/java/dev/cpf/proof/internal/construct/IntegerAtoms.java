package dev.cpf.proof.internal.construct;

import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.internal.common.AtomCone;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Integers;
import dev.cpf.proof.internal.common.Range;
import dev.cpf.proof.internal.common.Rationals;
import dev.cpf.proof.internal.common.SimplexMinima;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Column generation over integer vectors, for blocks of low rank.
 *
 * <p>A factor's columns are nonnegative, lie in the range, and have cliques for supports. Whole multiples of the right
 * extreme rays keep all that exactly, so zeros and singularity do no harm. Each new atom is rounded as coarsely as still
 * helps, which also finds the small vectors that many matrices on the boundary of the cone are made of.
 */
public final class IntegerAtoms {
    private static final int MAX_RANK = 12;
    private static final int RAY_SPREAD = 8;
    private static final double KEPT_GAIN = 0.5;

    private final AtomPool pool;
    private final BigInteger[][] rays;
    private final long[] compatible;
    private final double[][] directions;
    private final double[] lengths;
    private double distance = Double.POSITIVE_INFINITY;
    private boolean finished;

    private IntegerAtoms(Block block, Range range, List<List<BigInteger[]>> pieces) {
        List<BigInteger[]> extremeRays = pieces.stream().flatMap(List::stream).toList();
        int[] piece = IntStream.range(0, pieces.size())
                .flatMap(k -> pieces.get(k).stream().mapToInt(ray -> k))
                .toArray();
        int count = extremeRays.size();
        int bits = extremeRays.stream().mapToInt(Integers::bits).max().orElse(0);
        pool = new AtomPool(block, range);
        rays = new BigInteger[count][];
        compatible = new long[count];
        directions = new double[count][];
        lengths = new double[count];
        for (int k = 0; k < count; k++) {
            // Rays of like size keep the multiples within the reach of doubles.
            int shift = Math.max(0, bits - RAY_SPREAD - Integers.bits(extremeRays.get(k)));
            rays[k] = Arrays.stream(extremeRays.get(k))
                    .map(entry -> entry.shiftLeft(shift))
                    .toArray(BigInteger[]::new);
            double[] coordinates = pool.coordinates(rays[k], -bits);
            lengths[k] = Vectors.norm(coordinates);
            directions[k] = Vectors.times(coordinates, 1 / lengths[k]);
            pool.add(extremeRays.get(k));
            for (int l = 0; l <= k; l++) {
                BitSet union = Integers.support(rays[k]);
                union.or(Integers.support(rays[l]));
                if (piece[k] == piece[l] && block.isClique(union)) {
                    compatible[k] |= 1L << l;
                    compatible[l] |= 1L << k;
                }
            }
        }
    }

    /** The search, if the block is small enough for it. */
    public static Optional<IntegerAtoms> of(Block block, Range range, Budget budget) {
        if (range.rank() > MAX_RANK || range.rank() != block.numericalRank()) {
            return Optional.empty();
        }
        List<BigInteger[]> rays = ExtremeRays.of(range, budget).orElse(List.of());
        List<List<BigInteger[]>> pieces = HornFace.pieces(block, rays, budget).stream()
                .map(piece -> piece.stream()
                        .filter(ray -> block.isClique(Integers.support(ray)))
                        .toList())
                .toList();
        int count = pieces.stream().mapToInt(List::size).sum();
        return count > 0 && count <= SimplexMinima.MAX_ORDER
                ? Optional.of(new IntegerAtoms(block, range, pieces))
                : Optional.empty();
    }

    /** Goes on from where the last call stopped. */
    public Optional<Decomposition> advance(Budget budget) {
        AtomCone<BigInteger[]> cone = pool.cone();
        while (!finished && !budget.isSpent()) {
            cone.project(budget);
            if (pool.reachesBlock()) {
                Optional<Decomposition> solved = pool.solve(budget);
                if (solved.isPresent()) {
                    return solved;
                }
            }
            double before = distance;
            boolean growing =
                    !cone.isInside() && cone.distance() < before * (1 - 1e-9) && addAtoms(cone.normal(), budget);
            distance = cone.distance();
            finished = !growing;
        }
        return Optional.empty();
    }

    /** Whether a nonnegative factor has matched the block as far as doubles can tell. */
    public boolean reachedBlock() {
        return Double.isFinite(distance) && pool.reachesBlock();
    }

    private boolean addAtoms(double[][] normal, Budget budget) {
        double[][] form = new double[rays.length][];
        Arrays.setAll(form, k -> Vectors.times(directions, Vectors.times(normal, directions[k])));
        SimplexMinima minima = new SimplexMinima(form, compatible, budget);
        for (SimplexMinima.Minimum minimum : minima.best(3 * normal.length)) {
            addRounded(minimum.point(), normal);
        }
        // Were the block in the cone, some atom would gain about as much as the distance that is left.
        return minima.lowest() < -1e-5 * pool.cone().distance();
    }

    private void addRounded(double[] point, double[][] normal) {
        double wanted = KEPT_GAIN * Vectors.quotient(normal, Vectors.combine(directions, point));
        double[] multiples = new double[point.length];
        Arrays.setAll(multiples, k -> point[k] / lengths[k]);
        for (double scale = 1; scale <= Rationals.FINEST_SCALE; scale = Rationals.nextScale(scale)) {
            double[] whole = Rationals.rounded(multiples, scale);
            double[] coefficients = new double[point.length];
            Arrays.setAll(coefficients, k -> whole[k] * lengths[k]);
            if (Vectors.quotient(normal, Vectors.combine(directions, coefficients)) <= wanted) {
                pool.add(Integers.primitive(Integers.combine(rays, Rationals.integers(whole))));
                return;
            }
        }
    }
}
