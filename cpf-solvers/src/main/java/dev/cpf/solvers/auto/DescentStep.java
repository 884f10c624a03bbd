package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.exterior.ExteriorDescent;
import dev.cpf.core.internal.pipeline.Candidate;
import dev.cpf.core.internal.pipeline.Instance;

/** The exterior point method from a random start, with the stages that serve it: working set, peeling and hopping. */
final class DescentStep implements Step {
    /** Where peeling applies, a fresh start is far likelier to succeed than any other search, so it gets these visits. */
    private static final int VISITS_WITH_PEELING = 3;

    /** Peeling finds a column every few rounds, and what it has found is lost when the visit ends. */
    private static final double SHARE_WITH_PEELING = 6;

    @Override
    public String label() {
        return Stage.DESCENT.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        return visitsPerRound(facts);
    }

    static int visitsPerRound(Facts facts) {
        return facts.peelsAtRank() ? VISITS_WITH_PEELING : 1;
    }

    @Override
    public double share(Facts facts) {
        return facts.peelsAtRank() ? SHARE_WITH_PEELING : 1;
    }

    @Override
    public boolean run(Visit visit) {
        Instance instance = visit.instance;
        Rotation end = new RotationSearch(visit).fromRandom(width(visit.facts, visit.number));
        DenseMatrix q = end.isSolved() ? end.x() : ExteriorDescent.rounded(end.x(), visit.attempt);
        Candidate found = visit.polished(visit.factorOf(q), end.stage());
        if (instance.columns().count().isEmpty()
                && found.isWithin(instance.tolerance())
                && found.factor().columns() > visit.facts.bound()
                && visit.plan.uses(Stage.NARROWING)) {
            DenseMatrix wide = found.factor();
            Candidate narrow = visit.measure(
                    visit.fit(visit.budget.spent(), fit -> fit.narrowed(wide, visit.facts.bound())), end.stage());
            found = narrow.isWithin(instance.tolerance()) && narrow.factor().columns() < wide.columns()
                    ? narrow
                    : found;
        }
        return visit.attempt.keep(found);
    }

    /** With open columns the widths go up from the bound and start over. Where peeling applies, most are the rank. */
    static int width(Facts facts, int visit) {
        Instance instance = facts.instance();
        if (instance.columns().count().isPresent()) {
            return instance.width(0);
        }
        int wider = visit;
        if (facts.peelsAtRank()) {
            wider = visit % VISITS_WITH_PEELING == 0 ? visit / VISITS_WITH_PEELING : 0;
        }
        int first = 0;
        while (first < instance.widenings() && instance.width(first + 1) <= facts.bound()) {
            first++;
        }
        return Math.max(facts.bound(), instance.width(first + wider % (instance.widenings() + 1 - first)));
    }
}
