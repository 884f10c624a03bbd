package dev.cpf.lab.cluster;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.api.run.Scheduler;
import dev.cpf.solvers.config.Resolved;
import java.io.Serializable;
import java.time.Duration;

/**
 * Spreads a solver's attempts over a scheduler. The lowest-numbered success wins, so the factor is the one that threads
 * would find with the same seed. The listener hears only of improvements.
 */
public final class SpreadFactorizer implements Factorizer {
    private final Resolved<Factorizer> resolved;
    private final Scheduler scheduler;

    public SpreadFactorizer(Resolved<Factorizer> resolved, Scheduler scheduler) {
        this.resolved = resolved;
        this.scheduler = scheduler;
    }

    @Override
    public Factorization factor(FactorProblem problem, RunOptions options) {
        if (problem.samples() > 1 || problem.columns().isFewest()) {
            throw new InvalidInputException("a cluster searches for one factor of one width; it cannot be asked for "
                    + (problem.samples() > 1 ? "several samples" : "the fewest columns"));
        }
        long start = System.nanoTime();
        Attempts attempts = new Attempts(options);
        scheduler.run(
                Integer.MAX_VALUE,
                new AttemptTask(resolved.configuration(), resolved.solver(), serializable(problem), options),
                attempts);
        // Cancelled before any attempt came back: the solver itself knows what to return then.
        return attempts.merged()
                .orElseGet(() -> resolved.solver().factor(problem, options.withCancellation(() -> true)).toBuilder())
                .elapsed(Duration.ofNanos(System.nanoTime() - start))
                .build();
    }

    private static FactorProblem serializable(FactorProblem problem) {
        if (problem.input() instanceof Serializable) {
            return problem;
        }
        DenseMatrix input = problem.input().toDense();
        FactorProblem copy = (problem.isRoot() ? FactorProblem.ofRoot(input) : FactorProblem.of(input))
                .withColumns(problem.columns())
                .withRounding(problem.rounding());
        return problem.tolerance().isPresent()
                ? copy.withTolerance(problem.tolerance().getAsDouble())
                : copy;
    }
}
