package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The matrix to be fitted, with what every search needs of it. Each part is computed once, and searches may share it. */
public final class Subject {
    /** Up to this order the entries cost little, and their zeros and prices are worth having whatever the rank. */
    private static final int SMALL_ORDER = 250;

    /** With more rows than this for each unit of rank, products with the root are cheaper than B B'. */
    private static final double ROWS_PER_RANK = 2.5;

    /** With a smaller share of positive entries, a large matrix is held by its edges alone. */
    private static final double SPARSE_SHARE = 0.2;

    /** So is one below this share, if no scaled eigenvalue is below the second bound and the order is at most the third. */
    private static final double HOLEY_SHARE = 0.75;

    private static final double WELL_CONDITIONED = 0.03;
    private static final int MAX_HOLEY_ORDER = 1000;

    /** Above this order a search on all entries takes minutes. */
    private static final int MAX_ENTRIES_ORDER = 500;

    private static final int TINY_ORDER = 12;

    /** The most entries that B may have as a dense matrix: 320 MB. */
    private static final long MAX_ENTRIES = 40_000_000;

    /** A product of a root's rows that is this small is a zero of A. */
    private static final double ROUNDING = 1e-14;

    /** How A is held, which decides the misfit. */
    enum Form {
        ENTRIES,
        EDGES,
        ROOT
    }

    final int order;
    final int rank;
    final double[] lengths;
    private final @Nullable Matrix matrix;
    private final @Nullable DenseMatrix root;
    private @Nullable Form form;
    private @Nullable Subject alternative;
    private @Nullable Graph graph;
    private @Nullable Spectrum spectrum;
    private @Nullable DenseMatrix entries;
    private @Nullable DenseMatrix nullProjector;

    private Subject(@Nullable Matrix matrix, @Nullable DenseMatrix root, int order, int rank) {
        this.matrix = matrix;
        this.root = root;
        this.order = order;
        this.rank = rank;
        lengths = new double[order];
        for (int i = 0; i < order; i++) {
            lengths[i] = matrix != null ? Math.sqrt(matrix.get(i, i)) : Rows.length(Objects.requireNonNull(root), i);
        }
    }

    /** A = W W' without zero rows, for a W of full column rank, with A's entries if they were given. */
    public static Subject of(DenseMatrix root, @Nullable Matrix entries) {
        return new Subject(entries, root, root.rows(), root.columns());
    }

    /** A large sparse A with a positive diagonal, whose rank is not known. Nothing of its size squared is formed. */
    public static Subject ofEdges(Matrix a) {
        return new Subject(a, null, a.rows(), a.rows());
    }

    /** Whether the search holds A's entries, and so knows its zeros. */
    public boolean usesEntries() {
        return order <= SMALL_ORDER || order <= ROWS_PER_RANK * rank;
    }

    /** Where widening ends. No factor needs more than r (r + 1) / 2 columns, by Caratheodory's theorem. */
    int maxWidth() {
        long enough = (long) rank * (rank + 1) / 2;
        // A search needs room beyond the bound, since its columns are not the best ones.
        return (int) Math.min(3 * enough, root == null ? Integer.MAX_VALUE : Math.max(2L * rank, MAX_ENTRIES / order));
    }

    synchronized Form form(LinearAlgebra algebra) {
        if (form == null) {
            form = !usesEntries() ? Form.ROOT : root == null || suitsEdges(algebra) ? Form.EDGES : Form.ENTRIES;
        }
        return form;
    }

    /** Edges alone are ten times faster where cliques are small, but they have no whitening for small eigenvalues. */
    private boolean suitsEdges(LinearAlgebra algebra) {
        if (order > SMALL_ORDER && positiveShare(algebra) < SPARSE_SHARE) {
            return true;
        }
        if (isTiny() || order > MAX_HOLEY_ORDER || rank < order || positiveShare(algebra) > HOLEY_SHARE) {
            return false;
        }
        double[] shifted = entries(algebra).data().clone();
        for (int i = 0; i < order; i++) {
            shifted[i * order + i] -= WELL_CONDITIONED;
        }
        return Cholesky.factor(shifted, order, order, 0, algebra.kernels());
    }

    private double positiveShare(LinearAlgebra algebra) {
        return graph(algebra).entries.length / ((double) order * order);
    }

    /** The same matrix for a second search: held by all its entries if this is held by its edges and they are not too many. */
    public synchronized Subject alternative(LinearAlgebra algebra) {
        if (alternative == null && root != null && order <= MAX_ENTRIES_ORDER && form(algebra) == Form.EDGES) {
            alternative = new Subject(matrix, root, order, rank);
            alternative.form = Form.ENTRIES;
            alternative.graph = graph;
        }
        return alternative != null ? alternative : this;
    }

    /** Whether a whole search costs about a millisecond. */
    public boolean isTiny() {
        return order <= TINY_ORDER;
    }

    public synchronized Graph graph(LinearAlgebra algebra) {
        if (graph == null) {
            graph = matrix != null ? new Graph(matrix, 0) : new Graph(algebra.gram(unitRows()), ROUNDING);
        }
        return graph;
    }

    /** The scaled A. */
    synchronized DenseMatrix entries(LinearAlgebra algebra) {
        if (entries == null) {
            entries = graph(algebra).matrix().toDense();
        }
        return entries;
    }

    DenseMatrix unitRows() {
        return Rows.normalized(Objects.requireNonNull(root));
    }

    synchronized Spectrum spectrum(LinearAlgebra algebra) {
        if (spectrum == null) {
            spectrum = usesEntries()
                    ? Spectrum.ofEntries(entries(algebra), rank, algebra)
                    : Spectrum.ofRoot(unitRows(), algebra);
        }
        return spectrum;
    }

    /** The projector on A's null space. It has no rows where A is regular. */
    synchronized DenseMatrix nullProjector(LinearAlgebra algebra) {
        if (nullProjector == null && (rank == order || form(algebra) != Form.ENTRIES)) {
            nullProjector = DenseMatrix.zeros(0, 0);
        } else if (nullProjector == null) {
            DenseMatrix basis = Rows.range(spectrum(algebra).vectors, rank, order);
            nullProjector = algebra.multiplyTransposed(basis, basis);
        }
        return nullProjector;
    }

    /** Whether A, which must have been given by its entries, is held by its edges alone. */
    public boolean isSparse() {
        return form(LinearAlgebra.serial(Kernel.SCALAR)) == Form.EDGES;
    }

    /** Does now the one long step that a search would begin with, so that the caller can have it cut short. */
    public void prepare(LinearAlgebra algebra) {
        if (form(algebra) != Form.EDGES) {
            spectrum(algebra);
        }
    }

    Misfit misfit(LinearAlgebra algebra, Budget budget) {
        return switch (form(algebra)) {
            case ENTRIES -> new EntryMisfit(this, algebra, budget);
            case EDGES -> new EdgeMisfit(graph(algebra), algebra, budget);
            case ROOT -> new RootMisfit(spectrum(algebra), algebra, budget);
        };
    }
}
