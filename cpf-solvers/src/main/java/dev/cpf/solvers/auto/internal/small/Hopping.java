package dev.cpf.solvers.auto.internal.small;

import java.util.random.RandomGenerator;

/**
 * Looks for an exact factor of a fixed width by moving between local minima: it adds a few columns, descends briefly,
 * merges as many away and descends again. When that has stopped paying, it draws half of the columns afresh.
 */
final class Hopping {
    /** A local minimum below this error is taken for a solution that is still to be polished. */
    static final double PROMISING = 1e-6;

    private static final int MAX_STEPS = 150;
    private static final double PROGRESS = 0.2;
    private static final int MAX_ADDED = 6;
    private static final int WIDE_STEPS = 6;
    private static final int PATIENCE = 6;
    private static final double NOISE = 8;
    private static final double PRICED_SHARE = 0.7;

    private final Target target;
    private final Budget budget;
    private final RandomGenerator random;
    private final double tolerance;
    private final NewtonDescent roaming;
    private final NewtonDescent withinCliques;
    private final Pricing pricing;

    Hopping(Target target, Budget budget, RandomGenerator random, double tolerance) {
        this.target = target;
        this.budget = budget;
        this.random = random;
        this.tolerance = tolerance;
        roaming = new NewtonDescent(target, budget, target.penalty, NewtonDescent.Freedom.ANY);
        withinCliques = new NewtonDescent(target, budget, target.penalty, NewtonDescent.Freedom.CLIQUES);
        pricing = new Pricing(target, budget, random);
    }

    /** Descends within the cliques of the start, until that stalls or is well past promising. */
    double[][] settle(double[][] start) {
        return settle(withinCliques, start);
    }

    private static double[][] settle(NewtonDescent descent, double[][] start) {
        return Vectors.withoutZeros(descent.descend(start, PROMISING / 100, PROGRESS, MAX_STEPS));
    }

    /** An exact factor of at most {@code count} columns or, once the work is spent, the closest product found. */
    double[][] search(double[][] start, int count) {
        double[][] current = polishedIfPromising(settle(Merging.down(start, count, 0, random, budget)));
        double currentError = target.error(current);
        double[][] best = current;
        double bestError = currentError;
        double record = currentError;
        int stale = 0;
        while (bestError > tolerance && !budget.exhausted()) {
            boolean afresh = ++stale > PATIENCE;
            double[][] trial = polishedIfPromising(hop(current, count, afresh));
            double error = target.error(trial);
            if (afresh || error < 0.9 * record) {
                stale = 0;
                record = error;
            }
            // A somewhat worse minimum is taken too, or the walk could not leave a funnel.
            if (afresh || error < currentError * (1 + random.nextDouble())) {
                current = trial;
                currentError = error;
            }
            if (error < bestError) {
                best = trial;
                bestError = error;
            }
        }
        return target.withinCliques(best);
    }

    private double[][] polishedIfPromising(double[][] columns) {
        return target.error(columns) <= Math.max(PROMISING, tolerance)
                ? EntryPolish.finish(target, columns, budget)
                : columns;
    }

    private double[][] hop(double[][] current, int count, boolean afresh) {
        double[][] kept = current.clone();
        for (int c = 0; afresh && c < kept.length; c++) {
            if (random.nextBoolean()) {
                kept[c] = new double[target.order];
            }
        }
        kept = Vectors.withoutZeros(kept);
        int added = count - kept.length + 1 + random.nextInt(MAX_ADDED);
        // Staying within cliques is cheaper and keeps a good cover of the graph; roaming can mend a bad one.
        NewtonDescent descent = random.nextBoolean() ? withinCliques : roaming;
        double[][] wider = Vectors.join(kept, newcomers(kept, added, afresh));
        wider = descent.descend(wider, PROMISING, PROGRESS, afresh ? 3 * WIDE_STEPS : WIDE_STEPS);
        return settle(descent, Merging.down(wider, count, NOISE * random.nextDouble(), random, budget));
    }

    /** Columns that the residual asks for, mixed with random ones. */
    private double[][] newcomers(double[][] columns, int count, boolean allRandom) {
        double[][] residual = new double[target.order][target.order];
        double length = Math.sqrt(target.residual(columns, residual) * target.norm);
        target.penalty.subtractFrom(residual);
        double[][] priced = allRandom ? new double[0][] : pricing.improving(residual, columns, 2 * count + 2);
        double[][] chosen = new double[count][];
        for (int k = 0; k < count; k++) {
            if (k < priced.length && random.nextDouble() < PRICED_SHARE) {
                chosen[k] = Vectors.scaled(length, priced[random.nextInt(priced.length)]);
            } else {
                chosen[k] = Vectors.scaled(0.3, target.randomColumn(random));
            }
        }
        return chosen;
    }
}
