package dev.cpf.solvers.auto.internal.small;

/** Finds the damped step D, over the free entries of B, for which D B' + B D' comes closest to a residual. */
interface StepSolver {
    /**
     * Sets up the system, or returns false if it needs more damping.
     *
     * @param free for each column, in increasing order, the rows that may move; they include its support
     * @param curvature an estimate of the residual that no step can remove
     */
    boolean prepare(double[][] columns, int[][] free, double[][] curvature, double damping);

    /**
     * Returns the step, and overwrites the residual with what the linear model leaves of it.
     *
     * @param intoRange whether the step also works off the range penalty, or only avoids adding to it
     */
    double[][] solve(double[][] residual, boolean intoRange);
}
