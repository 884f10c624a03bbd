package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.core.internal.linear.SparseCholesky;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a positive d with N d &le; d, where N holds the weights of a connected graph. One exists exactly when the
 * comparison matrix I - N is semidefinite, and scaling rows and columns by it makes I + N diagonally dominant.
 */
final class DominantScaling {
    private static final double ROUNDING = 4e-16;
    /** They are the cheap first try, so they need not converge where the gap is small. */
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
        double[] scaling = ones();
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
        double[] scaling = solveShifted(ROUNDING);
        if (scaling != null) {
            return scaling;
        }
        double[] loosest = solveShifted(tolerance);
        if (loosest == null) {
            indefinite = eliminate(tolerance + graph.order * ROUNDING).verdict() == SparseCholesky.Verdict.NOT_DEFINITE;
            return null;
        }
        for (double shift = 4 * ROUNDING; shift < tolerance && scaling == null; shift *= 4) {
            scaling = solveShifted(shift);
        }
        return scaling == null ? loosest : scaling;
    }

    /** Solves ((1 + shift) I - N) d = 1 if that matrix is definite. Only the pivots involve a cancellation. */
    private double @Nullable [] solveShifted(double shift) {
        SparseCholesky cholesky = eliminate(shift);
        if (cholesky.verdict() != SparseCholesky.Verdict.DEFINITE) {
            return null;
        }
        double[] scaling = ones();
        cholesky.solve(scaling);
        return scaling;
    }

    private SparseCholesky eliminate(double shift) {
        double[][] entries = new double[graph.order][];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = Vectors.times(graph.weights[i], -1);
        }
        return new SparseCholesky(graph.neighbours, entries, ones(), shift, stop);
    }

    private double[] ones() {
        double[] ones = new double[graph.order];
        Arrays.fill(ones, 1);
        return ones;
    }
}
