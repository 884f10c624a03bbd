package dev.cpf.solvers.auto.internal.small;

import java.util.Arrays;

/** Levenberg-Marquardt descent on |A - B B'| over B &ge; 0. */
final class NewtonDescent {
    /** No error below this can be told from rounding. */
    static final double ROUNDING = 3e-16;

    /** With less, rounding leaves the dual system indefinite. */
    private static final double MIN_DAMPING = 1e-15;
    /** The damping is the error over the boldness, which grows with each good step. */
    private static final double MAX_BOLDNESS = 1e4;

    private static final double MIN_BOLDNESS = 1e-6;
    private static final int BOUND_PASSES = 3;
    private static final int CORRECTIONS = 3;
    private static final int WINDOW = 6;

    /** Which zero entries may become positive. */
    enum Freedom {
        /** All, so that a column can pass from one clique to another. */
        ANY,
        /** Those that leave the product exactly zero wherever A is. */
        CLIQUES,
        /** None. */
        SUPPORT
    }

    private final Target target;
    private final RangePenalty penalty;
    private final Budget budget;
    private final int order;
    private final Freedom freedom;
    private final boolean cliquesOnly;
    private final StepSolver solver;
    private final double[][] scratch;
    private double[][] columns = new double[0][];
    /** What the latest linear model could not remove: the multipliers of the entries of A. */
    private double[][] leftover = new double[0][];

    private double[][] curvature = new double[0][];
    private double error;

    NewtonDescent(Target target, Budget budget, RangePenalty penalty, Freedom freedom) {
        this.penalty = penalty;
        this.target = target;
        this.budget = budget;
        this.order = target.order;
        this.freedom = freedom;
        this.cliquesOnly = freedom != Freedom.ANY && target.pattern.hasZeros();
        long equations = cliquesOnly ? target.equations() : order * (order + 1L) / 2;
        solver = equations <= Target.MAX_EQUATIONS
                ? new DirectStep(order, penalty, budget)
                : new IterativeStep(order, penalty, budget);
        scratch = new double[order][order];
    }

    /** The scaled error, with the penalty, at the end of the last descent. */
    double error() {
        return error;
    }

    /**
     * Descends from a copy of the start.
     *
     * @param goal the error at which to stop
     * @param progress the share of the error that every few steps must remove
     */
    double[][] descend(double[][] start, double goal, double progress, int maxSteps) {
        columns = cliquesOnly ? target.withinCliques(start) : Vectors.copy(start);
        leftover = new double[order][order];
        curvature = new double[order][order];
        error = residual(columns, leftover);
        double[] history = new double[WINDOW];
        double boldness = 10;
        int accepted = 0;
        for (int step = 0; step < maxSteps && error > goal && !budget.exhausted(); step++) {
            budget.countStep();
            double before = error;
            double damping = Math.max(MIN_DAMPING, error / boldness);
            if (tryStep(damping)) {
                boldness = Math.min(Math.min(MAX_BOLDNESS, boldness * 4), error / MIN_DAMPING);
                history[accepted++ % WINDOW] = before;
                if (accepted >= WINDOW && error > (1 - progress) * history[accepted % WINDOW]) {
                    break;
                }
            } else if (boldness < MIN_BOLDNESS || error < 3 * ROUNDING) {
                break;
            } else {
                boldness = Math.min(boldness, error / damping) / 8;
            }
        }
        return columns;
    }

    private boolean tryStep(double damping) {
        double[][] base = Vectors.copy(columns);
        boolean[][] free = new boolean[base.length][order];
        for (int c = 0; c < base.length; c++) {
            for (int i = 0; i < order; i++) {
                free[c][i] = base[c][i] > 0;
            }
            if (freedom != Freedom.SUPPORT) {
                release(base[c], free[c]);
            }
        }
        double[][] step;
        int pass = 0;
        do {
            if (!solver.prepare(base, indices(free), curvature, damping)) {
                return false;
            }
            residual(base, leftover);
            step = solver.solve(leftover, true);
        } while (++pass < BOUND_PASSES && pinCrossings(base, step, free));
        return acceptCorrected(moved(base, step));
    }

    /** Frees the zero entries that the multipliers pull upwards, the strongest first. */
    private void release(double[] column, boolean[] free) {
        double[] pull = penalty.slope(column);
        for (int i = 0; i < order; i++) {
            pull[i] = free[i] ? Double.MAX_VALUE : Math.max(0, Vectors.dot(leftover[i], column) - pull[i]);
        }
        if (cliquesOnly) {
            target.pattern.trimToClique(pull);
        }
        for (int i = 0; i < order; i++) {
            free[i] = pull[i] > 0;
        }
    }

    /** Fixes at zero the entries that the step would make negative, and says whether there were any. */
    private boolean pinCrossings(double[][] base, double[][] step, boolean[][] free) {
        boolean pinned = false;
        for (int c = 0; c < base.length; c++) {
            for (int i = 0; i < order; i++) {
                if (base[c][i] + step[c][i] < 0) {
                    base[c][i] = 0;
                    free[c][i] = false;
                    pinned = true;
                }
            }
        }
        return pinned;
    }

    /** A long step along a curved valley ends on its wall. Further solves with the same system lead back down. */
    private boolean acceptCorrected(double[][] first) {
        double[][] trial = first;
        double trialError = residual(trial, scratch);
        // An iterative solve costs as much as a new step, so it is only spent on a rescue.
        int corrections = solver instanceof DirectStep ? CORRECTIONS : trialError < error ? 0 : 1;
        for (int k = 0; k < corrections; k++) {
            for (int i = 0; i < order; i++) {
                Vectors.addScaled(scratch[i], -1, leftover[i]);
            }
            double[][] corrected = moved(trial, solver.solve(scratch, false));
            double correctedError = residual(corrected, scratch);
            if (!(correctedError < trialError)) {
                break;
            }
            trial = corrected;
            trialError = correctedError;
        }
        if (!(trialError < error)) {
            return false;
        }
        columns = trial;
        error = trialError;
        curvature = Vectors.copy(leftover);
        return true;
    }

    private double residual(double[][] factor, double[][] residual) {
        budget.spend((factor.length + 2L) * order * (order + 8));
        double plain = target.residual(factor, residual);
        return Math.sqrt(plain * plain + 2 * penalty.value(factor) / (target.norm * target.norm));
    }

    private double[][] moved(double[][] from, double[][] step) {
        double[][] result = new double[from.length][order];
        for (int c = 0; c < from.length; c++) {
            for (int i = 0; i < order; i++) {
                result[c][i] = Math.max(0, from[c][i] + step[c][i]);
            }
        }
        return result;
    }

    private int[][] indices(boolean[][] free) {
        int[][] indices = new int[free.length][];
        int[] rows = new int[order];
        for (int c = 0; c < free.length; c++) {
            int count = 0;
            for (int i = 0; i < order; i++) {
                if (free[c][i]) {
                    rows[count++] = i;
                }
            }
            indices[c] = Arrays.copyOf(rows, count);
        }
        return indices;
    }
}
