package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.direct.BandSplit;
import dev.cpf.core.internal.direct.Budget;
import dev.cpf.core.internal.direct.DirectFit;
import dev.cpf.core.internal.direct.Graph;
import dev.cpf.core.internal.direct.NonnegativeCholesky;
import dev.cpf.core.internal.direct.Subject;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.measure.Errors;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.pipeline.Pipeline;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.core.internal.pipeline.SparseInstance;
import dev.cpf.core.internal.root.RoundingDoubt;
import dev.cpf.core.internal.root.SparseChecks;
import dev.cpf.solvers.auto.internal.structure.Dominance;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One connected block of a large sparse matrix, and the best that has been found for it. */
final class SparseBlock {
    /** Up to this order a block is as well off dense. */
    private static final int SMALL_ORDER = 300;

    /** Up to this order the dense stages take a block of any rank. They can refute it, and narrow its factor. */
    private static final int DENSE_ORDER = 1000;

    /** A larger block goes to them only if it has this many rows for each unit of rank, which is what they are best at. */
    private static final int ROWS_PER_RANK = 3;

    /** The entries of such a root, 80 MB. */
    private static final long MAX_ROOT_ENTRIES = 10_000_000;

    /** The first work of a direct fit for each entry of the block. It is renewed while the error falls. */
    private static final double FIT_WORK = 3e5;

    final int[] rows;
    private final SparseMatrix matrix;
    private final SparseInstance whole;
    private final Run run;
    private @Nullable Factorization best;
    private boolean isDefinite;
    private int bound = 1;
    private long roughRank;
    private long iterations;

    /** The block is on these rising rows, and {@code places} has each row's place in its own block. */
    SparseBlock(SparseInstance whole, int[] rows, int[] places, Run run) {
        this.whole = whole;
        this.rows = rows;
        this.run = run;
        SparseMatrix a = whole.matrix();
        int[] starts = new int[rows.length + 1];
        int[] columns = new int
                [Arrays.stream(rows)
                        .map(row -> a.rowStarts()[row + 1] - a.rowStarts()[row])
                        .sum()];
        double[] values = new double[columns.length];
        int size = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int at = a.rowStarts()[rows[i]]; at < a.rowStarts()[rows[i] + 1]; at++) {
                if (a.values()[at] > 0) {
                    columns[size] = places[a.columnIndices()[at]];
                    values[size++] = a.values()[at];
                }
            }
            starts[i + 1] = size;
        }
        matrix = SparseMatrix.wrap(rows.length, starts, Arrays.copyOf(columns, size), Arrays.copyOf(values, size));
    }

    boolean isSmall() {
        return rows.length <= SMALL_ORDER;
    }

    /** Whether the dense stages should search it, once the formulas have failed. */
    boolean suitsDenseStages() {
        return rows.length <= DENSE_ORDER
                || (roughRank * ROWS_PER_RANK <= rows.length && roughRank * rows.length <= MAX_ROOT_ENTRIES);
    }

    boolean has(FactorStatus status) {
        return best != null && best.status() == status;
    }

    boolean isOpen() {
        return !has(FactorStatus.FACTORED) && !has(FactorStatus.NOT_CP);
    }

    boolean mayNarrow() {
        return best != null && best.columns() > bound && suitsDenseStages();
    }

    /** The best so far. Before any search it gets the row sums right, or where that column would be too long, the diagonal. */
    Factorization best() {
        if (best == null) {
            best = measured(isSmall() ? rowSums() : diagonalRoot(), "root");
        }
        return best;
    }

    private SparseMatrix rowSums() {
        double[] sums = new double[rows.length];
        Arrays.setAll(
                sums,
                i -> Arrays.stream(matrix.values(), matrix.rowStarts()[i], matrix.rowStarts()[i + 1])
                        .sum());
        return SparseMatrix.of(DenseMatrix.wrap(
                rows.length,
                1,
                Vectors.times(sums, 1 / Math.sqrt(Arrays.stream(sums).sum()))));
    }

    private SparseMatrix diagonalRoot() {
        double[] roots = new double[rows.length];
        Arrays.setAll(roots, i -> Math.sqrt(matrix.get(i, i)));
        return SparseMatrix.wrap(
                rows.length,
                IntStream.rangeClosed(0, rows.length).toArray(),
                IntStream.range(0, rows.length).toArray(),
                roots);
    }

    int bound() {
        return bound;
    }

    long iterations() {
        return iterations;
    }

    /** What takes time in proportion to the nonzeros: the test of definiteness, and the factors that have a formula. */
    void tryFormulas(Plan plan) {
        SparseChecks checks = new SparseChecks(matrix);
        isDefinite = checks.isDefiniteBy(0, run);
        bound = isDefinite ? rows.length : Math.max(1, SparseChecks.leastRank(matrix));
        if (!isDefinite && checks.isIndefiniteBy(whole.distance(), run)) {
            refute("it has a negative eigenvalue", distance -> checks.isIndefiniteBy(distance, run));
            return;
        }
        roughRank = isDefinite ? bound : Math.max(bound, checks.roughRank(run));
        if (!hasPositiveDiagonal()) {
            return;
        }
        if (plan.uses(Stage.CHOLESKY)) {
            Graph graph = new Graph(matrix, 0);
            NonnegativeCholesky.factor(graph, 0, new Budget(Double.POSITIVE_INFINITY, run))
                    .ifPresent(factor -> keep(measured(factor, Stage.CHOLESKY.label())));
        }
        if (isOpen() && plan.uses(Stage.CLOSED_FORM)) {
            double norm = new MatrixTarget(matrix).scaledNorm();
            Dominance.Result result = Dominance.factor(matrix, Integer.MAX_VALUE, whole.distance() / norm, run);
            if (result.verdict() == Dominance.Verdict.NOT_COMPLETELY_POSITIVE) {
                refute(
                        Dominance.REFUTATION,
                        distance -> Dominance.factor(matrix, 0, distance / norm, run)
                                        .verdict()
                                == result.verdict());
            } else if (result.sparseFactor().isPresent()) {
                keep(measured(result.sparseFactor().get(), Stage.CLOSED_FORM.label()));
                bound = result.verdict() == Dominance.Verdict.MINIMAL
                        ? Math.max(bound, (matrix.values().length - rows.length) / 2)
                        : bound;
            }
        }
    }

    /** For a band that the formulas have left open. Its factor has several columns for each row. */
    void trySplit(Plan plan) {
        if (isOpen() && plan.uses(Stage.BAND) && hasPositiveDiagonal()) {
            BandSplit.factor(
                            new Graph(matrix, 0),
                            whole.tolerance(),
                            run.algebraFor(0).team(),
                            run)
                    .ifPresent(factor -> keep(measured(factor, Stage.BAND.label())));
        }
    }

    private boolean hasPositiveDiagonal() {
        return IntStream.range(0, rows.length).allMatch(i -> matrix.get(i, i) > 0);
    }

    private void refute(String reason, DoublePredicate holdsAtDistance) {
        double doubt = RoundingDoubt.error(matrix, whole.problem().rounding(), run.algebraFor(0));
        boolean isSturdy =
                doubt <= whole.tolerance() || holdsAtDistance.test(doubt * new MatrixTarget(matrix).scaledNorm());
        best = whole.refuted(reason)
                .warnings(isSturdy ? List.of() : List.of(RoundingDoubt.warning(doubt)))
                .build();
    }

    /** One search of the plan's length, by the dense stages or else by the direct fit on the edges. */
    void search(Plan plan, Columns columns, RunOptions options) {
        if (suitsDenseStages()) {
            searchDense(plan, columns, options);
        } else if (canFit(plan)) {
            Budget budget = new Budget(FIT_WORK * matrix.values().length, run);
            DirectFit fit = new DirectFit(
                    Subject.ofEdges(matrix),
                    plan.forDirectFit(whole.tolerance()),
                    run.algebra(),
                    Run.random(options.seed(), 0),
                    budget);
            OptionalInt count = columns.count();
            keep(measured(
                    count.isPresent() ? fit.within(count.getAsInt(), false) : fit.anyWidth(bound),
                    Stage.DIRECT_FIT.label()));
            iterations += budget.steps();
        }
    }

    boolean canSearch(Plan plan) {
        return suitsDenseStages() || canFit(plan);
    }

    private boolean canFit(Plan plan) {
        return plan.uses(Stage.DIRECT_FIT) && hasPositiveDiagonal();
    }

    private void searchDense(Plan plan, Columns columns, RunOptions options) {
        if (rows.length == 1) {

            isDefinite = true;
            keep(measured(diagonalRoot(), Stage.CLOSED_FORM.label()));
            return;
        }
        Matrix held = rows.length <= Facts.MAX_DENSE_ORDER ? matrix.toDense() : matrix;
        FactorProblem problem = FactorProblem.of(held)
                .withColumns(columns)
                .withRounding(whole.problem().rounding());
        // A block is often singular to its precision, and has a factor only at the tolerance that it then gets.
        boolean isOpenToRounding =
                whole.problem().tolerance().isEmpty() && whole.tolerance() > FactorProblem.DEFAULT_TOLERANCE;
        AutoMethod method = new AutoMethod(plan);
        Factorization found = Pipeline.factorWithRoot(
                method, isOpenToRounding ? problem : problem.withTolerance(whole.tolerance()), options);
        if (found.status() == FactorStatus.NOT_CP) {
            // The same defect is a smaller share of the whole matrix.
            double share = whole.distance() / new MatrixTarget(matrix).scaledNorm();
            if (share > found.tolerance()) {
                found = share < 1 ? Pipeline.factorWithRoot(method, problem.withTolerance(share), options) : best();
            }
        }
        iterations += found.iterations();
        bound = Math.max(bound, found.columnsLowerBound());
        keep(
                found.factors().isEmpty()
                        ? found
                        : found.toBuilder()
                                .factors(
                                        List.of(SparseMatrix.of(found.factors().get(0))),
                                        found.relativeError(),
                                        found.scaledError())
                                .build());
    }

    private Factorization measured(SparseMatrix factor, String stage) {
        Errors errors = new MatrixTarget(matrix).measure(factor, LinearAlgebra.serial(Kernel.SCALAR));
        Factorization.Builder result = Factorization.builder(
                        errors.worst() <= whole.tolerance() ? FactorStatus.FACTORED : FactorStatus.NOT_FOUND,
                        rows.length)
                .factors(List.of(factor), errors.relative(), errors.scaled())
                .stage(stage);
        return (isDefinite ? result.rank(rows.length) : result).build();
    }

    private void keep(Factorization found) {
        boolean isBetter = has(FactorStatus.FACTORED)
                ? found.status() == FactorStatus.FACTORED && found.columns() < best().columns()
                : found.status() != FactorStatus.NOT_FOUND || found.relativeError() < best().relativeError();
        best = isBetter ? found : best;
    }
}
