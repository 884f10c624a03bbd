package dev.cpf.core.descent;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.DescentState;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.StopReason;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.core.internal.descent.Require;

/** The usual stopping rules. Combine them with {@link StoppingRule#any} and {@link StoppingRule#all}. */
public final class StoppingRules {
    private StoppingRules() {}

    /** Convergence: the Euclidean norm of the gradient is small. */
    public static StoppingRule gradientNormAtMost(double threshold) {
        return new Threshold(Quantity.GRADIENT_NORM, Require.nonNegative("the gradient norm to stop at", threshold));
    }

    /** Convergence: the largest magnitude in the gradient is small. Unlike the Euclidean norm, it does not grow with n. */
    public static StoppingRule gradientMaxNormAtMost(double threshold) {
        return new Threshold(
                Quantity.GRADIENT_MAX_NORM, Require.nonNegative("the largest gradient entry to stop at", threshold));
    }

    /** Convergence: the norm of the gradient is a small fraction of what it was at the start. */
    public static StoppingRule relativeGradientNormAtMost(double fraction) {
        return new Threshold(
                Quantity.RELATIVE_GRADIENT_NORM,
                Require.nonNegative("the relative gradient norm to stop at", fraction));
    }

    /** Convergence: the value is as low as the caller needs. */
    public static StoppingRule valueAtMost(double target) {
        if (Double.isNaN(target)) {
            throw new InvalidInputException("the value to stop at must be a number, not NaN");
        }
        return new Threshold(Quantity.VALUE, target);
    }

    /** A stall, since slow progress alone does not show a minimum: one iteration lowered the value very little. */
    public static StoppingRule decreaseAtMost(double threshold) {
        return new Threshold(Quantity.DECREASE, Require.nonNegative("the decrease to stop at", threshold));
    }

    /** A stall: one iteration lowered the value by a small fraction of it. */
    public static StoppingRule relativeDecreaseAtMost(double fraction) {
        return new Threshold(
                Quantity.RELATIVE_DECREASE, Require.nonNegative("the relative decrease to stop at", fraction));
    }

    /** The budget of iterations is spent. */
    public static StoppingRule iterations(long limit) {
        Require.atLeast("the limit on iterations", limit, 0);
        return new Threshold(Quantity.ITERATIONS, (double) limit);
    }

    /** The budget of evaluations is spent. The line search under way is finished first. */
    public static StoppingRule evaluations(long limit) {
        Require.atLeast("the limit on evaluations", limit, 1);
        return new Threshold(Quantity.EVALUATIONS, (double) limit);
    }

    private enum Quantity {
        GRADIENT_NORM("gradient-norm", "the gradient norm", DescentStatus.CONVERGED),
        GRADIENT_MAX_NORM("gradient-max-norm", "the largest gradient entry", DescentStatus.CONVERGED),
        RELATIVE_GRADIENT_NORM("relative-gradient-norm", "the gradient norm over its first", DescentStatus.CONVERGED),
        VALUE("value", "the value", DescentStatus.CONVERGED),
        DECREASE("decrease", "the last decrease", DescentStatus.STALLED),
        RELATIVE_DECREASE("relative-decrease", "the last decrease over the value", DescentStatus.STALLED),
        ITERATIONS("iterations", "the number of iterations", DescentStatus.ITERATION_LIMIT),
        EVALUATIONS("evaluations", "the number of evaluations", DescentStatus.EVALUATION_LIMIT);

        private final String rule;
        private final String words;
        private final DescentStatus status;

        Quantity(String rule, String words, DescentStatus status) {
            this.rule = rule;
            this.words = words;
            this.status = status;
        }

        double of(DescentState state) {
            return switch (this) {
                case GRADIENT_NORM -> state.gradientNorm();
                case GRADIENT_MAX_NORM -> state.gradientMaxNorm();
                case RELATIVE_GRADIENT_NORM -> state.gradientNorm() / state.initialGradientNorm();
                case VALUE -> state.value();
                case DECREASE -> state.previousValue() - state.value();
                case RELATIVE_DECREASE -> (state.previousValue() - state.value()) / Math.abs(state.value());
                case ITERATIONS -> (double) state.iteration();
                case EVALUATIONS -> (double) state.evaluations();
            };
        }
    }

    private record Threshold(Quantity quantity, double threshold) implements StoppingRule {
        @Override
        public boolean fires(DescentState state) {
            // The Euclidean norm is at hand, and rules most iterations out. The 2 is room for its rounding.
            if (quantity == Quantity.GRADIENT_MAX_NORM
                    && state.gradientNorm() > 2 * Math.sqrt(state.gradient().length) * threshold) {
                return false;
            }
            boolean isBudget = quantity == Quantity.ITERATIONS || quantity == Quantity.EVALUATIONS;
            return isBudget ? quantity.of(state) >= threshold : quantity.of(state) <= threshold;
        }

        @Override
        public StopReason reason(DescentState state) {
            double measured = quantity.of(state);
            StopReason reason =
                    StopReason.measured(quantity.status, quantity.rule, quantity.words, measured, threshold);
            boolean isAbsolute = quantity == Quantity.GRADIENT_NORM || quantity == Quantity.GRADIENT_MAX_NORM;
            if (isAbsolute && state.iteration() == 0 && measured > 0) {
                return reason.withNote("the start already met this absolute threshold, so no step was taken. If the"
                        + " function is small or its variables are large, set stop.relative-gradient-norm, and stop."
                        + quantity.rule + "=none");
            }
            return reason;
        }
    }
}
