package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The closed form for matrices that a positive diagonal scaling makes diagonally dominant (Kaykobad 1987).
 *
 * <p>Where the graph has no triangle, these are all the completely positive matrices (Drew, Johnson and Loewy 1994),
 * and the factor has the fewest columns possible (Berman and Hershkowitz 1987).
 */
public final class Dominance {
    /** Why {@link Verdict#NOT_COMPLETELY_POSITIVE} holds, as a clause for the user. */
    public static final String REFUTATION =
            "its graph has no triangle, and its comparison matrix has a negative eigenvalue";

    private static final double ROUNDING = 2e-15;
    /** A dense factor with more entries than this, 2 GB of them, is of no use. */
    private static final long MAX_ENTRIES = 1L << 28;

    /** What the comparison matrix shows. */
    public enum Verdict {
        /** Factored, and no factor is narrower. */
        MINIMAL,
        /** Factored. The graph has triangles, so a narrower factor may exist. */
        FACTORED,
        /** The graph has no triangle and the comparison matrix is indefinite beyond the tolerance. */
        NOT_COMPLETELY_POSITIVE,
        /** The form does not apply, needs too many columns, or was stopped. */
        UNDECIDED
    }

    /** A verdict, with the factor if it is {@code MINIMAL} or {@code FACTORED}. */
    public record Result(Verdict verdict, Optional<SparseMatrix> sparseFactor) {
        public Optional<DenseMatrix> factor() {
            return sparseFactor.isEmpty()
                    ? Optional.empty()
                    : Optional.of(sparseFactor.get().toDense());
        }
    }

    private Dominance() {}

    /**
     * Factors A with one column for each edge of its graph, and one more if that is a tree and A is not singular.
     *
     * @param a symmetric and nonnegative with a positive diagonal; undecided unless its graph is connected
     * @param tolerance a scaled error. A is refuted only if every factor has a larger one, and a factor may have a few
     *     times as much
     */
    public static Result factor(Matrix a, int maxColumns, double tolerance, BooleanSupplier stop) {
        long count = WeightedGraph.countEdges(a);
        boolean fits = count <= maxColumns && (a instanceof SparseMatrix || count * a.rows() <= MAX_ENTRIES);
        // By Mantel's theorem a denser graph has a triangle.
        boolean mayBeTriangleFree = count <= (long) a.rows() * a.rows() / 4;
        if (a.rows() == 0 || !(fits || mayBeTriangleFree)) {
            return without(Verdict.UNDECIDED);
        }
        WeightedGraph graph = new WeightedGraph(a);
        boolean triangleFree = mayBeTriangleFree && !graph.hasTriangle();
        if (!(fits || triangleFree)) {
            return without(Verdict.UNDECIDED);
        }
        if (graph.breadthFirst(new int[] {0}, new int[graph.order]).length < graph.order) {
            return without(Verdict.UNDECIDED);
        }
        // Let v >= 0 be a unit vector on which the comparison matrix is -m. Without triangles, the matrix with -v_i v_j
        // on
        // the edges and v_i v_j elsewhere is copositive (Motzkin and Straus 1965). Its norm is 1 and its inner product
        // with
        // A is -m, so no completely positive matrix is nearer than m.
        DominantScaling search = new DominantScaling(graph, triangleFree ? tolerance * graph.norm() : tolerance, stop);
        double[] scaling = search.find();
        if (scaling == null || !fits) {
            return without(triangleFree && search.indefinite() ? Verdict.NOT_COMPLETELY_POSITIVE : Verdict.UNDECIDED);
        }
        int edges = (int) count;
        double negligible = edges == maxColumns ? tolerance : Math.min(tolerance, ROUNDING * graph.order);
        SparseMatrix factor = EdgeFactor.of(graph, scaling, edges, negligible);
        if (factor.columns() > maxColumns) {
            return without(Verdict.UNDECIDED);
        }
        return new Result(triangleFree ? Verdict.MINIMAL : Verdict.FACTORED, Optional.of(factor));
    }

    private static Result without(Verdict verdict) {
        return new Result(verdict, Optional.empty());
    }
}
