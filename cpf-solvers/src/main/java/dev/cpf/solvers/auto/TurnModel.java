package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.pipeline.Attempt;
import org.jspecify.annotations.Nullable;

/**
 * The weighted squares of the negative entries of Y + Y K, plus a damping term, over skew matrices K. The model is convex.
 * Minimizing it, and not just cancelling the entries that are negative now, keeps a step from making as many new ones.
 */
final class TurnModel {
    /** Each step solves the equations anew, and the caller's next model is worth more than a precise end to this one. */
    private static final int MAX_STEPS = 12;
    /** They halve the logarithm of the step's range, and a step within a few percent is enough. */
    private static final int BISECTIONS = 8;
    /** A step that leaves more than this share of the model's value is the last. */
    private static final double SETTLED = 0.95;

    private final DenseMatrix image;
    private final double[] weights;
    private final double damping;
    private final Attempt attempt;
    private final Kernels kernels;
    private final DenseMatrix turn;
    /** Y + Y K, weighted. */
    private final double[] entries;

    TurnModel(DenseMatrix image, double[] weights, double damping, Attempt attempt) {
        this.image = image;
        this.weights = weights;
        this.damping = damping;
        this.attempt = attempt;
        kernels = attempt.algebra().kernels();
        turn = DenseMatrix.zeros(weights.length, weights.length);
        entries = weighted(image.copy()).data();
    }

    /** Newton steps with an exact search. Null if the equations are too large. */
    @Nullable
    DenseMatrix minimize() {
        double value = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS && !attempt.stopped(); step++) {
            DenseMatrix change = TurnEquations.solve(image, entries, weights, damping, attempt.algebra());
            if (change == null) {
                return step == 0 ? null : turn;
            }
            attempt.addIterations(1);
            kernels.addScaled(-1, turn.data(), change.data());
            double[] along =
                    attempt.algebra().multiply(image, weighted(change.copy())).data();
            double length = search(change.data(), along);
            kernels.addScaled(length, change.data(), turn.data());
            kernels.addScaled(length, along, entries);
            double before = value;
            value = sums(along, 0)[0] + damping * kernels.dot(turn.data(), turn.data()) / 2;
            if (value > SETTLED * before && length > 0.3) {
                break;
            }
        }
        return turn;
    }

    /** The step in (0, 1] at which the slope turns upward. It spans decades, so the bisection is on its logarithm. */
    private double search(double[] change, double[] along) {
        double cross = damping * kernels.dot(turn.data(), change) / 2;
        double square = damping * kernels.dot(change, change) / 2;
        double low = 1e-5;
        double high = 1;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = k == 0 ? 0.99 : Math.sqrt(low * high);
            if (sums(along, middle)[1] + cross + middle * square > 0) {
                high = middle;
            } else if (k == 0) {
                return 1;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private double[] sums(double[] along, double step) {
        double[] sums = new double[2];
        kernels.addNegativeSums(entries, along, step, sums, 0);
        return sums;
    }

    private DenseMatrix weighted(DenseMatrix matrix) {
        double[] data = matrix.data();
        for (int at = 0; at < data.length; at += weights.length) {
            for (int j = 0; j < weights.length; j++) {
                data[at + j] *= weights[j];
            }
        }
        return matrix;
    }
}
