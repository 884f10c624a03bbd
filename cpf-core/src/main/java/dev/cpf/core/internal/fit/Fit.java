package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.run.RunListener;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Stopped;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * The end of one descent on |A - B B'| over nonnegative B. {@link SymmetricOperator#of} takes a dense or sparse A,
 * {@link LowRankOperator#ofRoot} a root of it, and {@link PartialMatrix#of} one with unknown entries.
 *
 * @param factor the start itself, improved in place
 * @param outcome never {@code STATIONARY}: a descent that stops gaining is {@code STALLED}, whatever its gradient
 */
public record Fit(DenseMatrix factor, double squaredError, ApproximationOutcome outcome, long iterations) {
    /** Descends by projected quasi-Newton steps until the budget ends, or rounding hides every gain. */
    public static Fit descend(
            FitTarget a, DenseMatrix start, int iterations, LinearAlgebra algebra, BooleanSupplier stop) {
        return descend(a, start, new Goal(Goal.EXACT, 0, iterations), algebra, stop);
    }

    /** The same, up to a goal. */
    public static Fit descend(FitTarget a, DenseMatrix start, Goal goal, LinearAlgebra algebra, BooleanSupplier stop) {
        DescentReport unheard = new DescentReport(RunListener.NONE, 0);
        return of(new ProjectedQuasiNewton(a, start, algebra), a.squaredNorm(), goal, unheard, stop);
    }

    /** Runs any method's descent up to a goal, and reports its relative errors. */
    public static Fit of(
            SymmetricDescent descent, double squaredNorm, Goal goal, DescentReport report, BooleanSupplier stop) {
        ApproximationOutcome outcome = iterate(descent, squaredNorm, goal, report, stop);
        report.ended(outcome.label(), Math.sqrt(descent.squaredError() / squaredNorm));
        return new Fit(descent.factor(), descent.squaredError(), outcome, report.iteration());
    }

    private static ApproximationOutcome iterate(
            SymmetricDescent descent, double squaredNorm, Goal goal, DescentReport report, BooleanSupplier stop) {
        DoubleSupplier gradientNorm = descent::gradientNorm;
        double earlier = descent.squaredError();
        while (!goal.isMet(descent.squaredError(), squaredNorm)) {
            if (report.iteration() >= goal.iterations()) {
                return ApproximationOutcome.ITERATION_LIMIT;
            }
            if (stop.getAsBoolean()) {
                return ApproximationOutcome.OUT_OF_TIME;
            }
            try {
                if (!descent.step()) {
                    return ApproximationOutcome.STALLED;
                }
            } catch (Stopped e) {
                // The algebra heard the stop signal inside a long product. The factor is still one that the descent
                // reached.
                return ApproximationOutcome.OUT_OF_TIME;
            }
            double error = descent.squaredError();
            report.iterated(Math.sqrt(error / squaredNorm), gradientNorm);
            if (report.iteration() % Goal.WINDOW == 0 && !goal.isMet(error, squaredNorm)) {
                if (Math.abs(earlier - error) <= goal.leastGain() * Goal.stake(error, squaredNorm)) {
                    return ApproximationOutcome.STALLED;
                }
                earlier = error;
            }
        }
        return ApproximationOutcome.WITHIN_TOLERANCE;
    }
}
