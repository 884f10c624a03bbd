package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import java.util.Optional;
import java.util.OptionalInt;

/** One completely positive matrix with what is known about it. Each form is computed when it is asked for. */
public final class Instance {
    private final DenseMatrix stored;
    private final boolean isFactor;
    private final int rank;
    private final OptionalInt cpRank;

    private Instance(DenseMatrix stored, boolean isFactor, int rank, OptionalInt cpRank) {
        this.stored = stored;
        this.isFactor = isFactor;
        this.rank = rank;
        this.cpRank = cpRank;
    }

    static Instance ofMatrix(DenseMatrix a, int rank, int cpRank) {
        return new Instance(a, false, rank, OptionalInt.of(cpRank));
    }

    static Instance ofFactor(DenseMatrix b, int rank, OptionalInt cpRank) {
        return new Instance(b, true, rank, cpRank);
    }

    public int order() {
        return stored.rows();
    }

    public int rank() {
        return rank;
    }

    /** The fewest columns of any nonnegative factor, where that is known. */
    public OptionalInt cpRank() {
        return cpRank;
    }

    /** A itself, exactly symmetric. It takes 8 bytes times the square of the order: prefer {@link #root} if large. */
    public DenseMatrix matrix() {
        return isFactor ? Gram.ofRows(stored) : stored.copy();
    }

    /** The nonnegative factor that the matrix was made from, if it was made from one. */
    public Optional<DenseMatrix> factor() {
        return isFactor ? Optional.of(stored.copy()) : Optional.empty();
    }

    /**
     * A root W with A = W W' and as many columns as the rank. Its columns are A's scaled eigenvectors, so it tells no
     * more about the factor than A does. A is not formed if the rank is below the order.
     */
    public DenseMatrix root() {
        return isFactor && rank < order() ? Gram.hide(stored) : Gram.root(matrix(), rank);
    }
}
