package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.pipeline.Attempt;
import org.jspecify.annotations.Nullable;

/** Damped Gauss-Newton steps over rotations of Q, on the negative entries of W Q. */
final class RotationPolish {
    /** Near a solution the steps converge quadratically, so many, slow or short ones mean that there is none nearby. */
    private static final int MAX_STEPS = 40;

    private static final int MAX_SLOW_STEPS = 2;
    private static final double SHORTEST_STEP = 0.02;
    /** As a multiple of the violation, so that it fades and the last steps converge quadratically. */
    private static final double FIRST_DAMPING = 0.01;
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

    /** Null unless steps from this start cut its violation to the given share. */
    @Nullable
    DenseMatrix relieve(DenseMatrix start, double share) {
        double goal = Math.max(EXACT, share * evenViolation(start));
        DenseMatrix q = improve(start, true, goal);
        return evenViolation(q) <= goal ? q : null;
    }

    private double evenViolation(DenseMatrix q) {
        DenseMatrix image = algebra.multiply(rows, q);
        return violation(image, weights(image, true));
    }

    private DenseMatrix improve(DenseMatrix start, boolean evens, double goal) {
        DenseMatrix q = upright(start);
        DenseMatrix image = algebra.multiply(rows, q);
        double damping = FIRST_DAMPING;
        int slowSteps = 0;
        for (int step = 0; step < MAX_STEPS && slowSteps < (evens ? MAX_SLOW_STEPS : 1) && !attempt.stopped(); step++) {
            double[] weights = weights(image, evens);
            double violation = violation(image, weights);
            DenseMatrix turn =
                    violation <= goal ? null : new TurnModel(image, weights, damping * violation, attempt).minimize();
            if (turn == null) {
                break;
            }
            DenseMatrix tangent = algebra.multiply(q, turn);
            double reached = violation;
            for (double length = 1; length > SHORTEST_STEP && reached == violation; length /= 3) {
                DenseMatrix moved = q.copy();
                algebra.kernels().addScaled(length, tangent.data(), moved.data());
                moved = Orthonormal.nearest(moved, algebra);
                DenseMatrix movedImage = algebra.multiply(rows, moved);
                double trial = violation(movedImage, weights);
                damping *= trial < violation ? 0.3 : 10;
                if (trial < violation) {
                    reached = trial;
                    q = moved;
                    image = movedImage;
                }
            }
            slowSteps = reached > 0.9 * violation ? slowSteps + 1 : 0;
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
