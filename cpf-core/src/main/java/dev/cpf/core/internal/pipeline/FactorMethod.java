package dev.cpf.core.internal.pipeline;

import dev.cpf.api.factor.Factorization;
import org.jspecify.annotations.Nullable;

/** The search of one solver. {@link Pipeline} does everything else. */
public interface FactorMethod {
    /** Searches, usually by one call of {@link Run#race}. The instance has no zero row and a rank of at least 1. */
    Outcome solve(Instance instance, Run run);

    /**
     * Searches without a root, or returns null to be given one. The pipeline measures the factor, and from that sets the
     * status and message of any result that is no refutation.
     */
    default @Nullable Factorization solveSparse(SparseInstance instance, Run run) {
        return null;
    }

    /** No exact factor has fewer columns. */
    default int columnsLowerBound(Instance instance, Run run) {
        return instance.rank();
    }

    /** Whether a quick search shows that no completely positive matrix is within this error of A. */
    default boolean refutesWithin(Instance instance, double error, Run run) {
        return false;
    }

    /** Whether it approximates when it is asked for fewer columns than the rank, which is otherwise an error. */
    default boolean allowsFewerColumnsThanRank() {
        return false;
    }
}
