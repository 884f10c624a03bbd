package dev.cpf.solvers.auto;

import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.FactorMethod;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.proof.internal.against.Refuter;
import dev.cpf.solvers.auto.internal.structure.ColumnBound;
import dev.cpf.solvers.auto.internal.structure.Dominance;

/** The order of work: blocks, then closed forms, then a race of attempts. */
final class AutoMethod implements FactorMethod {
    private static final int MIN_BOUND_ROWS = 48;
    private static final int BOUND_ROWS_PER_RANK = 3;

    private final Plan plan;

    AutoMethod(Plan plan) {
        this.plan = plan;
    }

    @Override
    public int columnsLowerBound(Instance instance, Run run) {
        int bound = plainBound(instance);
        return plan.uses(Stage.BLOCKS) && instance.isExact()
                ? Math.max(bound, Blocks.columnsLowerBound(instance, run))
                : bound;
    }

    @Override
    public boolean refutesWithin(Instance instance, double error, Run run) {
        Matrix a = instance.matrix();
        if (a == null || a.rows() > AutoAttempts.MAX_DENSE_ORDER) {
            return false;
        }
        return Dominance.factor(a.toDense(), 0, error, run).verdict() == Dominance.Verdict.NOT_COMPLETELY_POSITIVE
                || Refuter.refute(a, error, run.options().seed(), 1, run).isPresent();
    }

    /** The bound without regard to blocks. */
    static int plainBound(Instance instance) {
        Matrix a = instance.matrix();
        // Rounded input is factored at the rank it had before, where bounds from its exact entries need not hold.
        if (a == null || !instance.hasZeros() || !instance.isExact()) {
            return instance.rank();
        }
        // On a tall problem the whole bound costs more than the search. That of a principal submatrix holds too.
        int rows = Math.max(MIN_BOUND_ROWS, BOUND_ROWS_PER_RANK * instance.rank());
        return ColumnBound.of(rows < a.rows() ? Rows.principal(a, Rows.spaced(rows, a.rows())) : a, instance.rank());
    }

    @Override
    public Outcome solve(Instance instance, Run run) {
        Outcome byBlocks = plan.uses(Stage.BLOCKS) ? Blocks.solve(instance, run, this) : null;
        return byBlocks != null ? byBlocks : solveWhole(instance, run, plan.attempts());
    }

    int attempts() {
        return plan.attempts();
    }

    Outcome solveWhole(Instance instance, Run run, int attempts) {
        int lowerBound = plainBound(instance);
        // Below the bound no exact factor exists, so a few attempts at a near one are all that is worth making.
        long count =
                instance.maxWidth() < lowerBound && instance.columns().count().isPresent()
                        ? Math.min(attempts, 4)
                        : (long) attempts * instance.samples();
        double rows = plan.uses(Stage.WORKING_SET) && WorkingSet.suits(instance.order(), instance.rank())
                ? instance.order() / 4.0
                : instance.order();
        return run.race(
                instance,
                (int) Math.min(Integer.MAX_VALUE, count),
                rows * instance.rank() * instance.width(0),
                new AutoAttempts(plan, instance, lowerBound));
    }
}
