package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.measure.Target;
import java.util.List;

/** What the checks of a problem lead to: a root to search with, or the reason why there is nothing to search for. */
public sealed interface Preparation {
    double tolerance();

    List<String> warnings();

    /**
     * A root with full column rank.
     *
     * @param noise the scaled error of the root itself, below which no search can get
     * @param lastPivot roughly the smallest eigenvalue of the scaled W W' that is not zero, or 0 if that is not known
     * @param hasZeros whether A was given by its entries and one of them is zero
     * @param isComplete false if the time ran out before the rank was known
     */
    record Rooted(
            Target target,
            DenseMatrix root,
            double noise,
            double lastPivot,
            boolean hasZeros,
            boolean isComplete,
            double tolerance,
            List<String> warnings)
            implements Preparation {}

    /** No completely positive matrix is within the tolerance. */
    record Refuted(String reason, double tolerance, List<String> warnings) implements Preparation {}
}
