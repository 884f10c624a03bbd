package dev.cpf.solvers.auto;

import dev.cpf.api.factor.FactorSearch;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.search.OutsideSearch;

/** A search that an application or a plug-in added. Its iterations are counted as those of a descent. */
record OutsideStep(String label, FactorSearch search) implements Step {
    @Override
    public int visits(Facts facts, int round) {
        return 1;
    }

    @Override
    public boolean run(Visit visit) {
        Instance instance = visit.instance;
        int columns = DescentStep.width(visit.facts, visit.number);
        double iterations =
                visit.budget.left() / RotationSearch.iterationWork(instance.order(), instance.rank(), columns);
        return OutsideSearch.run(label, search, instance, visit.attempt, columns, (long) Math.ceil(iterations));
    }
}
