package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Candidate;
import dev.cpf.core.internal.pipeline.Instance;
import java.util.OptionalInt;

/** Keeps {@code B >= 0} and fits A, from a random start. */
final class DirectFitStep implements Step {
    /** Above this order times rank, one iteration on dense columns takes a second, and their arrays take gigabytes. */
    private static final double MAX_ENTRIES = 2e6;

    /** Its iterations cost twice a descent's, and it needs as many to get near, and more to find the width. */
    private static final double SHARE = 2;

    /** Where A has zeros, it solves nearly all that a first descent does not. */
    private static final double FAVOURED_SHARE = 6;

    /** Below this error, what strays from a clique is no more than the error. */
    private static final double FINISHED = 1e-6;

    @Override
    public String label() {
        return Stage.DIRECT_FIT.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        if (!applies(facts)) {
            return 0;
        }
        return seesZeros(facts) ? DescentStep.visitsPerRound(facts) : 1;
    }

    static boolean applies(Facts facts) {
        Instance instance = facts.instance();
        return (double) instance.order() * instance.rank() <= MAX_ENTRIES
                || (instance.hasZeros()
                        && facts.dense() != null
                        && facts.subject().isSparse());
    }

    @Override
    public double share(Facts facts) {
        return seesZeros(facts) && !facts.isTiny() ? FAVOURED_SHARE : SHARE;
    }

    private static boolean seesZeros(Facts facts) {
        return facts.instance().hasZeros() && facts.subject().usesEntries();
    }

    @Override
    public boolean run(Visit visit) {
        try {
            visit.facts.subject().prepare(visit.fitAlgebra().until(visit.attempt));
        } catch (Stopped e) {
            return false;
        }
        OptionalInt count = visit.instance.columns().count();
        DenseMatrix factor = visit.fit(
                visit.budget.left(),
                fit -> count.isPresent()
                        ? fit.within(count.getAsInt(), visit.instance.samples() > 1)
                        : fit.anyWidth(visit.facts.bound()));
        if (seesZeros(visit.facts)
                && !visit.facts.isTiny()
                && !visit.facts.subject().isSparse()) {
            // Cutting the columns of an unfinished fit to cliques can raise its error tenfold.
            Candidate uncut = visit.attempt.measure(Shapes.arranged(factor, visit.instance), label());
            if (!uncut.isWithin(Math.max(FINISHED, visit.instance.tolerance()))) {
                return visit.attempt.keep(uncut);
            }
        }
        return visit.attempt.keep(visit.measure(factor, label()));
    }
}
