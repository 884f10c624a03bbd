package dev.cpf.api.factor;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * One attempt of a {@link FactorSearch}, for use by the calling thread until the search returns. A has passed the checks
 * and has no zero row. Inside {@code auto} it may be one block of the input.
 */
public interface SearchAttempt {
    /** A new copy of W, order by rank, with A = W W'. */
    DenseMatrix root();

    /** The entries of A, unless it was given as a root. */
    Optional<Matrix> matrix();

    /** The columns to try, at least the rank. Where the user left them open, they grow from attempt to attempt. */
    int columns();

    /** The bound on both errors. */
    double tolerance();

    RandomGenerator random();

    /**
     * Counts an iteration. Call it once in each, as it is the only way in which a search can be stopped.
     *
     * @param value what the search is bringing down, for traces and plots
     * @return false once the budget is spent or the run is over: offer the best factor, and return
     */
    boolean iterated(double value);

    /**
     * Measures a copy of B against A, in time of order n^2 p, and keeps it if it is the best so far. One that is not
     * finite is passed over. Fewer columns than the user fixed are filled up with zeros.
     *
     * @return true if it is within the tolerance, so that the search should return
     * @throws dev.cpf.api.InvalidInputException if B has a negative entry, the wrong rows, or more columns than the
     *     user fixed
     */
    boolean offer(DenseMatrix factor);
}
