package dev.cpf.solvers.auto;

import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.direct.Graph;
import dev.cpf.core.internal.direct.NonnegativeCholesky;
import java.util.Optional;

/** Cholesky's method with pivots that keep the factor nonnegative. */
final class CholeskyStep implements Step {
    @Override
    public String label() {
        return Stage.CHOLESKY.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        // A triangular factor has as many columns as the rank.
        return round == 0
                        && facts.dense() != null
                        && facts.subject().usesEntries()
                        && facts.bound() == facts.instance().rank()
                ? 1
                : 0;
    }

    @Override
    public boolean run(Visit visit) {
        Graph graph = visit.facts.subject().graph(visit.attempt.algebraFor(0));
        Optional<SparseMatrix> factor = NonnegativeCholesky.factor(graph, visit.instance.noise(), visit.budget);
        return factor.isPresent() && visit.offer(factor.get().toDense(), label());
    }
}
