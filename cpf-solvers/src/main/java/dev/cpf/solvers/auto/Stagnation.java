package dev.cpf.solvers.auto;

import dev.cpf.api.descent.DescentState;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.StopReason;
import dev.cpf.api.descent.StoppingRule;

/** Ends a descent that has reached its target, has come to rest above it, or gains too little to get there. */
final class Stagnation implements StoppingRule {
    /** A descent that gains under a tenth in this many iterations could not reach 1e-7 within its 2,000. */
    private static final int WINDOW = 40;

    private static final double REQUIRED_DROP = 0.9;
    /** Near a solution the squared gradient norm is a fair share of the value. At a local minimum it vanishes. */
    private static final double FLAT = 1e-6;

    private final double target;
    private final long budget;
    private final int window;
    private double windowValue = Double.POSITIVE_INFINITY;

    Stagnation(double target, long budget, int patience) {
        this.target = target;
        this.budget = budget;
        window = WINDOW * patience;
    }

    @Override
    public boolean fires(DescentState state) {
        double value = state.value();
        if (value <= target
                || state.iteration() >= budget
                || state.gradientNorm() * state.gradientNorm() < FLAT * value) {
            return true;
        }
        if (state.iteration() % window != 0) {
            return false;
        }
        boolean isSlow = value > REQUIRED_DROP * windowValue;
        windowValue = value;
        return isSlow;
    }

    @Override
    public StopReason reason(DescentState state) {
        if (state.value() <= target) {
            return StopReason.measured(DescentStatus.CONVERGED, "value", "the value", state.value(), target);
        }
        return state.iteration() >= budget
                ? StopReason.measured(
                        DescentStatus.ITERATION_LIMIT,
                        "iterations",
                        "the count of iterations",
                        (double) state.iteration(),
                        (double) budget)
                : StopReason.of(DescentStatus.STALLED, "stagnation", "the value has stopped falling");
    }
}
