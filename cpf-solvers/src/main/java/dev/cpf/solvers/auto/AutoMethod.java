package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.Factorization;
import dev.cpf.core.internal.pipeline.FactorMethod;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.core.internal.pipeline.SparseInstance;
import dev.cpf.proof.internal.against.Refuter;
import dev.cpf.solvers.auto.internal.structure.Dominance;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Solves each connected block by a race of the attempts in its {@link Schedule}, and ends a failure with a {@link LastFit}. */
final class AutoMethod implements FactorMethod {
    /** Below the bound no exact factor exists, so this many attempts at a near one are all that is worth making. */
    private static final int HOPELESS_ATTEMPTS = 4;

    /** A working set makes an iteration at least this many times cheaper. */
    private static final double WORKING_SET_SAVING = 4;

    /** The JIT needs a core this long for the direct fit. On two cores, a second attempt beside them costs a fifth. */
    private static final Duration DIRECT_HEAD_START = Duration.ofMillis(1500);

    private final Plan plan;

    AutoMethod(Plan plan) {
        this.plan = plan;
    }

    @Override
    public int columnsLowerBound(Instance instance, Run run) {
        Facts facts = new Facts(plan, instance);
        int sum = 0;
        for (Blocks.Part block : facts.blocks(run)) {
            sum += new Facts(plan, block.instance()).bound();
        }
        return instance.isExact() ? Math.max(sum, facts.bound()) : facts.bound();
    }

    @Override
    public boolean refutesWithin(Instance instance, double error, Run run) {
        DenseMatrix a = new Facts(plan, instance).dense();
        if (a == null) {
            return false;
        }
        return (plan.uses(Stage.CLOSED_FORM)
                        && Dominance.factor(a, 0, error, run).verdict() == Dominance.Verdict.NOT_COMPLETELY_POSITIVE)
                || (plan.uses(Stage.WITNESS)
                        && Refuter.refute(
                                        a,
                                        error,
                                        run.options().seed(),
                                        1,
                                        run.options().kernel(),
                                        run)
                                .isPresent());
    }

    @Override
    public Outcome solve(Instance instance, Run run) {
        Facts facts = new Facts(plan, instance);
        // A failure to narrow is not returned, and of attempts that are spread over machines only the first is
        // refitted.
        boolean refits = plan.uses(Stage.DIRECT_FIT)
                && !facts.narrows()
                && run.options().onlyAttempt().orElse(0) == 0;
        run.keepBack(refits ? LastFit.share(facts, run) : 0);
        Outcome byBlocks = Blocks.solve(facts, run);
        Outcome outcome = byBlocks != null ? byBlocks : race(facts, run, plan.attempts());
        run.keepBack(0);
        return refits && !outcome.isFactored(instance.tolerance()) ? LastFit.improve(facts, outcome, run) : outcome;
    }

    @Override
    public @Nullable Factorization solveSparse(SparseInstance instance, Run run) {
        return plan.uses(Stage.BLOCKS) ? new SparseBlocks(plan, instance, run).solve() : null;
    }

    private static Duration headStart(Facts facts, Run run) {
        boolean hasSpareCore = run.options().threads() > 2;
        return hasSpareCore || facts.favoursRotations() ? Run.HEAD_START : DIRECT_HEAD_START;
    }

    static Outcome race(Facts facts, Run run, int attempts) {
        Instance instance = facts.instance();
        long count = instance.columns().count().orElse(Integer.MAX_VALUE) < facts.bound()
                ? Math.min(attempts, HOPELESS_ATTEMPTS)
                : (long) attempts * instance.samples();
        double rows = facts.usesWorkingSet() ? instance.order() / WORKING_SET_SAVING : instance.order();
        Schedule schedule = new Schedule(facts);
        return run.race(
                instance,
                schedule.attempts((int) Math.min(Integer.MAX_VALUE, count)),
                rows * instance.rank() * instance.width(0),
                headStart(facts, run),
                schedule);
    }
}
