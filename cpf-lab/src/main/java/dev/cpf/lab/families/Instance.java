package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.Kernel;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One completely positive matrix with what is known about it. Each form is computed when it is asked for. */
public final class Instance {
    private static final int UNKNOWN = -1;

    private final @Nullable DenseMatrix matrix;
    private final @Nullable DenseMatrix factor;
    private final boolean isRankGiven;
    private final OptionalInt cpRank;
    private volatile int rank;

    private Instance(@Nullable DenseMatrix matrix, @Nullable DenseMatrix factor, int rank, OptionalInt cpRank) {
        this.matrix = matrix;
        this.factor = factor;
        this.rank = rank;
        this.cpRank = cpRank;
        isRankGiven = rank != UNKNOWN;
    }

    /** A itself, which is not copied. That it is completely positive is the caller's word. */
    public static Instance ofMatrix(DenseMatrix a) {
        if (a.rows() == 0 || !a.equals(a.transpose())) {
            throw new InvalidInputException("a family's matrix must be exactly symmetric, and not empty");
        }
        return new Instance(a, null, UNKNOWN, OptionalInt.empty());
    }

    /** B B' for a nonnegative B, which is not copied. */
    public static Instance ofFactor(DenseMatrix b) {
        if (b.data().length == 0 || !Arrays.stream(b.data()).allMatch(entry -> entry >= 0 && Double.isFinite(entry))) {
            throw new InvalidInputException("a family's factor must be finite and nonnegative, and not empty");
        }
        return new Instance(null, b, UNKNOWN, OptionalInt.empty());
    }

    /** For an A that is known more exactly than B B' would give it. */
    static Instance ofBoth(DenseMatrix a, DenseMatrix b) {
        return new Instance(a, b, UNKNOWN, OptionalInt.empty());
    }

    static Instance ofMatrix(DenseMatrix a, int rank, int cpRank) {
        return new Instance(a, null, rank, OptionalInt.of(cpRank));
    }

    static Instance ofFactor(DenseMatrix b, int rank, OptionalInt cpRank) {
        return new Instance(null, b, rank, cpRank);
    }

    public int order() {
        return (factor != null ? factor : Objects.requireNonNull(matrix)).rows();
    }

    /** Where the construction does not give it, this is the numerical rank that a solver would find. */
    public int rank() {
        if (rank == UNKNOWN) {
            rank = numericalRoot(Kernel.VECTOR).columns();
        }
        return rank;
    }

    /** The fewest columns of any nonnegative factor, where that is known. */
    public OptionalInt cpRank() {
        return cpRank.isEmpty() && hasIndependentColumns() ? OptionalInt.of(rank()) : cpRank;
    }

    private boolean hasIndependentColumns() {
        return factor != null && factor.columns() <= order() && factor.columns() == rank();
    }

    /** A itself, exactly symmetric. It takes 8 bytes times the square of the order: prefer {@link #root} if large. */
    public DenseMatrix matrix() {
        return matrix != null ? matrix.copy() : Gram.ofRows(Objects.requireNonNull(factor));
    }

    /** The nonnegative factor that the matrix was made from, if it was made from one. */
    public Optional<DenseMatrix> factor() {
        return Optional.ofNullable(factor).map(DenseMatrix::copy);
    }

    /**
     * A root W with A = W W' and as many columns as the rank. It tells no more about the factor than A does. A is not
     * formed if the factor has fewer columns than rows.
     */
    public DenseMatrix root() {
        DenseMatrix tall = tallFactor();
        if (isRankGiven) {
            return tall != null ? Gram.hide(tall) : Gram.root(matrix(), rank);
        }
        // Plain arithmetic, so that the root does not depend on the processor.
        DenseMatrix root = numericalRoot(Kernel.SCALAR);
        return tall != null ? Gram.hide(root) : root;
    }

    private DenseMatrix numericalRoot(Kernel kernel) {
        DenseMatrix tall = tallFactor();
        return tall != null ? Gram.numericalRoot(tall, true, kernel) : Gram.numericalRoot(matrix(), false, kernel);
    }

    private @Nullable DenseMatrix tallFactor() {
        return factor != null && factor.columns() < factor.rows() ? factor : null;
    }
}
