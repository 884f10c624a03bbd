package dev.cpf.api.factor;

import dev.cpf.api.Matrix;
import dev.cpf.api.run.RunOptions;

/** A solver for completely positive factorization. It holds only parameters, so many threads can share it. */
@FunctionalInterface
public interface Factorizer {
    /**
     * Returns the best factor found, also when the time runs out or the thread is interrupted.
     *
     * @throws dev.cpf.api.InvalidInputException if the matrix is not square, finite and symmetric, or the problem asks
     *     for fewer columns than its rank
     */
    Factorization factor(FactorProblem problem, RunOptions options);

    /** Factors {@code a} with the default problem settings and run options. */
    default Factorization factor(Matrix a) {
        return factor(FactorProblem.of(a), RunOptions.defaults());
    }
}
