package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Instance;

/** The exterior point stages of one attempt: a descent, then peeling or hopping, on all rows or on a working set. */
final class RotationSearch {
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
        Rotation end =
                new Slope(this, Rows.normalized(instance.root()), start.columns(), !instance.hasZeros()).settle(start);
        return end.isSolved() && finish.offerRotation(end.x(), Stage.SYMMETRIC_ROOT.label());
    }

    boolean fromRandom(Instance instance, int columns, Finish finish) {
        Rotation end = plan.uses(Stage.WORKING_SET) && WorkingSet.suits(instance.order(), instance.rank())
                ? new WorkingSet(this, instance.root(), columns).solve()
                : solve(Rows.normalized(instance.root()), columns, !instance.hasZeros());
        return finish.offerRotation(
                end.isSolved() ? end.x() : Orthonormal.nearest(end.x(), attempt.algebra()), end.stage());
    }

    /** Searches from a random start, on rows of unit length. */
    Rotation solve(DenseMatrix rows, int columns, boolean mayBeInterior) {
        Slope slope = new Slope(this, rows, columns, mayBeInterior);
        Rotation best = slope.settle(slope.randomStart());
        if (best.isSolved() || attempt.stopped()) {
            return best;
        }
        boolean peels = plan.uses(Stage.PEELING) && columns == rows.columns() && Peeling.suits(rows.rows(), columns);
        if (peels) {
            best = best.orBetter(new Peeling(this, rows, slope).peel(best));
        }
        if (!best.isSolved() && plan.uses(Stage.HOPPING)) {
            best = best.orBetter(new Hopping(this, rows, slope).hop(best, (peels ? 4 : 30) * patience));
        }
        return best;
    }
}
