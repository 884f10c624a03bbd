package dev.cpf.api.minimize;

import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.run.RunOptions;

/** Minimizes smooth functions. It is immutable, so one serves many threads. */
@FunctionalInterface
public interface Minimizer {
    /**
     * Descends from {@code start}, which is not modified. Numerical trouble, the time limit, cancellation and an
     * interrupt all end in a result that says so.
     */
    Minimum minimize(Objective objective, double[] start, RunOptions options);

    /** Descends with {@link RunOptions#defaults}, which allow 60 seconds. */
    default Minimum minimize(Objective objective, double[] start) {
        return minimize(objective, start, RunOptions.defaults());
    }
}
