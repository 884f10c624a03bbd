package dev.cpf.core.internal.direct;

import dev.cpf.api.descent.Objective;
import dev.cpf.core.internal.kernel.Kernels;

/**
 * Limited-memory BFGS on the entries that are free to move, with each step projected on {@code x >= 0}: Bertsekas's
 * two-metric projection (1982). Unlike the descent of {@code approximate} it takes any objective.
 */
public final class BoundDescent {
    /** More pairs saved fewer iterations than they cost. */
    private static final int PAIRS = 4;

    private static final int BACKTRACKS = 12;
    private static final double BACKTRACK = 0.25;

    /** Passes over the entries in one iteration, beside those of the objective. */
    private static final int PASSES = 4 * PAIRS + 14;

    /** What an iteration costs however small the problem is. */
    private static final double OVERHEAD = 30_000;

    /** Multiplying by this and cutting at 1 tells positive from zero without a branch. */
    private static final double HUGE = 1e300;

    private final Objective objective;
    private final Kernels kernels;
    private final Budget budget;
    private final double[][] steps;
    private final double[][] changes;
    private final double[] inverseCurvatures = new double[PAIRS];
    private final double[] shares = new double[PAIRS];
    private final double[] scales;
    private final double[] free;
    private final double[] direction;
    private double[] x;
    private double[] gradient;
    private double[] trial;
    private double[] trialGradient;
    private double value;
    private double scale = 0.1;
    private int newest;
    private int remembered;

    /** Each entry's steps are in proportion to its scale. */
    public BoundDescent(Objective objective, double[] start, double[] scales, Kernels kernels, Budget budget) {
        this.objective = objective;
        this.scales = scales;
        this.kernels = kernels;
        this.budget = budget;
        x = start.clone();
        steps = new double[PAIRS][x.length];
        changes = new double[PAIRS][x.length];
        free = new double[x.length];
        direction = new double[x.length];
        gradient = new double[x.length];
        trial = new double[x.length];
        trialGradient = new double[x.length];
        value = objective.evaluate(x, gradient);
    }

    public double[] point() {
        return x;
    }

    double value() {
        return value;
    }

    /** False if no step lowers the objective. Either way the objective is left evaluated at {@link #point}. */
    public boolean step() {
        budget.countStep();
        budget.spend(OVERHEAD + (double) PASSES * Budget.STREAMED * x.length);
        if (search()) {
            return true;
        }
        // The projection can turn that direction uphill, but never the gradient.
        boolean hadMemory = remembered > 0;
        remembered = 0;
        if (hadMemory && search()) {
            return true;
        }
        value = objective.evaluate(x, gradient);
        return false;
    }

    private boolean search() {
        findDirection();
        double length = 1;
        for (int tries = 0; tries < (remembered > 0 ? BACKTRACKS / 3 : BACKTRACKS); tries++, length *= BACKTRACK) {
            project(x, length, direction, free, trial);
            double trialValue = objective.evaluate(trial, trialGradient);
            if (trialValue < value) {
                accept(trialValue);
                return true;
            }
        }
        return false;
    }

    private void findDirection() {
        markFree(x, gradient, free, direction);
        for (int age = 0; age < remembered; age++) {
            int k = (newest + PAIRS - age) % PAIRS;
            shares[k] = inverseCurvatures[k] * kernels.dot(steps[k], direction);
            kernels.addScaled(-shares[k], changes[k], direction);
        }
        keepFree(direction, scale, scales, free);
        for (int age = remembered - 1; age >= 0; age--) {
            int k = (newest + PAIRS - age) % PAIRS;
            kernels.addScaled(
                    shares[k] - inverseCurvatures[k] * kernels.dot(changes[k], direction), steps[k], direction);
        }
    }

    private void accept(double trialValue) {
        int k = (newest + 1) % PAIRS;
        kernels.combine(1, trial, -1, x, steps[k]);
        movedPart(steps[k], trialGradient, gradient, changes[k]);
        double curvature = kernels.dot(steps[k], changes[k]);
        if (curvature > Double.MIN_NORMAL) {
            inverseCurvatures[k] = 1 / curvature;
            System.arraycopy(changes[k], 0, direction, 0, x.length);
            Whitening.multiplyEach(direction, scales);
            scale = curvature / kernels.dot(changes[k], direction);
            newest = k;
            remembered = Math.min(PAIRS, remembered + 1);
        } else {
            remembered = Math.min(PAIRS - 1, remembered);
            scale *= 2;
        }
        double[] spare = x;
        x = trial;
        trial = spare;
        spare = gradient;
        gradient = trialGradient;
        trialGradient = spare;
        value = trialValue;
    }

    private static void markFree(double[] x, double[] gradient, double[] free, double[] freeGradient) {
        for (int at = 0; at < x.length; at++) {
            double isFree = Math.min(1, Math.max(x[at], -gradient[at]) * HUGE);
            free[at] = isFree;
            freeGradient[at] = isFree * gradient[at];
        }
    }

    private static void keepFree(double[] direction, double scale, double[] scales, double[] free) {
        for (int at = 0; at < direction.length; at++) {
            direction[at] *= scale * scales[at] * free[at];
        }
    }

    private static void project(double[] x, double length, double[] direction, double[] free, double[] trial) {
        for (int at = 0; at < x.length; at++) {
            trial[at] = Math.max(0, x[at] - length * direction[at] * free[at]);
        }
    }

    private static void movedPart(double[] step, double[] after, double[] before, double[] change) {
        for (int at = 0; at < step.length; at++) {
            change[at] = Math.min(1, Math.abs(step[at]) * HUGE) * (after[at] - before[at]);
        }
    }
}
