package dev.cpf.solvers.descent;

import dev.cpf.api.minimize.Minimizer;
import dev.cpf.solvers.config.Job;

/** The job of minimizing a smooth function. */
public final class Minimizing {
    private Minimizing() {}

    /** Its solvers are {@code ncg}, the default, {@code mncg} and {@code lbfgs}. */
    public static Job<Minimizer> job() {
        return Job.of(Minimizer.class, "ncg").withKernel();
    }
}
