package dev.cpf.solvers.directions;

import dev.cpf.api.descent.Turn;
import java.util.Arrays;

/**
 * The metric of a descent: the turn's own at first, and in a long run a diagonal learned from its steps. Over n conjugate
 * steps on a quadratic, s s' / s'y sums to the inverse Hessian and y y' / s'y to the Hessian. The scale of a variable is
 * the root of the ratio of their diagonals, which for a separable quadratic is exact after any steps at all. The Hessian's
 * diagonal alone would be far too small for a variable that has hardly moved. This use of the sums is ours.
 */
final class LearnedScales {
    /**
     * Steps between estimates, for each variable. A run this long has been slowed by rounding or bad scaling. An estimate
     * from fewer than n steps is harmful: in a trial, one every 100 steps lost a fifth of the large CUTEst problems.
     */
    private static final int PERIOD = 3;

    private final double[] moveSums;
    private final double[] changeSums;
    private final double[] diagonal;
    private long steps;
    private boolean isLearned;

    LearnedScales(int dimension) {
        moveSums = new double[dimension];
        changeSums = new double[dimension];
        diagonal = new double[dimension];
    }

    void forget() {
        Arrays.fill(moveSums, 0);
        Arrays.fill(changeSums, 0);
        steps = 0;
        isLearned = false;
    }

    void learn(double[] move, double[] change, double curvature) {
        double weight = 1 / curvature;
        for (int i = 0; i < diagonal.length; i++) {
            moveSums[i] += weight * move[i] * move[i];
            changeSums[i] += weight * change[i] * change[i];
        }
        if (++steps < (long) PERIOD * diagonal.length) {
            return;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = Math.sqrt(moveSums[i]) / Math.sqrt(changeSums[i]);
            least = diagonal[i] > 0 ? Math.min(least, diagonal[i]) : least;
        }
        for (int i = 0; i < diagonal.length; i++) {
            // A variable that showed no curvature gets the most cautious scale.
            double scale = diagonal[i] / least;
            diagonal[i] = scale > 0 && Double.isFinite(scale) ? scale : 1;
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
