package dev.cpf.proof.internal.common;

import dev.cpf.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The negative local minima of x' Z x on the simplex, in floating point.
 *
 * <p>Adding a constant to every entry of Z adds it to every value. Once all values are positive, the supports on which
 * the form is strictly convex are the definite ones, so a Cholesky factor that grows and shrinks visits them all.
 */
public final class SimplexMinima {
    /** Supports are sets of bits in a {@code long}. */
    public static final int MAX_ORDER = Long.SIZE;

    private static final double SINGULAR = 1e-14;

    private final double[][] z;
    private final long[] compatible;
    private final double shift;
    private final Budget budget;
    private final int[] support;
    private final double[][] cholesky;
    private final double[] forward;
    private final double[] solution;
    private final List<Minimum> minima = new ArrayList<>();
    private double lowest;
    private long work;
    private boolean complete = true;

    /** A point of the simplex and its value. */
    public static final class Minimum implements Comparable<Minimum> {
        private final double[] point;
        private final double value;

        Minimum(double[] point, double value) {
            this.point = point;
            this.value = value;
        }

        public double[] point() {
            return point;
        }

        @Override
        public int compareTo(Minimum other) {
            return Double.compare(value, other.value);
        }
    }

    /**
     * Enumerates the supports in which every two indices are compatible.
     *
     * @param compatible for each index, a bit for every index that may stand beside it
     */
    public SimplexMinima(double[][] z, long[] compatible, Budget budget) {
        int order = z.length;
        double smallest = 0;
        for (double[] row : z) {
            for (double entry : row) {
                smallest = Math.min(smallest, entry);
            }
        }
        this.z = z;
        this.compatible = compatible;
        this.shift = -1.01 * smallest;
        this.budget = budget;
        this.support = new int[order];
        this.cholesky = new double[order][order];
        this.forward = new double[order];
        this.solution = new double[order];
        if (smallest < 0) {
            extend(0, -1L >>> (MAX_ORDER - order), -1L, 0);
        }
        budget.spend(work);
        Collections.sort(minima);
    }

    /** Enumerates all supports. */
    public static SimplexMinima of(double[][] z, Budget budget) {
        long[] compatible = new long[z.length];
        Arrays.fill(compatible, -1L);
        return new SimplexMinima(z, compatible, budget);
    }

    /** At most this many minima, the lowest first. */
    public List<Minimum> best(int count) {
        return minima.subList(0, Math.min(count, minima.size()));
    }

    /** The least value on the simplex, or 0 if that is positive. */
    public double lowest() {
        return lowest;
    }

    /** False if the budget cut the enumeration short. */
    public boolean isComplete() {
        return complete;
    }

    private void extend(int size, long candidates, long neighbours, double total) {
        for (long rest = candidates; rest != 0 && complete; rest &= rest - 1) {
            int j = Long.numberOfTrailingZeros(rest);
            work += 20 + (long) size * size;
            if (work > 1 << 22) {
                budget.spend(work);
                work = 0;
                complete = !budget.isSpent();
            }
            if (append(size, j)) {
                double larger = total + forward[size] * forward[size];
                long beside = neighbours & compatible[j];
                if (1 / larger < shift) {
                    examine(size + 1, beside, larger);
                }
                extend(size + 1, rest & (rest - 1) & beside, beside, larger);
            }
        }
    }

    /** Adds a row to the factor L and to the solution of L y = 1, unless the support stops being definite. */
    private boolean append(int size, int j) {
        double[] row = cholesky[size];
        double pivot = z[j][j] + shift;
        double remainder = 1;
        for (int k = 0; k < size; k++) {
            double entry = z[j][support[k]] + shift;
            for (int l = 0; l < k; l++) {
                entry -= row[l] * cholesky[k][l];
            }
            row[k] = entry / cholesky[k][k];
            pivot -= row[k] * row[k];
            remainder -= row[k] * forward[k];
        }
        if (!(pivot > SINGULAR * (z[j][j] + shift))) {
            return false;
        }
        support[size] = j;
        row[size] = Math.sqrt(pivot);
        forward[size] = remainder / row[size];
        return true;
    }

    /** Keeps the support's stationary point if it is positive and no neighbour leads further down. */
    private void examine(int size, long neighbours, double total) {
        for (int k = size - 1; k >= 0; k--) {
            double entry = forward[k];
            for (int l = k + 1; l < size; l++) {
                entry -= cholesky[l][k] * solution[l];
            }
            if (!(entry > 0)) {
                return;
            }
            solution[k] = entry / cholesky[k][k];
        }
        double value = 1 / total - shift;
        lowest = Math.min(lowest, value);
        double[] point = new double[z.length];
        for (int k = 0; k < size; k++) {
            point[support[k]] = solution[k] / total;
        }
        for (int j = 0; j < z.length; j++) {
            if (point[j] == 0 && (neighbours >>> j & 1) != 0 && Vectors.dot(z[j], point) < value - 1e-12 * shift) {
                return;
            }
        }
        minima.add(new Minimum(point, value));
    }
}
