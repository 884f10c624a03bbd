package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.run.RunListener;
import dev.cpf.baselines.internal.symmetric.AlternatingSweeps;
import dev.cpf.baselines.internal.symmetric.CoordinateSweeps;
import dev.cpf.baselines.internal.symmetric.DescentReport;
import dev.cpf.baselines.internal.symmetric.SymmetricDescent;
import dev.cpf.baselines.internal.symmetric.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Runs descents of one method on one matrix.
 *
 * @param largest the largest absolute entry of the matrix
 */
record Descender(ApproximationMethod method, SymmetricOperator a, double largest, RunListener listener) {
    /** Improves {@code start} in place. */
    Trial descend(int number, DenseMatrix start, Goal goal, LinearAlgebra algebra, BooleanSupplier stopped) {
        DescentReport report = new DescentReport(listener, number);
        SymmetricDescent descent = switch (method) {
            case QUASI_NEWTON -> new ProjectedQuasiNewton(a, start, algebra);
            case CD -> new CoordinateSweeps(a, start, algebra);
            case ANLS -> new AlternatingSweeps(a, start, largest, true, algebra);
        };
        ApproximationOutcome outcome = iterate(descent, goal, report, stopped);
        report.ended(outcome.label(), relativeError(descent.squaredError()));
        return new Trial(number, start, descent.squaredError(), outcome, report.iteration());
    }

    private ApproximationOutcome iterate(
            SymmetricDescent descent, Goal goal, DescentReport report, BooleanSupplier stopped) {
        DoubleSupplier gradientNorm = descent::gradientNorm;
        double earlier = descent.squaredError();
        while (!goal.isMet(descent.squaredError(), a.squaredNorm())) {
            if (report.iteration() >= goal.iterations()) {
                return ApproximationOutcome.ITERATION_LIMIT;
            }
            if (stopped.getAsBoolean()) {
                return ApproximationOutcome.OUT_OF_TIME;
            }
            if (!descent.step()) {
                return ApproximationOutcome.STALLED;
            }
            double error = descent.squaredError();
            report.iterated(relativeError(error), gradientNorm);
            if (report.iteration() % Goal.WINDOW == 0 && !goal.isMet(error, a.squaredNorm())) {
                if (Math.abs(earlier - error) <= goal.leastGain() * Goal.stake(error, a.squaredNorm())) {
                    return ApproximationOutcome.STALLED;
                }
                earlier = error;
            }
        }
        return ApproximationOutcome.WITHIN_TOLERANCE;
    }

    double relativeError(double squaredError) {
        return Math.sqrt(squaredError / a.squaredNorm());
    }
}
