package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.run.RunListener;
import dev.cpf.baselines.internal.symmetric.AlternatingSweeps;
import dev.cpf.baselines.internal.symmetric.CoordinateSweeps;
import dev.cpf.core.internal.fit.DescentReport;
import dev.cpf.core.internal.fit.Fit;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.ProjectedQuasiNewton;
import dev.cpf.core.internal.fit.SymmetricDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Stopped;
import java.util.function.BooleanSupplier;

/**
 * Runs descents of one method on one matrix.
 *
 * @param largest the largest absolute entry of the matrix
 */
record Descender(ApproximationMethod method, FitTarget a, double largest, RunListener listener) {
    /** Improves {@code start} in place. The error is infinite if it was stopped before it knew one. */
    Trial descend(int number, DenseMatrix start, Goal goal, LinearAlgebra algebra, BooleanSupplier stopped) {
        DescentReport report = new DescentReport(listener, number);
        try {
            LinearAlgebra stoppable = algebra.until(stopped);
            stoppable.checkStop();
            Fit fit = Fit.of(begin(start, stoppable), a.squaredNorm(), goal, report, stopped);
            return new Trial(number, start, fit.squaredError(), fit.outcome(), fit.iterations());
        } catch (Stopped e) {
            return new Trial(
                    number, start, Double.POSITIVE_INFINITY, ApproximationOutcome.OUT_OF_TIME, report.iteration());
        }
    }

    private SymmetricDescent begin(DenseMatrix start, LinearAlgebra algebra) {
        if (method == ApproximationMethod.QUASI_NEWTON || !(a instanceof SymmetricOperator whole)) {
            return new ProjectedQuasiNewton(a, start, algebra);
        }
        return method == ApproximationMethod.CD
                ? new CoordinateSweeps(whole, start, algebra)
                : new AlternatingSweeps(whole, start, largest, true, algebra);
    }

    double relativeError(double squaredError) {
        return Math.sqrt(squaredError / a.squaredNorm());
    }
}
