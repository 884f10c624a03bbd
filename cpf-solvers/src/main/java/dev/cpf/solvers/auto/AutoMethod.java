package dev.cpf.solvers.auto;

import dev.cpf.api.Matrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.pipeline.FactorMethod;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.solvers.auto.internal.structure.ColumnBound;

/** The order of work: blocks, then closed forms, then a race of attempts. */
final class AutoMethod implements FactorMethod {
    private final Plan plan;

    AutoMethod(Plan plan) {
        this.plan = plan;
    }

    @Override
    public int columnsLowerBound(Instance instance) {
        Matrix a = instance.matrix();
        // Rounded input is factored at the rank it had before, where bounds from its exact entries need not hold.
        boolean isExact = instance.noise() <= FactorProblem.DEFAULT_TOLERANCE;
        return a != null && instance.hasZeros() && isExact ? ColumnBound.of(a, instance.rank()) : instance.rank();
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
        int lowerBound = columnsLowerBound(instance);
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
