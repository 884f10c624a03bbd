package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.solvers.auto.internal.structure.Dominance;
import dev.cpf.solvers.auto.internal.structure.RankTwo;
import java.util.Arrays;
import java.util.Optional;

/** The formulas for rank 1 and 2, and for matrices that scale to diagonal dominance. */
final class ClosedFormStep implements Step {
    @Override
    public String label() {
        return Stage.CLOSED_FORM.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        return round == 0 || (facts.instance().rank() == 1 && facts.instance().samples() > 1) ? 1 : 0;
    }

    @Override
    public boolean run(Visit visit) {
        Instance instance = visit.instance;
        if (visit.number > 0) {
            return splitAtRandom(visit);
        }
        Optional<DenseMatrix> planar = RankTwo.factor(instance.root(), instance.tolerance());
        if (planar.isPresent() && visit.offer(planar.get(), label())) {
            return true;
        }
        DenseMatrix dense = visit.facts.dense();
        if (dense == null) {
            return false;
        }
        // With open columns, one for each edge is welcome only where the bound says that about as many are needed.
        int columns = instance.columns().count().orElse(visit.facts.bound() + 1);
        Dominance.Result result = Dominance.factor(dense, columns, instance.refutingError(), visit.attempt);
        if (result.verdict() == Dominance.Verdict.NOT_COMPLETELY_POSITIVE) {
            visit.attempt.refute(Dominance.REFUTATION);
            return true;
        }
        return result.factor().isPresent() && visit.offer(result.factor().get(), label());
    }

    /** Every factor of rank one is its column in some shares, and descents would all end at equal ones. */
    private boolean splitAtRandom(Visit visit) {
        DenseMatrix shares = DenseMatrix.zeros(1, visit.instance.width(0));
        double sign = Math.signum(visit.instance.root().get(0, 0));
        Arrays.setAll(shares.data(), j -> sign * visit.attempt.random().nextExponential());
        return visit.offer(visit.factorOf(Rows.normalized(shares)), label());
    }
}
