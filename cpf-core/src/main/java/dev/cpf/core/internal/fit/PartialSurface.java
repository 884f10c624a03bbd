package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;

/**
 * With unknown entries, the quartic along a step would cost more than the error and gradient at its end, where nearly
 * every quasi-Newton step is accepted. So this search backtracks.
 */
final class PartialSurface implements Surface {
    /** Armijo's share of the gain that the slope promises. */
    private static final double SUFFICIENT = 1e-4;

    /** A step that promises less than this share of the squared error is lost in the rounding of its sum. */
    private static final double LEAST_PROMISE = 1e-14;

    private static final int MOST_TRIALS = 30;

    private final PartialMatrix a;
    private final DenseMatrix factor;
    private final LinearAlgebra algebra;
    private final DenseMatrix trial;
    private final DenseMatrix gradient;

    private double squaredError;

    PartialSurface(PartialMatrix a, DenseMatrix start, LinearAlgebra algebra) {
        this.a = a;
        this.algebra = algebra;
        factor = start;
        trial = DenseMatrix.zeros(start.rows(), start.columns());
        gradient = trial.copy();
        squaredError = a.evaluate(start, start, gradient, algebra);
    }

    @Override
    public double advance(DenseMatrix step, double slope) {
        double t = 1;
        for (int count = 0; count < MOST_TRIALS && -4 * t * slope > LEAST_PROMISE * squaredError; count++) {
            algebra.kernels().combine(t, step.data(), 1, factor.data(), trial.data());
            double error = a.evaluate(trial, trial, gradient, algebra);
            double promise = -4 * t * slope;
            if (squaredError - error >= SUFFICIENT * promise) {
                System.arraycopy(trial.data(), 0, factor.data(), 0, trial.data().length);
                squaredError = error;

                return t;
            }
            double parabolaMinimum = promise / (2 * (error - squaredError + promise));
            t *= parabolaMinimum > 0.1 ? parabolaMinimum : 0.1;
        }
        return 0;
    }

    @Override
    public void gradient(int at, int length, double[] out) {
        System.arraycopy(gradient.data(), at, out, at, length);
    }

    @Override
    public DenseMatrix gram() {
        return algebra.multiplyTransposed(factor, factor);
    }

    @Override
    public double weight(int row) {
        // A few known entries curve some directions as much as K of them would on average.
        return Math.min(1, Math.max(a.known(row), factor.columns()) / (double) a.order());
    }

    @Override
    public double squaredError() {
        return squaredError;
    }
}
