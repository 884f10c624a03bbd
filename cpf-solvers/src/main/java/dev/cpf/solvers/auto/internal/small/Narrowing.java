package dev.cpf.solvers.auto.internal.small;

import dev.cpf.api.DenseMatrix;
import java.util.ArrayDeque;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * Turns an exact factor into one with fewer columns.
 *
 * <p>It merges the columns that differ least and descends to a factor again, many at a time while that works. Where
 * even one merge ends in a local minimum, {@link Hopping} takes over.
 */
public final class Narrowing {
    private final Target target;
    private final Budget budget;
    private final RandomGenerator random;
    private final double tolerance;
    private final Hopping hopping;

    Narrowing(Target target, Budget budget, RandomGenerator random, double tolerance) {
        this.target = target;
        this.budget = budget;
        this.random = random;
        this.tolerance = tolerance;
        hopping = new Hopping(target, budget, random, tolerance);
    }

    /**
     * Narrows B until it has at most {@code columns} columns or the work is spent.
     *
     * @param a symmetric and nonnegative with a positive diagonal
     * @param b a factor of A within the tolerance
     * @param columns the count at which to stop: the one wanted, or a lower bound on the cp-rank
     * @param work about how many multiply-adds may be spent
     * @return the narrowest factor found within the tolerance, which may be no narrower than B
     */
    public static Fit narrow(
            DenseMatrix a,
            DenseMatrix b,
            int columns,
            double tolerance,
            RandomGenerator random,
            long work,
            BooleanSupplier stop) {
        Target target = new Target(a);
        Budget budget = new Budget(work, stop);
        Narrowing narrowing = new Narrowing(target, budget, random, tolerance);
        double[][] exact = Vectors.withoutZeros(target.withinCliques(target.columnsOf(b)));
        if (exact.length > target.equations() && target.equations() <= Target.MAX_EQUATIONS) {
            // Caratheodory's theorem: no more columns are needed than A has positive entries on and below the diagonal.
            exact = Reweighting.of(target, exact, new double[0][], budget);
        }
        while (true) {
            double[][] merged = narrowing.byMerging(exact, columns);
            exact = target.error(merged) <= Math.max(tolerance, target.error(exact)) ? merged : exact;
            if (exact.length <= Math.max(1, columns) || budget.exhausted()) {
                return target.fit(exact, budget, false);
            }
            double[][] narrower = narrowing.hopping.search(exact, exact.length - 1);
            exact = target.error(narrower) <= tolerance ? narrower : exact;
        }
    }

    /** An exact factor within the count if one is found, and otherwise the closest product of that many columns. */
    double[][] toAtMost(double[][] start, int count) {
        double[][] columns = start;
        while (columns.length > count) {
            columns = hopping.search(columns, budget.exhausted() ? count : columns.length - 1);
            if (columns.length > count) {
                columns = byMerging(columns, count);
            }
        }
        return columns;
    }

    /**
     * Merges towards {@code count} columns for as long as plain descent recovers. Only the end is polished, since a wide
     * factor is more degenerate and costs more to polish.
     *
     * @return the narrowest factor on the way that polishes to the tolerance, or else the most accurate one
     */
    double[][] byMerging(double[][] start, int count) {
        ArrayDeque<double[][]> path = new ArrayDeque<>();
        path.push(start);
        double[][] columns = start;
        int stride = columns.length;
        while (columns.length > Math.max(1, count) && stride > 0 && !budget.exhausted()) {
            stride = Math.min(stride, Math.max(1, (columns.length - count) / 2));
            double[][] trial = hopping.settle(Merging.down(columns, columns.length - stride, 0, random, budget));
            if (target.error(trial) <= Math.max(Hopping.PROMISING, tolerance)) {
                columns = trial;
                path.push(trial);
            } else {
                stride /= 2;
            }
        }
        double[][] best = start;
        for (double[][] promising : path) {
            double[][] polished = EntryPolish.finish(target, promising, budget);
            if (target.error(polished) <= tolerance) {
                return polished;
            }
            best = target.error(polished) < target.error(best) ? polished : best;
        }
        return best;
    }
}
