package dev.cpf.solvers.auto.internal.small;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.structure.ZeroPattern;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * Factors a small matrix by growing a pool of columns.
 *
 * <p>Each round adds the columns that the residual asks for and gives all their best lengths. That problem is convex,
 * so no local minimum can hold it, but it closes in on the boundary of the cone slowly. Newton descent, which also
 * turns the columns, is tried at growing intervals and ends the search.
 */
public final class ColumnGeneration {
    private static final int FIRST_DESCENT = 6;
    private static final double PROGRESS = 0.3;
    private static final int MAX_STEPS = 100;
    /** A smaller distance from the cone could be rounding. */
    private static final double LEAST_DISTANCE = 1e-13;

    private final Target target;
    private final Budget budget;
    private final double tolerance;
    private final Pricing pricing;
    private boolean outside;

    private ColumnGeneration(Target target, Budget budget, RandomGenerator random, double tolerance) {
        this.target = target;
        this.budget = budget;
        this.tolerance = tolerance;
        pricing = new Pricing(target, budget, random);
    }

    /** Whether A has few enough positive entries for this search: any matrix to order 34, and larger sparse ones. */
    public static boolean suits(DenseMatrix a) {
        return a.rows() <= Target.MAX_EQUATIONS && a.rows() + ZeroPattern.of(a).edges() <= Target.MAX_EQUATIONS;
    }

    /**
     * Looks for a factor with at most {@code maxColumns} columns.
     *
     * @param a symmetric and nonnegative with a positive diagonal
     * @param maxColumns {@link Integer#MAX_VALUE} for any count; columns that merge easily are still merged
     * @param work about how many multiply-adds may be spent
     * @return the best factor found within the count, whether or not it meets the tolerance
     */
    public static Fit factor(
            DenseMatrix a, int maxColumns, double tolerance, RandomGenerator random, long work, BooleanSupplier stop) {
        Target target = new Target(a);
        Budget budget = new Budget(work, stop);
        ColumnGeneration search = new ColumnGeneration(target, budget, random, tolerance);
        Narrowing narrowing = new Narrowing(target, budget, random, tolerance);
        int wanted = maxColumns == Integer.MAX_VALUE ? target.penalty.rank() : maxColumns;
        double[][] best = new double[0][];
        // A random pool to start from makes seeds differ, where A has more than one factor.
        double[][] columns = new double[target.order][];
        for (int c = 0; c < columns.length; c++) {
            columns[c] = Vectors.scaled(0.5, target.randomColumn(random));
        }
        double goal = Math.max(Hopping.PROMISING / 10, tolerance);
        for (int pass = 0; target.error(best) > tolerance && !search.outside && !budget.exhausted(); pass++) {
            columns = search.generate(columns, goal);
            if (!search.outside && target.error(columns) <= Math.max(Hopping.PROMISING, tolerance)) {
                columns = narrowing.byMerging(columns, wanted);
            }
            best = target.error(columns) < target.error(best) ? columns : best;
            // What would not polish may lack a short column, or be a bad approach to a degenerate solution.
            goal = Math.max(tolerance, Math.min(goal, target.error(columns) / 100));
            if (pass % 2 == 1) {
                columns = Merging.down(columns, 1 + random.nextInt(Math.max(1, columns.length)), 8, random, budget);
                columns = target.withinCliques(columns);
            }
        }
        if (best.length > maxColumns) {
            best = search.outside
                    ? EntryPolish.finish(target, Merging.down(best, maxColumns, 0, random, budget), budget)
                    : narrowing.toAtMost(best, maxColumns);
        }
        return target.fit(best, budget, search.outside);
    }

    /** Runs until the error is at the goal or has stopped falling. */
    private double[][] generate(double[][] start, double goal) {
        NewtonDescent descent = new NewtonDescent(target, budget, target.penalty, NewtonDescent.Freedom.CLIQUES);
        double[][] residual = new double[target.order][target.order];
        double[][] columns = start;
        double lastError = Double.POSITIVE_INFINITY;
        int nextDescent = FIRST_DESCENT;
        for (int round = 1; !budget.exhausted(); round++) {
            target.residual(columns, residual);
            target.penalty.subtractFrom(residual);
            double[][] added = pricing.improving(residual, columns, target.order + target.equations() / 2);
            if (separates(residual)) {
                outside = true;
                break;
            }
            columns = Reweighting.of(target, columns, added, budget);
            if (round >= nextDescent || added.length == 0) {
                nextDescent = round + 4 + round / 4;
                columns = Vectors.withoutZeros(descent.descend(columns, goal, PROGRESS, MAX_STEPS));
                double error = descent.error();
                if (error <= goal || error > (error < Hopping.PROMISING ? 0.5 : 0.999) * lastError) {
                    break;
                }
                lastError = error;
            }
        }
        return columns;
    }

    /** Whether the residual, which is nearly nonpositive on every column, keeps all products away from A. */
    private boolean separates(double[][] residual) {
        double sum = 0;
        for (double[] row : target.entries) {
            for (double entry : row) {
                sum += entry;
            }
        }
        // The squared entry sums of a factor's columns add up to the entry sum of its product.
        double gap = Vectors.dot(residual, target.entries) - 2 * pricing.ceiling() * sum;
        return gap > Math.max(tolerance, LEAST_DISTANCE) * target.norm * Math.sqrt(Vectors.dot(residual, residual));
    }
}
