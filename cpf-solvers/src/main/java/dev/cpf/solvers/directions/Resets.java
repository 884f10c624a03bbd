package dev.cpf.solvers.directions;

import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Turn;
import dev.cpf.core.internal.descent.Require;

/** Wrappers that send any rule back to steepest descent now and then. They nest. */
public final class Resets {
    private Resets() {}

    /**
     * Powell's test: resets when successive gradients g and h are far from orthogonal.
     *
     * @param overlap the share of g'g that |g'h| must reach; Powell used 0.2
     */
    public static DirectionRule powell(DirectionRule rule, double overlap) {
        Require.above("the overlap of Powell's test", overlap, 0);
        return new Wrapped(rule, (inner, turn, turns) -> {
            if (Math.abs(turn.gradientSquared() - turn.gradientDotChange()) >= overlap * turn.gradientSquared()) {
                turn.reset();
            } else {
                inner.next(turn);
            }
        });
    }

    /** Resets once this many searches have passed since the last reset. */
    public static DirectionRule every(DirectionRule rule, int searches) {
        Require.atLeast("the searches between resets", searches, 1);
        return new Wrapped(rule, (inner, turn, turns) -> nextUnlessDue(inner, turn, turns >= searches));
    }

    /** Resets once as many searches as there are variables have passed since the last reset. */
    public static DirectionRule everyDimension(DirectionRule rule) {
        return everyDimension(rule, 1);
    }

    /** Resets once this many searches for each variable have passed since the last reset. */
    public static DirectionRule everyDimension(DirectionRule rule, int multiple) {
        Require.atLeast("the searches between resets, for each variable,", multiple, 1);
        return new Wrapped(
                rule,
                (inner, turn, turns) -> nextUnlessDue(inner, turn, turns >= (long) multiple * turn.gradient().length));
    }

    /**
     * Resets a direction that does not descend enough. One that does not descend at all is reset in any case.
     *
     * @param cosine the least cosine of the angle between the new direction and steepest descent
     */
    public static DirectionRule onWeakDescent(DirectionRule rule, double cosine) {
        Require.between("the least cosine", cosine, 0, 1);
        return new Wrapped(rule, (inner, turn, turns) -> {
            inner.next(turn);
            double[] gradient = turn.gradient();
            double[] direction = turn.direction();
            double lengths = Math.sqrt(turn.dot(gradient, gradient)) * Math.sqrt(turn.dot(direction, direction));
            if (!(-turn.dot(gradient, direction) >= cosine * lengths)) {
                turn.reset();
            }
        });
    }

    private static void nextUnlessDue(DirectionRule.Run inner, Turn turn, boolean due) {
        if (due) {
            turn.reset();
        } else {
            inner.next(turn);
        }
    }

    private interface Guard {
        /** Takes a turn, the given number since the last reset. */
        void next(DirectionRule.Run inner, Turn turn, long turns);
    }

    private record Wrapped(DirectionRule rule, Guard guard) implements DirectionRule {
        @Override
        public boolean isScaled() {
            return rule.isScaled();
        }

        @Override
        public Run newRun(int dimension) {
            Run inner = rule.newRun(dimension);
            return new Run() {
                private long turns;

                @Override
                public void next(Turn turn) {
                    guard.next(inner, turn, ++turns);
                }

                @Override
                public void reset() {
                    turns = 0;
                    inner.reset();
                }
            };
        }
    }
}
