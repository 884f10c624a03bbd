package dev.cpf.api.approximate;

import dev.cpf.api.Matrix;
import dev.cpf.api.run.RunOptions;

/** A solver for symmetric nonnegative matrix factorization. It holds only parameters, so many threads can share it. */
@FunctionalInterface
public interface Approximator {
    /**
     * Returns the best factor found, also when the time runs out or the thread is interrupted.
     *
     * @throws dev.cpf.api.InvalidInputException if the matrix is not square and symmetric, holds an infinity, or has no known entry
     */
    Approximation approximate(ApproximationProblem problem, RunOptions options);

    /** Approximates {@code a} with the default problem settings and run options. */
    default Approximation approximate(Matrix a, int columns) {
        return approximate(ApproximationProblem.of(a, columns), RunOptions.defaults());
    }
}
