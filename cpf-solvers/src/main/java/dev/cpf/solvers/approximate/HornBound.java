package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.direct.BoundDescent;
import dev.cpf.core.internal.direct.Budget;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * Raises a {@link DistanceBound} past the doubly nonnegative cone. Horn's matrix H of order 5 is copositive, and so is
 * U H U' for any {@code U >= 0} of five columns. Here Z is V V', plus many such terms, plus a nonnegative matrix, and a
 * descent on V and the U lowers |A + Z|. Every point on the way gives a valid bound.
 *
 * <p>A point holds, one to a row, the positive parts of V's columns, their negative parts, and the columns of each U.
 */
final class HornBound {
    /** Above this order a round takes over a second, and closed under a tenth of the gap in trials. */
    private static final int MAX_ORDER = 120;

    private static final int CORNERS = 5;
    private static final int ROUNDS = 5;
    private static final int ITERATIONS = 200;

    /** Another round follows one that closed this share of what was missing. */
    private static final double LEAST_CLOSING = 0.12;

    /** A term grows only from a pentagon on which its value is near zero or below, so many are tried for each one kept. */
    private static final int TRIALS_PER_TERM = 20;

    private static final int SWEEPS = 4;

    /** The first entries of a term, for a unit diagonal. Much larger ones upset V. */
    private static final double FIRST_ENTRY = 0.02;

    private final DenseMatrix a;
    private final RandomGenerator random;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final int order;
    private final int rank;

    /** At the point last evaluated: Z without its nonnegative part, and A + Z with it. */
    private final double[] signed;

    private final DenseMatrix nearest;
    private double[] point;

    /** The columns of V and the U as rows, and those of V and the U H. */
    private double[] left = {};

    private double[] right = {};

    /** Begins at V', which is {@code root}. */
    HornBound(DenseMatrix a, DenseMatrix root, RandomGenerator random, LinearAlgebra algebra) {
        this.a = a;
        this.random = random;
        this.algebra = algebra;
        kernels = algebra.kernels();
        order = a.rows();
        rank = root.rows();
        signed = new double[order * order];
        nearest = DenseMatrix.zeros(order, order);
        double[] v = root.data();
        point = new double[2 * v.length];
        Arrays.setAll(point, at -> Math.max(0, at < v.length ? v[at] : -v[at - v.length]));
    }

    static boolean suits(int order, DenseMatrix root) {
        return order >= CORNERS && order <= MAX_ORDER && root.rows() > 0 && root.columns() == order;
    }

    /** A bound no lower than the one known. It ends at {@code enough}, or when it gains too slowly. */
    double raise(double known, double enough, BooleanSupplier stopped) {
        double best = known;
        evaluate(point, new double[point.length]);
        for (int round = 0; round < ROUNDS && best < enough && !stopped.getAsBoolean(); round++) {
            addTerms();
            double[] scales = new double[point.length];
            Arrays.fill(scales, 1);
            BoundDescent descent = new BoundDescent(
                    this::evaluate, point, scales, kernels, new Budget(Double.POSITIVE_INFINITY, stopped));
            double before = best;
            for (int step = 0;
                    step < ITERATIONS && best < enough && !stopped.getAsBoolean() && descent.step();
                    step++) {
                best = Math.max(best, bound());
            }
            point = descent.point();
            if (best - before < LEAST_CLOSING * (enough - before)) {
                break;
            }
        }
        return best;
    }

    /** A quarter of |A + Z|^2, with the best nonnegative part. */
    private double evaluate(double[] x, double[] gradient) {
        int split = rank * order;
        if (left.length != x.length - split) {
            left = new double[x.length - split];
            right = new double[left.length];
        }
        System.arraycopy(x, split, left, 0, left.length);
        for (int at = 0; at < split; at++) {
            left[at] = x[at] - left[at];
            right[at] = left[at];
        }
        for (int first = split; first < left.length; first += CORNERS * order) {
            applyHorn(first);
        }
        int depth = left.length / order;
        algebra.multiply(order, order, depth, left, 1, order, right, signed);
        kernels.combine(1, a.data(), 1, signed, nearest.data());
        double[] clipped = Rows.clip(nearest).data();
        kernels.multiply(depth, order, order, right, 0, order, 1, clipped, 0, order, gradient, split, order);
        for (int at = 0; at < split; at++) {
            gradient[at] = gradient[split + at];
            gradient[split + at] = -gradient[at];
        }
        return kernels.dot(clipped, clipped) / 4;
    }

    /** H has -1 between neighbouring corners of a pentagon, and 1 elsewhere. */
    private void applyHorn(int first) {
        for (int corner = 0; corner < CORNERS; corner++) {
            System.arraycopy(left, first + corner * order, right, first + corner * order, order);
            for (int ahead = 1; ahead < CORNERS; ahead++) {
                int other = first + (corner + ahead) % CORNERS * order;
                kernels.addScaled(sign(ahead), left, other, right, first + corner * order, order);
            }
        }
    }

    private static double sign(int ahead) {
        return ahead == 1 || ahead == CORNERS - 1 ? -1 : 1;
    }

    /** For the point last evaluated. The margin covers the rounding of Z and of the sums. */
    private double bound() {
        double against = 0;
        double squares = 0;
        for (int at = 0; at < signed.length; at++) {
            double z = Math.max(signed[at], -a.data()[at]);
            against -= z * a.data()[at];
            squares += z * z;
        }
        double terms = (double) left.length + signed.length;
        double margin = terms * Math.ulp(1.0) * (CORNERS * kernels.dot(left, left) + Math.sqrt(squares));
        return squares > 0 ? (against - margin * algebra.norm(a)) / Math.sqrt(squares) * (1 - 1e-10) : 0;
    }

    /** Adds a small term for each of up to n pentagons of rows, on which the nearest matrix so far gives H its least. */
    private void addTerms() {
        double[] lengths = new double[order];
        Arrays.setAll(lengths, i -> Math.sqrt(nearest.get(i, i)));
        double[] cosines = new double[signed.length];
        // A zero row is made to look like every other, which keeps it out of the pentagons.
        Arrays.setAll(cosines, at -> {
            double product = lengths[at / order] * lengths[at % order];
            return product > 0 ? nearest.data()[at] / product : 1;
        });
        int[][] pentagons = new int[TRIALS_PER_TERM * order][];
        double[] worths = new double[pentagons.length];
        for (int trial = 0; trial < pentagons.length; trial++) {
            pentagons[trial] = random.ints(CORNERS, 0, order).toArray();
            worths[trial] = -improve(pentagons[trial], cosines);
        }
        double typical = Vectors.norm(lengths) / Math.sqrt(order);
        int end = point.length;
        point = Arrays.copyOf(point, end + order * CORNERS * order);
        Set<String> taken = new HashSet<>();
        for (int trial : Vectors.ranking(worths)) {
            int[] rows = pentagons[trial];
            if (end < point.length
                    && taken.add(Arrays.toString(Arrays.stream(rows).sorted().toArray()))) {
                for (int row : rows) {
                    point[end + row] = FIRST_ENTRY * typical * typical / Math.max(lengths[row], typical / 10);
                    end += order;
                }
            }
        }
        point = Arrays.copyOf(point, end);
    }

    /** Moves one corner at a time to its best row, and returns the sum of the cosines under H off its diagonal. */
    private double improve(int[] rows, double[] cosines) {
        double[] costs = new double[order];
        double total = 0;
        for (int turn = 0; turn < SWEEPS * CORNERS; turn++) {
            Arrays.fill(costs, 0);
            for (int ahead = 1; ahead < CORNERS; ahead++) {
                int other = rows[(turn + ahead) % CORNERS];
                kernels.addScaled(sign(ahead), cosines, other * order, costs, 0, order);
                costs[other] = Double.POSITIVE_INFINITY;
            }
            int best = 0;
            for (int i = 1; i < order; i++) {
                best = costs[i] < costs[best] ? i : best;
            }
            rows[turn % CORNERS] = best;
            total = turn % CORNERS == 0 ? costs[best] : total + costs[best];
        }
        return total;
    }
}
