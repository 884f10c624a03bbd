package dev.cpf.solvers.directions;

import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Turn;

/**
 * BFGS directions from the latest steps, each made conjugate to the one before. With one step it is Shanno's memoryless
 * BFGS form of conjugate gradients, and with more it is limited-memory BFGS. The correction is after Vlcek and Luksan.
 *
 * <p>A plain rule needs exact searches to stay conjugate, and so two evaluations for each. Here a step that misses the
 * minimizer of a quadratic does no harm. The next direction adds the part that was missed, and the correction takes that
 * part out of the next pair again. So the pairs are those of linear conjugate gradients, at one evaluation each.
 *
 * @param memory the steps remembered, or 0 to choose by the dimension
 * @param overlap the threshold of Powell's test, or infinity for none
 * @param rescales whether to learn the scales of the variables, where there is no preconditioner
 */
record ConjugateBfgs(int memory, double overlap, boolean rescales) implements DirectionRule {
    /** From shaken starts of the hard CUTEst problems, 30 steps solve about a tenth more than 11 do. */
    private static final int USUAL_MEMORY = 30;

    /** The memory shrinks towards {@link #LEAST_MEMORY} to stay within this many numbers, which fit a 512 KB cache. */
    private static final int MOST_NUMBERS = 60_000;

    private static final int LEAST_MEMORY = 8;

    /**
     * On a quadratic s'y is the same either way round for two pairs. They are made conjugate where the two differ by at
     * most this, as a cosine. Both 0.001 and 1 cost more evaluations.
     */
    private static final double ASYMMETRY = 0.1;

    /** A correction that leaves a smaller share of a pair's curvature leaves mostly rounding. */
    private static final double LEAST_REMAINDER = 1e-6;

    /** Powell's test presumes an accurate search: one that left at most this share of the slope. */
    private static final double ACCURATE = 0.1;

    /** A fresh start frees a descent that has jammed in a curved valley. The period is CG_DESCENT's. */
    private static final int RESTART_PER_VARIABLE = 6;

    /** Added to that period, so that a small problem is not interrupted on its way to an ordinary end. */
    private static final int RESTART_GRACE = 100;

    @Override
    public boolean isScaled() {
        return true;
    }

    @Override
    public Run newRun(int dimension) {
        int fitting = Math.max(LEAST_MEMORY, Math.min(MOST_NUMBERS / 2 / Math.max(dimension, 1), USUAL_MEMORY));
        return new History(this, memory > 0 ? memory : fitting, dimension);
    }

    /** A ring of the latest steps s and gradient changes y. */
    private static final class History implements Run {
        private final ConjugateBfgs rule;
        private final double[][] moves;
        private final double[][] changes;
        private final double[] curvatures;
        private final double[] weights;
        private final LearnedScales scales;
        private int newest;
        private int count;
        private long steps;

        /** Whether the reset to come is the periodic one, rather than a failure or a new descent. */
        private boolean keepsScales;

        /** The multiple of the metric that stands for the inverse Hessian outside the steps remembered. */
        private double size;

        History(ConjugateBfgs rule, int memory, int dimension) {
            this.rule = rule;
            moves = new double[memory][dimension];
            changes = new double[memory][dimension];
            curvatures = new double[memory];
            weights = new double[memory];
            scales = new LearnedScales(rule.rescales ? dimension : 0);
        }

        @Override
        public void reset() {
            count = 0;
            steps = 0;
            if (!keepsScales) {
                scales.forget();
            }
            keepsScales = false;
        }

        @Override
        public void next(Turn turn) {
            double curvature = turn.step() * turn.changeDotDirection();
            if (curvature > 0) {
                remember(turn, curvature);
                if (rule.rescales && !turn.isPreconditioned()) {
                    scales.learn(moves[newest], changes[newest], curvatures[newest]);
                }
                size = curvature / scales.changeSquared(turn);
            }
            if (count == 0 || ++steps > RESTART_PER_VARIABLE * (long) turn.gradient().length + RESTART_GRACE) {
                keepsScales = count > 0;
                turn.reset();
                return;
            }
            if (Double.isFinite(rule.overlap)
                    && Math.abs(turn.slope()) < -ACCURATE * turn.previousSlope()
                    && scales.overlap(turn) > rule.overlap) {
                count = 0;
                turn.recordReset();
            }
            pointDownhill(turn);
        }

        private void remember(Turn turn, double curvature) {
            int last = newest;
            double moveShare = 0;
            double changeShare = 0;
            double kept = curvature;
            if (count > 0) {
                double forward = turn.step() * turn.dot(turn.direction(), changes[last]);
                double backward = turn.dot(turn.gradientChange(), moves[last]);
                double remainder = curvature - forward * (backward / curvatures[last]);
                if (remainder > LEAST_REMAINDER * curvature
                        && Math.abs(forward - backward)
                                <= ASYMMETRY * Math.sqrt(remainder) * Math.sqrt(curvatures[last])) {
                    moveShare = forward / curvatures[last];
                    changeShare = backward / curvatures[last];
                    kept = remainder;
                }
            }
            newest = (newest + 1) % moves.length;
            count = Math.min(count + 1, moves.length);
            turn.combine(turn.step(), turn.direction(), -moveShare, moves[last], moves[newest]);
            turn.combine(1, turn.gradientChange(), -changeShare, changes[last], changes[newest]);
            curvatures[newest] = kept;
        }

        /** The two-loop recursion. */
        private void pointDownhill(Turn turn) {
            double[] direction = turn.direction();
            turn.combine(-1, turn.gradient(), 0, turn.gradient(), direction);
            for (int age = 0; age < count; age++) {
                int slot = slot(age);
                weights[slot] = turn.dot(moves[slot], direction) / curvatures[slot];
                turn.addScaled(-weights[slot], changes[slot], direction);
            }
            scales.apply(turn, size, direction);
            for (int age = count - 1; age >= 0; age--) {
                int slot = slot(age);
                double excess = turn.dot(changes[slot], direction) / curvatures[slot];
                turn.addScaled(weights[slot] - excess, moves[slot], direction);
            }
        }

        private int slot(int age) {
            return age <= newest ? newest - age : newest - age + moves.length;
        }
    }
}
