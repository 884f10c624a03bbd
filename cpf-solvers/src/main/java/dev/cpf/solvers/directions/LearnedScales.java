package dev.cpf.solvers.directions;

import dev.cpf.api.descent.Turn;
import java.util.Arrays;

/**
 * The metric of a descent: the turn's own at first, and in a long run a diagonal learned from its steps. Over n conjugate
 * steps on a quadratic, the sum of y y' / s'y is the Hessian, so its diagonal costs no evaluation. This use of it is ours.
 */
final class LearnedScales {
    /**
     * Steps between estimates, for each variable. A run this long has been slowed by rounding or bad scaling. An estimate
     * from fewer than n steps is harmful: one every 100 steps lost 9 of 44 large CUTEst problems.
     */
    private static final int PERIOD = 3;

    private final double[] sums;
    private final double[] diagonal;
    private long steps;
    private boolean isLearned;

    LearnedScales(int dimension) {
        sums = new double[dimension];
        diagonal = new double[dimension];
    }

    void forget() {
        Arrays.fill(sums, 0);
        steps = 0;
        isLearned = false;
    }

    void learn(double[] change, double curvature) {
        double weight = 1 / curvature;
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * change[i] * change[i];
        }
        if (++steps < (long) PERIOD * sums.length) {
            return;
        }
        double largest = 0;
        for (double sum : sums) {
            largest = Math.max(largest, sum);
        }
        for (int i = 0; i < sums.length; i++) {
            // A variable that showed no curvature gets the most cautious scale.
            double scale = largest / sums[i];
            diagonal[i] = Double.isFinite(scale) ? scale : 1;
        }
        forget();
        isLearned = true;
    }

    /** y'y in this metric. */
    double changeSquared(Turn turn) {
        return isLearned ? dot(turn.gradientChange(), turn.gradientChange()) : turn.changeSquared();
    }

    /** The measure of Powell's test, |g'h| / g'g for the previous gradient h. */
    double overlap(Turn turn) {
        double share = isLearned
                ? dot(turn.gradient(), turn.gradientChange()) / dot(turn.gradient(), turn.gradient())
                : turn.gradientDotChange() / turn.gradientSquared();
        return Math.abs(1 - share);
    }

    /** Multiplies the vector by {@code size} times this metric. */
    void apply(Turn turn, double size, double[] vector) {
        if (isLearned) {
            for (int i = 0; i < vector.length; i++) {
                vector[i] *= size * diagonal[i];
            }
        } else {
            turn.precondition(vector);
            turn.combine(size, vector, 0, vector, vector);
        }
    }

    private double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * diagonal[i] * y[i];
        }
        return sum;
    }
}
