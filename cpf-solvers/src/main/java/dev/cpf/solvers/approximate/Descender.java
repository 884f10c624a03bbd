package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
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
import java.util.function.BooleanSupplier;

/**
 * Runs descents of one method on one matrix.
 *
 * @param largest the largest absolute entry of the matrix
 */
record Descender(ApproximationMethod method, FitTarget a, double largest, RunListener listener) {
    /** Improves {@code start} in place. */
    Trial descend(int number, DenseMatrix start, Goal goal, LinearAlgebra algebra, BooleanSupplier stopped) {
        DescentReport report = new DescentReport(listener, number);
        SymmetricDescent descent;
        if (method == ApproximationMethod.QUASI_NEWTON || !(a instanceof SymmetricOperator whole)) {
            descent = new ProjectedQuasiNewton(a, start, algebra);
        } else if (method == ApproximationMethod.CD) {
            descent = new CoordinateSweeps(whole, start, algebra);
        } else {
            descent = new AlternatingSweeps(whole, start, largest, true, algebra);
        }
        Fit fit = Fit.of(descent, a.squaredNorm(), goal, report, stopped);
        return new Trial(number, start, fit.squaredError(), fit.outcome(), fit.iterations());
    }

    double relativeError(double squaredError) {
        return Math.sqrt(squaredError / a.squaredNorm());
    }
}
