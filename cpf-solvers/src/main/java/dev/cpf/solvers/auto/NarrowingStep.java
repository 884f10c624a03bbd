package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import java.util.Objects;

/** Merges and exchanges the columns of an exact factor that is wider than was asked for. */
final class NarrowingStep implements Step {
    @Override
    public String label() {
        return Stage.NARROWING.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        return facts.narrows() ? 1 : 0;
    }

    @Override
    public boolean run(Visit visit) {
        DenseMatrix wider = Objects.requireNonNull(visit.instance.wider());
        int count = visit.instance.width(0);
        DenseMatrix factor =
                visit.fit(visit.budget.left(), fit -> fit.narrowed(wider, count, Math.min(count, visit.facts.bound())));
        return visit.attempt.keep(visit.measure(factor, label()));
    }
}
