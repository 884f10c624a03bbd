package dev.cpf.solvers.auto.internal.small;

import dev.cpf.api.DenseMatrix;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Takes a nearly exact factor to full precision by damped Newton steps on its entries.
 *
 * <p>At a degenerate solution the error is a high power of the distance to it, and the steps stall. Two guesses at where
 * they are heading then help: tiny entries and differences between columns are really zero, and the path goes on as it
 * began. A guess is kept if a descent from it ends lower.
 */
public final class EntryPolish {
    private static final int MAX_STEPS = 300;
    private static final int MAX_JUMPS = 8;
    private static final double BRISK = 0.6;
    private static final double PATIENT = 0.2;
    private static final double FULL_PRECISION = 4e-15;
    private static final double NEARLY_EXACT = 1e-8;
    private static final double[] THRESHOLDS = {3e-5, 2e-3, 5e-2};

    private final Target target;
    private final Budget budget;
    private double[][] columns;
    private double error;

    private EntryPolish(Target target, double[][] columns, Budget budget) {
        this.target = target;
        this.columns = columns;
        this.budget = budget;
        error = target.error(columns);
    }

    /**
     * Polishes B. Columns that vanish or merge are left out. The zeros of A are imposed first, so a B far from any
     * factor may come back worse.
     *
     * @param a symmetric and nonnegative with a positive diagonal
     * @param work about how many multiply-adds may be spent
     */
    public static Fit polish(DenseMatrix a, DenseMatrix b, long work, BooleanSupplier stop) {
        Target target = new Target(a);
        Budget budget = new Budget(work, stop);
        return target.fit(finish(target, target.columnsOf(b), budget), budget, false);
    }

    /** The best factor near the given one whose product has the zeros of A. */
    static double[][] finish(Target target, double[][] start, Budget budget) {
        EntryPolish polish = new EntryPolish(target, target.withinCliques(start), budget);
        if (polish.unfinished()) {
            polish.offer(polish.descend(start, NewtonDescent.Freedom.CLIQUES));
        }
        for (double threshold : THRESHOLDS) {
            if (polish.unfinished() && polish.error < threshold * threshold) {
                polish.simplify(threshold);
            }
        }
        if (polish.unfinished()) {
            // Without the penalty, which is wrong for a matrix that is only nearly singular.
            polish.offer(new NewtonDescent(target, budget, new RangePenalty(), NewtonDescent.Freedom.CLIQUES)
                    .descend(polish.columns, NewtonDescent.ROUNDING, PATIENT, MAX_STEPS));
        }
        polish.followValley();
        return Vectors.withoutZeros(polish.columns);
    }

    private boolean unfinished() {
        return error > FULL_PRECISION && !budget.exhausted();
    }

    private double[][] descend(double[][] start, NewtonDescent.Freedom freedom) {
        return new NewtonDescent(target, budget, target.penalty, freedom)
                .descend(start, NewtonDescent.ROUNDING, BRISK, MAX_STEPS);
    }

    private boolean offer(double[][] candidate) {
        double candidateError = target.error(candidate);
        if (!(candidateError < error)) {
            return false;
        }
        columns = candidate;
        error = candidateError;
        return true;
    }

    /** Merges the columns that differ by less than the threshold, and clears the entries below it. */
    private void simplify(double threshold) {
        double[][] simpler = Vectors.copy(Merging.nearlyParallel(columns, threshold * threshold, budget));
        for (double[] column : simpler) {
            for (int i = 0; i < column.length; i++) {
                column[i] = column[i] < threshold ? 0 : column[i];
            }
        }
        if (!Arrays.deepEquals(simpler, columns)) {
            offer(descend(simpler, NewtonDescent.Freedom.SUPPORT));
        }
    }

    /** Extrapolates the path of a stalled descent, taking the error to be the fourth power of the distance left. */
    private void followValley() {
        double reach = 0.7;
        for (int jump = 0; jump < MAX_JUMPS && unfinished() && error < NEARLY_EXACT && reach > 0.05; jump++) {
            double[][] earlier = columns;
            double earlierError = error;
            if (!offer(descend(earlier, NewtonDescent.Freedom.CLIQUES)) || !unfinished()) {
                return;
            }
            double shrinkage = Math.sqrt(Math.sqrt(error / earlierError));
            double leap = reach * Math.min(1e4, shrinkage / (1 - shrinkage));
            double[][] ahead = Vectors.copy(columns);
            for (int c = 0; c < ahead.length; c++) {
                for (int i = 0; i < target.order; i++) {
                    ahead[c][i] = Math.max(0, columns[c][i] + leap * (columns[c][i] - earlier[c][i]));
                }
            }
            if (!offer(descend(ahead, NewtonDescent.Freedom.CLIQUES))) {
                reach /= 3;
            }
        }
    }
}
