package dev.cpf.core.internal.pipeline;

/** The search of one solver. {@link Pipeline} does everything else. */
public interface FactorMethod {
    /** Searches, usually by one call of {@link Run#race}. The instance has no zero row and a rank of at least 1. */
    Outcome solve(Instance instance, Run run);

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
