package dev.cpf.solvers.auto.internal.structure;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a positive d with N d &le; d, where N holds the weights of a connected graph. One exists exactly when the
 * comparison matrix I - N is semidefinite, and scaling rows and columns by it makes I + N diagonally dominant.
 */
final class DominantScaling {
    private static final double ROUNDING = 4e-16;
    private static final int POWER_STEPS = 60;

    private final WeightedGraph graph;
    private final double tolerance;
    private final BooleanSupplier stop;
    private boolean indefinite;

    DominantScaling(WeightedGraph graph, double tolerance, BooleanSupplier stop) {
        this.graph = graph;
        this.tolerance = Math.max(tolerance, ROUNDING);
        this.stop = stop;
    }

    /** Whether the search failed on an eigenvalue of I - N below -tolerance, by more than rounding explains. */
    boolean indefinite() {
        return indefinite;
    }

    /** A d with N d &le; (1 + e) d, where e is within the tolerance and near the least possible. */
    double @Nullable [] find() {
        double[] scaling = new double[graph.order];
        Arrays.fill(scaling, 1);
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] next = new double[graph.order];
            boolean dominant = true;
            for (int i = 0; i < graph.order; i++) {
                double product = graph.rowTimes(i, scaling);
                dominant &= product <= (1 + ROUNDING) * scaling[i];
                // The average keeps the iteration from swinging between the sides of a bipartite graph.
                next[i] = (product + scaling[i]) / 2;
            }
            if (dominant) {
                return scaling;
            }
            if (refutedBy(scaling) || stop.getAsBoolean()) {
                return null;
            }
            scaling = next;
        }
        return byElimination();
    }

    private boolean refutedBy(double[] vector) {
        double form = 0;
        double square = 0;
        for (int i = 0; i < graph.order; i++) {
            form += vector[i] * (vector[i] - graph.rowTimes(i, vector));
            square += vector[i] * vector[i];
        }
        indefinite = form < -(tolerance + graph.order * ROUNDING) * square;
        return indefinite;
    }

    private double @Nullable [] byElimination() {
        // Far vertices go first, which causes no fill in a tree and little in a narrow graph.
        int[] sequence = graph.breadthFirst(new int[] {0}, new int[graph.order]);
        double[] scaling = solveShifted(sequence, ROUNDING);
        if (scaling != null) {
            return scaling;
        }
        double[] loosest = solveShifted(sequence, tolerance);
        if (loosest == null) {
            indefinite = solveShifted(sequence, tolerance + graph.order * ROUNDING) == null && !stop.getAsBoolean();
            return null;
        }
        for (double shift = 4 * ROUNDING; shift < tolerance && scaling == null; shift *= 4) {
            scaling = solveShifted(sequence, shift);
        }
        return scaling == null ? loosest : scaling;
    }

    /** Solves ((1 + shift) I - N) d = 1 if that matrix is definite. Only the pivots involve a subtraction. */
    private double @Nullable [] solveShifted(int[] sequence, double shift) {
        int order = graph.order;
        double[][] lower = lowerTriangle(sequence);
        double[] pivots = new double[order];
        double[] solution = new double[order];
        Arrays.fill(solution, 1);
        for (int k = order - 1; k >= 0; k--) {
            double[] row = lower[k];
            pivots[k] = 1 - row[k] + shift;
            if (!(pivots[k] > 0) || stop.getAsBoolean()) {
                return null;
            }
            for (int i = 0; i < k; i++) {
                if (row[i] != 0) {
                    double multiplier = row[i] / pivots[k];
                    double[] target = lower[i];
                    for (int j = 0; j <= i; j++) {
                        target[j] += multiplier * row[j];
                    }
                    solution[i] += multiplier * solution[k];
                }
            }
        }
        double[] scaling = new double[order];
        for (int k = 0; k < order; k++) {
            for (int i = 0; i < k; i++) {
                solution[k] += lower[k][i] * solution[i];
            }
            solution[k] /= pivots[k];
            scaling[sequence[k]] = solution[k];
        }
        return scaling;
    }

    private double[][] lowerTriangle(int[] sequence) {
        int[] position = new int[graph.order];
        for (int k = 0; k < graph.order; k++) {
            position[sequence[k]] = k;
        }
        double[][] lower = new double[graph.order][];
        for (int k = 0; k < graph.order; k++) {
            lower[k] = new double[k + 1];
            int[] neighbours = graph.neighbours[sequence[k]];
            for (int slot = 0; slot < neighbours.length; slot++) {
                if (position[neighbours[slot]] < k) {
                    lower[k][position[neighbours[slot]]] = graph.weights[sequence[k]][slot];
                }
            }
        }
        return lower;
    }
}
