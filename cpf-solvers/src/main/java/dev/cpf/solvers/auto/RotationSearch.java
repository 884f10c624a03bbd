package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Instance;

/** The exterior point stages of one visit: a descent, then peeling or hopping, on all rows or on a working set. */
final class RotationSearch {
    /** The tilts of {@link RotationDescents#settleInside}. A random start first aims deep; the symmetric root is too near for that. */
    private static final double WIDE_MARGIN = 0.3;

    private static final double NARROW_MARGIN = 0.02;

    /** Hops after a local minimum. Where peeling has failed too, a fresh start does better than more of them. */
    private static final int HOPS = 30;

    private static final int HOPS_AFTER_PEELING = 2;

    /** What an iteration costs however small the problem is: about two microseconds. */
    private static final double OVERHEAD = 4e4;

    private final Visit visit;
    private final Instance instance;

    RotationSearch(Visit visit) {
        this.visit = visit;
        instance = visit.instance;
    }

    /** The multiply-adds of one iteration, or their worth in time. */
    static double iterationWork(int rows, int rank, int columns) {
        return OVERHEAD + (double) rank * columns * (2.0 * rows + 4.0 * rank);
    }

    Plan plan() {
        return visit.plan;
    }

    Attempt attempt() {
        return visit.attempt;
    }

    void spend(double work) {
        visit.budget.spend(work);
    }

    double workLeft() {
        return visit.budget.left();
    }

    /** A descent under way is finished, but none begins once this is true. */
    boolean isSpent() {
        return visit.budget.isSpent();
    }

    /** The scaled error of the root, which bounds how nonnegative W Q can get. */
    double noise() {
        return instance.noise();
    }

    /** A multiplier, from 1 up, of the length of a descent and of the number of tries. Their product follows the work. */
    int patience() {
        return (int) Math.sqrt(visit.effort);
    }

    Rotation fromRoot(DenseMatrix start) {
        return new RotationDescents(this, Rows.normalized(instance.root()), start.columns())
                .settleInside(start, NARROW_MARGIN);
    }

    Rotation fromRandom(int columns) {
        return visit.facts.usesWorkingSet()
                ? new WorkingSet(this, instance.root(), columns).solve()
                : solve(Rows.normalized(instance.root()), columns, !instance.hasZeros());
    }

    /** Searches from a random start, on rows of unit length. */
    Rotation solve(DenseMatrix rows, int columns, boolean mayBeInterior) {
        RotationDescents descents = new RotationDescents(this, rows, columns);
        DenseMatrix start = descents.randomStart();
        Rotation best =
                mayBeInterior ? descents.settleInside(start, WIDE_MARGIN, NARROW_MARGIN) : descents.settle(start);
        if (best.isSolved() || isSpent()) {
            return best;
        }
        boolean peels = plan().uses(Stage.PEELING) && columns == rows.columns() && Peeling.suits(rows.rows(), columns);
        if (peels) {
            best = best.orBetter(new Peeling(this, rows, descents).peel(best));
        }
        if (!best.isSolved() && plan().uses(Stage.HOPPING)) {
            best = best.orBetter(
                    new Hopping(this, rows, descents).hop(best, (peels ? HOPS_AFTER_PEELING : HOPS) * patience()));
        }
        return best;
    }
}
