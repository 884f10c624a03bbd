package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.exterior.ExteriorDescent;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Instance;

/** The exterior point stages of one attempt: a descent, then peeling or hopping, on all rows or on a working set. */
final class RotationSearch {
    private static final double WIDE_MARGIN = 0.3;
    private static final double NARROW_MARGIN = 0.02;
    private static final int HOPS = 30;
    private static final int HOPS_AFTER_PEELING = 2;

    private final Plan plan;
    private final Attempt attempt;
    private final double noise;
    private final int patience;

    RotationSearch(Plan plan, Attempt attempt, double noise, int patience) {
        this.plan = plan;
        this.attempt = attempt;
        this.noise = noise;
        this.patience = patience;
    }

    Plan plan() {
        return plan;
    }

    Attempt attempt() {
        return attempt;
    }

    /** The scaled error of the root, which bounds how nonnegative W Q can get. */
    double noise() {
        return noise;
    }

    /** A multiplier, from 1 up, of every budget. */
    int patience() {
        return patience;
    }

    boolean fromRoot(Instance instance, DenseMatrix start, Finish finish) {
        Slope slope = new Slope(this, Rows.normalized(instance.root()), start.columns());
        Rotation end = instance.hasZeros() ? slope.settle(start) : slope.settleInside(start, NARROW_MARGIN);
        return end.isSolved() && finish.offerRotation(end.x(), Stage.SYMMETRIC_ROOT.label());
    }

    boolean fromRandom(Instance instance, int columns, Finish finish) {
        Rotation end = plan.uses(Stage.WORKING_SET) && WorkingSet.suits(instance.order(), instance.rank())
                ? new WorkingSet(this, instance.root(), columns).solve()
                : solve(Rows.normalized(instance.root()), columns, !instance.hasZeros());
        return finish.offerRotation(end.isSolved() ? end.x() : ExteriorDescent.rounded(end.x(), attempt), end.stage());
    }

    /** Searches from a random start, on rows of unit length. */
    Rotation solve(DenseMatrix rows, int columns, boolean mayBeInterior) {
        Slope slope = new Slope(this, rows, columns);
        DenseMatrix start = slope.randomStart();
        Rotation best = mayBeInterior ? slope.settleInside(start, WIDE_MARGIN, NARROW_MARGIN) : slope.settle(start);
        if (best.isSolved() || attempt.stopped()) {
            return best;
        }
        boolean peels = plan.uses(Stage.PEELING) && columns == rows.columns() && Peeling.suits(rows.rows(), columns);
        if (peels) {
            best = best.orBetter(new Peeling(this, rows, slope).peel(best));
        }
        if (!best.isSolved() && plan.uses(Stage.HOPPING)) {
            best = best.orBetter(
                    new Hopping(this, rows, slope).hop(best, (peels ? HOPS_AFTER_PEELING : HOPS) * patience));
        }
        return best;
    }
}
