package dev.cpf.solvers;

import dev.cpf.api.factor.Factorizer;
import dev.cpf.solvers.config.Job;

/** The job of proving. Its solver only supplies numerical factors, and the prover chooses their columns and tolerance. */
public final class Certifying {
    private Certifying() {}

    public static Job<Factorizer> job() {
        return Job.of(Factorizer.class, Factoring.job().defaultSolver()).withKernel();
    }
}
