package dev.cpf.proof.internal.common;

import dev.cpf.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Finds the submatrices of order 5 that may not be CP.
 *
 * <p>A doubly nonnegative matrix of order 5 that is not CP is cut off by a Horn or Hildebrand matrix. Each of those
 * follows a cycle of the five rows, and is semidefinite without any one row but for the entry between that row's two
 * neighbours. So at every corner of the cycle the neighbours have a negative partial correlation: the angle is obtuse.
 * Few cycles pass this test, and the Horn matrix ranks those that do.
 */
public final class Pentagons {
    private static final int DESCENT_STEPS = 8;

    private final double[][] a;
    private final BitSet[][] obtuse;
    private final int count;
    private final PriorityQueue<Suspect> suspects = new PriorityQueue<>(Collections.reverseOrder());

    private static final class Suspect implements Comparable<Suspect> {
        private final int[] cycle;
        private final double score;

        Suspect(int[] cycle, double score) {
            this.cycle = cycle;
            this.score = score;
        }

        @Override
        public int compareTo(Suspect other) {
            return Double.compare(score, other.score);
        }
    }

    private Pentagons(double[][] a, int count) {
        this.a = a;
        this.count = count;
        this.obtuse = new BitSet[a.length][a.length];
        for (int corner = 0; corner < a.length; corner++) {
            for (int from = 0; from < a.length; from++) {
                obtuse[corner][from] = new BitSet(a.length);
                for (int to = 0; to < a.length; to++) {
                    if (to != from && a[from][to] < a[corner][from] * a[corner][to]) {
                        obtuse[corner][from].set(to);
                    }
                }
            }
        }
    }

    /** At most {@code count} cycles through five of the given rows of a unit-diagonal matrix, the likeliest first. */
    public static List<int[]> mostSuspect(double[][] unit, int[] rows, int count, Budget budget) {
        Pentagons scan = new Pentagons(Vectors.submatrix(unit, rows), count);
        for (int first = 0; first < rows.length; first++) {
            for (int second = first + 1; second < rows.length && !budget.isSpent(); second++) {
                budget.spend(scan.completeCycles(first, second));
            }
        }
        List<int[]> cycles = new ArrayList<>();
        while (!scan.suspects.isEmpty()) {
            int[] cycle = scan.suspects.remove().cycle;
            for (int k = 0; k < cycle.length; k++) {
                cycle[k] = rows[cycle[k]];
            }
            cycles.add(cycle);
        }
        Collections.reverse(cycles);
        return cycles;
    }

    /** Visits each cycle once, from its lowest row toward that row's lower neighbour. Returns the work done. */
    private long completeCycles(int first, int second) {
        long work = 0;
        BitSet thirds = obtuse[second][first];
        BitSet fifths = obtuse[first][second];
        for (int fifth = fifths.nextSetBit(second + 1); fifth >= 0; fifth = fifths.nextSetBit(fifth + 1)) {
            for (int third = thirds.nextSetBit(first + 1); third >= 0; third = thirds.nextSetBit(third + 1)) {
                BitSet fourths = obtuse[third][second];
                work += 4;
                if (third == fifth || !fourths.intersects(obtuse[fifth][first])) {
                    continue;
                }
                for (int fourth = fourths.nextSetBit(first + 1); fourth >= 0; fourth = fourths.nextSetBit(fourth + 1)) {
                    work += 4;
                    if (obtuse[fifth][first].get(fourth) && obtuse[fourth][third].get(fifth)) {
                        work += 40 * DESCENT_STEPS;
                        offer(new int[] {first, second, third, fourth, fifth});
                    }
                }
            }
        }
        return work;
    }

    private void offer(int[] cycle) {
        double score = hornScore(cycle);
        if (suspects.size() < count || score < suspects.element().score) {
            suspects.add(new Suspect(cycle, score));
            if (suspects.size() > count) {
                suspects.remove();
            }
        }
    }

    /** The inner product with the Horn matrix, after a few steps toward its best scaling. Negative means not CP. */
    private double hornScore(int[] cycle) {
        double[][] signed = Vectors.submatrix(a, cycle);
        for (int k = 0; k < cycle.length; k++) {
            int next = (k + 1) % cycle.length;
            signed[k][next] = -signed[k][next];
            signed[next][k] = signed[k][next];
        }
        double[] scaling = {1, 1, 1, 1, 1};
        for (int step = 0; step < DESCENT_STEPS; step++) {
            for (int k = 0; k < scaling.length; k++) {
                scaling[k] = Math.max(0, scaling[k] - Vectors.dot(signed[k], scaling));
            }
        }
        double score = Vectors.quotient(signed, scaling);
        return Double.isNaN(score) ? 1 : score;
    }
}
