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
import java.util.ArrayList;
import java.util.List;

/**
 * Spreads a solver's attempts over a scheduler. The lowest-numbered success wins, so the factor is the one that threads
 * would find with the same seed. The listener hears only of improvements. The time limit counts from when machines are
 * ready, and if the scheduler fails later, the best factor so far is returned with a warning.
 */
public final class SpreadFactorizer implements Factorizer {
    /** Enough to reach the first few machines; later ones start while these search. */
    private static final int GREETINGS = 8;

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
        awaitMachines(options);
        long start = System.nanoTime();
        Attempts attempts = new Attempts(options);
        try {
            scheduler.run(
                    Integer.MAX_VALUE,
                    new AttemptTask(resolved.configuration(), resolved.solver(), serializable(problem), options),
                    attempts);
        } catch (InvalidInputException | IllegalStateException failure) {
            Factorization best = attempts.merged().orElseThrow(() -> failure).build();
            List<String> warnings = new ArrayList<>(best.warnings());
            warnings.add("the search ended early, and this is the best factor until then: " + failure.getMessage());
            return best.toBuilder()
                    .warnings(warnings)
                    .elapsed(Duration.ofNanos(System.nanoTime() - start))
                    .build();
        }
        // Cancelled before any attempt came back: the solver itself knows what to return then.
        return attempts.merged()
                .orElseGet(() -> resolved.solver().factor(problem, options.withCancellation(() -> true)).toBuilder())
                .elapsed(Duration.ofNanos(System.nanoTime() - start))
                .build();
    }

    private void awaitMachines(RunOptions options) {
        scheduler.run(GREETINGS, new AttemptTask.Greeting(resolved.configuration()), new Scheduler.Sink<>() {
            @Override
            public void accept(int number, Boolean isReady) {}

            @Override
            public int limit() {
                return options.cancellation().getAsBoolean() ? 0 : GREETINGS;
            }
        });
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
