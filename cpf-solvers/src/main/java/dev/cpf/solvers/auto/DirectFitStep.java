package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.pipeline.Instance;
import java.util.OptionalInt;

/** Keeps {@code B >= 0} and fits A, from a random start. */
final class DirectFitStep implements Step {
    /** Its descent holds about twenty arrays of B's size, so above this many entries it would need gigabytes. */
    private static final double MAX_ENTRIES = 1e7;

    /** Its iterations cost twice a descent's, and it needs as many to get near, and more to find the width. */
    private static final double SHARE = 2;

    /** Where A has zeros and is not tall, it solves nearly all that is solved. */
    private static final double FAVOURED_SHARE = 6;

    @Override
    public String label() {
        return Stage.DIRECT_FIT.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        Instance instance = facts.instance();
        return (double) instance.order() * instance.rank() <= MAX_ENTRIES ? 1 : 0;
    }

    @Override
    public double share(Facts facts) {
        return facts.favoursRotations() || facts.isTiny() ? SHARE : FAVOURED_SHARE;
    }

    @Override
    public boolean run(Visit visit) {
        OptionalInt count = visit.instance.columns().count();
        DenseMatrix factor = visit.fit(
                visit.budget.left(),
                fit -> count.isPresent()
                        ? fit.within(count.getAsInt(), visit.instance.samples() > 1)
                        : fit.anyWidth(visit.facts.bound()));
        return visit.attempt.keep(visit.measure(factor, label()));
    }
}
