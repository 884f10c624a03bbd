package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.measure.Target;
import dev.cpf.core.internal.root.MatrixRoot;
import dev.cpf.core.internal.root.Preparation;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A checked problem as a search sees it: A without its zero rows, and a root of full column rank. */
public final class Instance {
    private static final int MAX_WIDTH = 1000;
    private static final long MAX_WIDE_ENTRIES = 50_000_000;

    private final Preparation.Rooted prepared;
    private final Rounding rounding;
    private final int @Nullable [] keptRows;
    private final DenseMatrix root;
    private final @Nullable Matrix matrix;
    private final Map<Class<?>, Object> shared;
    private Columns columns;
    private int samples;
    private @Nullable DenseMatrix wider;

    /** The instance that this is a block of, if any. */
    private @Nullable Instance whole;

    private volatile double scaledNorm;

    Instance(Preparation.Rooted prepared, FactorProblem problem) {
        this.prepared = prepared;
        shared = new ConcurrentHashMap<>();
        rounding = problem.rounding();
        columns = problem.columns();
        samples = problem.samples();
        keptRows = nonzeroRows(prepared.target());
        root = keptRows == null ? prepared.root() : Rows.select(prepared.root(), keptRows);
        Matrix given = prepared.target() instanceof MatrixTarget target ? target.matrix() : null;
        matrix = given == null || keptRows == null ? given : new Submatrix(given, keptRows);
    }

    private Instance(Instance other) {
        prepared = other.prepared;
        shared = other.shared;
        rounding = other.rounding;
        keptRows = other.keptRows;
        root = other.root;
        matrix = other.matrix;
        columns = other.columns;
        samples = other.samples;
        whole = other.whole;
    }

    private static int @Nullable [] nonzeroRows(Target target) {
        for (int i = 0; i < target.order(); i++) {
            if (target.length(i) == 0) {
                return IntStream.range(0, target.order())
                        .filter(row -> target.length(row) > 0)
                        .toArray();
            }
        }
        return null;
    }

    /** The principal submatrix on these rows as a problem of its own, or null if it has no root within the tolerance. */
    public @Nullable Instance part(int[] rows, Run run) {
        FactorProblem block = FactorProblem.of(Rows.principal(Objects.requireNonNull(matrix), rows))
                .withTolerance(tolerance());
        LinearAlgebra algebra = run.algebraFor(Math.pow(rows.length, 3));
        Preparation preparation = isExact()
                ? MatrixRoot.of(block, algebra, run)
                : MatrixRoot.ofRounded(block.withRounding(rounding), algebra, run);
        if (!(preparation instanceof Preparation.Rooted rooted) || !rooted.isComplete()) {
            return null;
        }
        Instance part = new Instance(rooted, block);
        part.whole = whole == null ? this : whole;
        return part;
    }

    /** The same matrix, asking for one factor of other columns. An exact factor with more of them may serve as a start. */
    public Instance withColumns(Columns columns, @Nullable DenseMatrix wider) {
        Instance copy = new Instance(this);
        copy.columns = columns;
        copy.samples = 1;
        copy.wider = wider;
        return copy;
    }

    /** The same matrix, asking for several factors with this many columns. */
    public Instance withSamples(int samples, int count) {
        Instance copy = withColumns(Columns.exactly(count), null);
        copy.samples = samples;
        return copy;
    }

    /** A solver's own notes on this matrix, made once and shared by every request about it. */
    public <T> T shared(Class<T> type, Supplier<T> first) {
        Object made = shared.get(type);
        if (made == null) {
            shared.putIfAbsent(type, first.get());
            made = shared.get(type);
        }
        return type.cast(made);
    }

    public int order() {
        return root.rows();
    }

    public int rank() {
        return root.columns();
    }

    /** W, order by rank, with A = W W'. */
    public DenseMatrix root() {
        return root;
    }

    /** The entries of A, or null if it was given as a root. */
    public @Nullable Matrix matrix() {
        return matrix;
    }

    /** Whether A was given by its entries and may have zeros among them. */
    public boolean hasZeros() {
        return prepared.hasZeros();
    }

    /** A fixed count, or automatic. The pipeline turns a request for the fewest into a series of fixed counts. */
    public Columns columns() {
        return columns;
    }

    /** The fixed count, or for automatic columns the rank, widened by a third {@code times} over. */
    public int width(int times) {
        if (columns.count().isPresent()) {
            return columns.count().getAsInt();
        }
        int width = rank();
        for (int i = 0; i < times && width < maxWidth(); i++) {
            width += (width + 2) / 3;
        }
        return Math.min(width, maxWidth());
    }

    /** How many times the width can grow. */
    public int widenings() {
        int times = 0;
        while (width(times) < maxWidth()) {
            times++;
        }
        return times;
    }

    /** The fixed count, or where widening ends: no cp-rank exceeds r (r + 1) / 2, and memory bounds it too. */
    public int maxWidth() {
        long rank = rank();
        long affordable = Math.max(2 * rank, Math.min(Math.max(MAX_WIDTH, 4 * rank), MAX_WIDE_ENTRIES / order()));
        return columns.count().orElse((int) Math.min(rank * (rank + 1) / 2, affordable));
    }

    public int samples() {
        return samples;
    }

    /** An exact factor with more columns than are asked for, if one is known. */
    public @Nullable DenseMatrix wider() {
        return wider;
    }

    public double tolerance() {
        return prepared.tolerance();
    }

    /**
     * The scaled error that a refutation has to exceed. For a block it is above the tolerance, since the same defect is a
     * smaller share of the whole matrix.
     */
    public double refutingError() {
        return whole == null ? tolerance() : tolerance() * whole.scaledNorm() / scaledNorm();
    }

    private double scaledNorm() {
        if (scaledNorm == 0) {
            scaledNorm = ((MatrixTarget) prepared.target()).scaledNorm();
        }
        return scaledNorm;
    }

    /** The scaled error of the root itself. It is far above 1e-15 only for rounded input. */
    public double noise() {
        return prepared.noise();
    }

    /** Whether the root gives A to full precision, so that what holds for A's entries holds for it too. */
    public boolean isExact() {
        return noise() <= FactorProblem.DEFAULT_TOLERANCE;
    }

    /** Measures a factor, which must be nonnegative and is not copied, against A as it was given. */
    public Candidate measure(DenseMatrix factor, String stage, LinearAlgebra algebra) {
        return new Candidate(
                factor, prepared.target().measure(withZeroRows(nonnegative(factor, stage)), algebra), stage);
    }

    static DenseMatrix nonnegative(DenseMatrix factor, String stage) {
        for (double entry : factor.data()) {
            if (entry < 0) {
                throw new IllegalStateException(stage + " gave a factor with a negative entry");
            }
        }
        return factor;
    }

    /** A with its zero rows, for messages that name rows. It must have been given by its entries. */
    public Matrix givenMatrix() {
        return ((MatrixTarget) prepared.target()).matrix();
    }

    /** The index of a row in the matrix as it was given. */
    public int givenRow(int row) {
        return keptRows == null ? row : keptRows[row];
    }

    DenseMatrix withZeroRows(DenseMatrix factor) {
        return keptRows == null
                ? factor
                : Rows.spread(factor, keptRows, prepared.target().order());
    }
}
