package dev.cpf.core.exterior;

import dev.cpf.api.descent.DescentState;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.StopReason;
import dev.cpf.api.descent.StoppingRule;

/** When the paper ends a descent: by Algorithm 2's own test, or by the two tests that Algorithm 3 puts in its place. */
final class PaperStopping implements StoppingRule {
    private final ExteriorPointFactorizer.Settings settings;
    private final double localGradient;
    private final long budget;

    PaperStopping(ExteriorPointFactorizer.Settings settings, double localGradient, long budget) {
        this.settings = settings;
        this.localGradient = localGradient;
        this.budget = budget;
    }

    @Override
    public boolean fires(DescentState state) {
        return isSettled(state) || isLocal(state) || state.iteration() >= budget;
    }

    private boolean isSettled(DescentState state) {
        return state.gradientNorm() < settings.finalGradient()
                && state.value() < settings.finalValue()
                && state.previousValue() - state.value() < settings.finalDecrease();
    }

    /** Near a global minimum the gradient norm far exceeds the value, by Theorem 4. */
    private boolean isLocal(DescentState state) {
        return state.gradientNorm() < localGradient && state.value() > state.gradientNorm();
    }

    @Override
    public StopReason reason(DescentState state) {
        if (isSettled(state)) {
            return StopReason.measured(
                    DescentStatus.CONVERGED,
                    "final-gradient",
                    "the gradient norm",
                    state.gradientNorm(),
                    settings.finalGradient());
        }
        if (isLocal(state)) {
            return StopReason.measured(
                    DescentStatus.STOPPED,
                    "local-gradient",
                    "the gradient norm, below the value,",
                    state.gradientNorm(),
                    localGradient);
        }
        return StopReason.measured(
                DescentStatus.ITERATION_LIMIT,
                "iterations",
                "the count of iterations",
                (double) state.iteration(),
                (double) budget);
    }
}
