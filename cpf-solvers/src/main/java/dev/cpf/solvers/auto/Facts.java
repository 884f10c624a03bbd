package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.direct.Subject;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.solvers.auto.internal.structure.ColumnBound;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request, and what is known about its matrix. Each fact is computed when it is first asked for, and is shared by all
 * requests about that matrix.
 */
record Facts(Plan plan, Instance instance) {
    /** Above this order a dense copy of A, 72 MB here, costs more than the stages that need one can earn. */
    static final int MAX_DENSE_ORDER = 3000;

    /** On a tall problem the whole bound on the columns costs more than the search, so it is taken on this many rows. */
    private static final int MIN_BOUND_ROWS = 48;

    private static final int BOUND_ROWS_PER_RANK = 3;

    private static final class Known {
        @Nullable
        DenseMatrix dense;

        @Nullable
        Subject subject;

        @Nullable
        List<Blocks.Part> blocks;

        int bound;
    }

    private Known known() {
        return instance.shared(Known.class, Known::new);
    }

    /** A's entries, or null if they were not given or are too many. */
    @Nullable
    DenseMatrix dense() {
        Known known = known();
        Matrix a = instance.matrix();
        synchronized (known) {
            if (known.dense == null && a != null && a.rows() <= MAX_DENSE_ORDER) {
                known.dense = a.toDense();
            }
            return known.dense;
        }
    }

    Subject subject() {
        Known known = known();
        synchronized (known) {
            if (known.subject == null) {
                known.subject = Subject.of(instance.root(), instance.matrix());
            }
            return known.subject;
        }
    }

    /** The connected blocks of A. None if there is only one, or they are not to be solved apart. */
    List<Blocks.Part> blocks(Run run) {
        Known known = known();
        synchronized (known) {
            if (known.blocks == null) {
                known.blocks = plan.uses(Stage.BLOCKS) ? Blocks.split(instance, run) : List.of();
            }
            return known.blocks;
        }
    }

    /** No exact factor has fewer columns, by the rank and the zeros, without regard to blocks. */
    int bound() {
        Known known = known();
        Matrix a = instance.matrix();
        // Rounded input is factored at the rank it had before, where bounds from its exact entries need not hold.
        if (a == null || !instance.hasZeros() || !instance.isExact()) {
            return instance.rank();
        }
        synchronized (known) {
            if (known.bound == 0) {
                int rows = Math.max(MIN_BOUND_ROWS, BOUND_ROWS_PER_RANK * instance.rank());
                known.bound = ColumnBound.of(
                        rows < a.rows() ? Rows.principal(a, Rows.spaced(rows, a.rows())) : a, instance.rank());
            }
            return known.bound;
        }
    }

    /** Whether a factor as narrow as the rank is possible and wanted, and could be found column by column. */
    boolean peelsAtRank() {
        return bound() == instance.rank()
                && instance.columns().count().orElse(instance.rank()) == instance.rank()
                && plan.uses(Stage.PEELING)
                && Peeling.suits(instance.order(), instance.rank());
    }

    /**
     * A search over rotations keeps B B' = A and must find every zero of B by itself. That suits a tall matrix, and one
     * without zeros, where it also gives the most varied samples.
     */
    boolean favoursRotations() {
        return peelsAtRank()
                || !subject().usesEntries()
                || (!instance.hasZeros() && (!isTiny() || instance.samples() > 1));
    }

    boolean isTiny() {
        return subject().isTiny();
    }

    boolean usesWorkingSet() {
        return plan.uses(Stage.WORKING_SET) && WorkingSet.suits(instance.order(), instance.rank());
    }

    /** Whether the request is for fewer columns than an exact factor in hand has. */
    boolean narrows() {
        return instance.wider() != null;
    }
}
