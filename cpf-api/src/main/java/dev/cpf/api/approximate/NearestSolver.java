package dev.cpf.api.approximate;

import dev.cpf.api.run.RunOptions;

/** Finds the nearest completely positive matrix. It holds only parameters, so many threads can share it. */
@FunctionalInterface
public interface NearestSolver {
    /**
     * Returns the best factor and bound found, also when the time runs out or the thread is interrupted.
     *
     * @throws dev.cpf.api.InvalidInputException if the matrix is not square, finite and symmetric
     */
    Nearest nearest(NearestProblem problem, RunOptions options);
}
