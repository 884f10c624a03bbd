package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.pipeline.Attempt;

/** Damped Gauss-Newton steps over rotations of Q, on the negative entries of W Q. */
final class RotationPolish {
    private static final int MAX_STEPS = 40;
    private static final double[] STEP_LENGTHS = {1.5, 1, 0.5, 0.25, 0.1, 0.03, 0.01};
    /** What rounding leaves of a violation. */
    private static final double EXACT = 2e-16;

    private final DenseMatrix rows;
    private final Attempt attempt;
    private final LinearAlgebra algebra;

    RotationPolish(DenseMatrix rows, Attempt attempt) {
        this.rows = rows;
        this.attempt = attempt;
        algebra = attempt.algebra();
    }

    /** About the scaled error that clipping W Q leaves. */
    double violation(DenseMatrix q) {
        DenseMatrix image = algebra.multiply(rows, q);
        return violation(image, weights(image, false));
    }

    /**
     * First each column counts alike whatever its length, which lets a tiny one find its place. Then each counts by
     * what it adds to the error, which moves the noise of the root into the short ones.
     */
    DenseMatrix polish(DenseMatrix start, double noise) {
        DenseMatrix q = improve(start, true, Math.max(EXACT, noise));
        double left = violation(q);
        return left > EXACT && left < Math.max(1e-10, 1e3 * noise) ? improve(q, false, EXACT) : q;
    }

    private DenseMatrix improve(DenseMatrix start, boolean evens, double goal) {
        DenseMatrix q = upright(start);
        DenseMatrix image = algebra.multiply(rows, q);
        int slowSteps = 0;
        for (int step = 0; step < MAX_STEPS && slowSteps < (evens ? 4 : 1) && !attempt.stopped(); step++) {
            double[] weights = weights(image, evens);
            double violation = violation(image, weights);
            DenseMatrix turn =
                    violation <= goal ? null : TurnEquations.solve(image, weights, violation * 0.01, algebra);
            if (turn == null) {
                break;
            }
            attempt.addIterations(1);
            DenseMatrix tangent = algebra.multiply(q, turn);
            double reached = violation;
            for (int k = 0; k < STEP_LENGTHS.length && reached == violation; k++) {
                DenseMatrix moved = q.copy();
                algebra.kernels().addScaled(STEP_LENGTHS[k], tangent.data(), moved.data());
                moved = Orthonormal.nearest(moved, algebra);
                DenseMatrix movedImage = algebra.multiply(rows, moved);
                double trial = violation(movedImage, weights);
                if (trial < violation) {
                    reached = trial;
                    q = moved;
                    image = movedImage;
                }
            }
            slowSteps = reached == violation ? MAX_STEPS : reached > 0.9 * violation ? slowSteps + 1 : 0;
        }
        return q;
    }

    /** A tiny column can point the wrong way at almost no cost, and no small turn rights it. */
    private DenseMatrix upright(DenseMatrix q) {
        double[] image = algebra.multiply(rows, q).data();
        int columns = q.columns();
        double[] sums = new double[columns];
        for (int at = 0; at < image.length; at += columns) {
            algebra.kernels().addScaled(1, image, at, sums, 0, columns);
        }
        DenseMatrix righted = q.copy();
        for (int at = 0; at < righted.data().length; at++) {
            righted.data()[at] *= sums[at % columns] < 0 ? -1 : 1;
        }
        return righted;
    }

    private static double[] weights(DenseMatrix image, boolean evens) {
        double[] data = image.data();
        double[] weights = new double[image.columns()];
        for (int at = 0; at < data.length; at += weights.length) {
            for (int j = 0; j < weights.length; j++) {
                weights[j] += data[at + j] * data[at + j];
            }
        }
        for (int j = 0; j < weights.length; j++) {
            double length = Math.sqrt(weights[j]);
            weights[j] = evens ? 1 / Math.max(length, 1e-7) : 2 * length / image.rows();
        }
        return weights;
    }

    private static double violation(DenseMatrix image, double[] weights) {
        double[] data = image.data();
        double squares = 0;
        for (int at = 0; at < data.length; at += weights.length) {
            for (int j = 0; j < weights.length; j++) {
                double negative = (data[at + j] - Math.abs(data[at + j])) * weights[j];
                squares += negative * negative;
            }
        }
        return Math.sqrt(squares) / 2;
    }
}
