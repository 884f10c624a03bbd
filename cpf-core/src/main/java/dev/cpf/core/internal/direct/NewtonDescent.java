package dev.cpf.core.internal.direct;

import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Levenberg-Marquardt descent over {@code B >= 0}, with every column on a clique. Where the solution is degenerate, a
 * first-order descent crawls and this one still gains a fixed share of the error in each step.
 */
final class NewtonDescent {
    /** With less, rounding leaves the dual system indefinite. */
    private static final double MIN_DAMPING = 1e-15;

    /** The damping is the error over the boldness, which grows with each good step between these bounds. */
    private static final double MAX_BOLDNESS = 1e4;

    private static final double MIN_BOLDNESS = 1e-6;

    /** Each pass that pins entries at zero factors the system again, and each correction only solves it. */
    private static final int BOUND_PASSES = 3;

    private static final int CORRECTIONS = 3;
    /** A safety net: the test of progress ends a descent long before. */
    private static final int MAX_STEPS = 150;

    /** Progress is judged over this many steps, since one that changes the support may gain little. */
    private static final int WINDOW = 4;

    private final Graph graph;
    private final Kernels kernels;
    private final Budget budget;
    private final NewtonSystem system;
    private final double[] nullPrices;
    private final double norm;
    private List<Column> columns = List.of();

    /** What the latest linear model could not remove: the multipliers of the entries of A. */
    private double[] leftover = {};

    private double[] curvature = {};
    private double error;

    NewtonDescent(Graph graph, double[] nullProjector, LinearAlgebra algebra, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        kernels = algebra.kernels();
        system = new NewtonSystem(graph, nullProjector, algebra, budget);
        nullPrices = nullProjector.length > 0 ? graph.gather(nullProjector, -1) : new double[graph.entries.length];
        norm = Math.sqrt(kernels.dot(graph.entries, graph.entries));
    }

    /**
     * @param goal the error at which to stop
     * @param progress the share of the error that every few steps must remove
     * @param mayGrow whether zero entries may become positive
     */
    List<Column> descend(List<Column> start, double goal, double progress, boolean mayGrow) {
        columns = graph.trimmed(start);
        leftover = graph.residual(columns, budget);
        curvature = new double[leftover.length];
        error = error(columns, leftover);
        double[] history = new double[WINDOW];
        double boldness = 10;
        int accepted = 0;
        for (int step = 0; step < MAX_STEPS && error > goal && !budget.isSpent(); step++) {
            budget.countStep();
            double before = error;
            double damping = Math.max(MIN_DAMPING, error / boldness);
            if (tryStep(damping, mayGrow)) {
                boldness = Math.min(Math.min(MAX_BOLDNESS, boldness * 4), error / MIN_DAMPING);
                history[accepted++ % WINDOW] = before;
                if (accepted >= WINDOW && error > (1 - progress) * history[accepted % WINDOW]) {
                    break;
                }
            } else if (boldness < MIN_BOLDNESS || error < 3 * Trial.ROUNDING) {
                break;
            } else {
                boldness = Math.min(boldness, error / damping) / 8;
            }
        }
        return columns;
    }

    /** The prices at the end of the last descent. */
    double[] prices() {
        double[] prices = nullPrices.clone();
        kernels.addScaled(1, leftover, prices);
        return prices;
    }

    private boolean tryStep(double damping, boolean mayGrow) {
        double[] prices = prices();
        List<Column> base = new ArrayList<>();
        for (Column column : columns) {
            base.add(mayGrow ? graph.extended(column, prices, 0, budget) : column);
        }
        double[][] step;
        int pass = 0;
        do {
            if (!system.prepare(base, curvature, damping)) {
                return false;
            }
            leftover = graph.residual(base, budget);
            step = system.solve(leftover, true);
        } while (++pass < BOUND_PASSES && pinCrossings(base, step));
        return acceptCorrected(moved(base, step));
    }

    /** Fixes at zero the entries that the step would make negative, and says whether there were any. */
    private static boolean pinCrossings(List<Column> base, double[][] step) {
        boolean pinned = false;
        for (int c = 0; c < step.length; c++) {
            Column column = base.get(c);
            int[] rows = new int[column.size()];
            double[] values = new double[rows.length];
            int count = 0;
            for (int k = 0; k < rows.length; k++) {
                rows[count] = column.rows[k];
                values[count] = column.values[k];
                count += column.values[k] + step[c][k] < 0 ? 0 : 1;
            }
            pinned |= count < rows.length;
            base.set(c, new Column(Arrays.copyOf(rows, count), Arrays.copyOf(values, count)));
        }
        return pinned;
    }

    /** A long step along a curved valley ends on its wall. Further solves with the same system lead back down. */
    private boolean acceptCorrected(List<Column> first) {
        List<Column> trial = first;
        double[] residual = graph.residual(trial, budget);
        double trialError = error(trial, residual);
        for (int k = 0; k < CORRECTIONS; k++) {
            kernels.addScaled(-1, leftover, residual);
            List<Column> corrected = moved(trial, system.solve(residual, false));
            residual = graph.residual(corrected, budget);
            double correctedError = error(corrected, residual);
            if (!(correctedError < trialError)) {
                break;
            }
            trial = corrected;
            trialError = correctedError;
        }
        if (!(trialError < error)) {
            return false;
        }
        Support support = Support.of(trial);
        columns = support.columns(support.values);
        error = trialError;
        curvature = leftover.clone();
        return true;
    }

    private double error(List<Column> factor, double[] residual) {
        double squares = kernels.dot(residual, residual);
        for (Column column : factor) {
            double[] outside = system.outside(column);
            squares += 2 * kernels.dot(outside, outside);
        }
        return Math.sqrt(squares) / norm;
    }

    private static List<Column> moved(List<Column> from, double[][] step) {
        List<Column> result = new ArrayList<>();
        for (int c = 0; c < step.length; c++) {
            double[] values = from.get(c).values.clone();
            for (int k = 0; k < values.length; k++) {
                values[k] = Math.max(0, values[k] + step[c][k]);
            }
            result.add(new Column(from.get(c).rows, values));
        }
        return result;
    }
}
