package dev.cpf.core.search;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Pipeline;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.core.internal.search.OutsideSearch;

/** Makes a solver of a search, with the checks, root, race and measured error of every other. Immutable. */
public final class SearchFactorizer implements Factorizer {
    /** What the paper gives one descent of its own method. */
    public static final long DEFAULT_DESCENT_ITERATIONS = 10_000;

    private final String name;
    private final FactorSearch search;
    private final int attempts;
    private final long descentIterations;

    private SearchFactorizer(String name, FactorSearch search, int attempts, long descentIterations) {
        if (attempts < 1 || descentIterations < 1) {
            throw new InvalidInputException(
                    "attempts and iterations must be at least 1, not " + Math.min(attempts, descentIterations));
        }
        this.name = name;
        this.search = search;
        this.attempts = attempts;
        this.descentIterations = descentIterations;
    }

    /** It makes attempts until the time is up. Results give the name as their stage. */
    public static SearchFactorizer of(String name, FactorSearch search) {
        return new SearchFactorizer(name, search, Integer.MAX_VALUE, DEFAULT_DESCENT_ITERATIONS);
    }

    /** The attempts for each factor, once open columns have stopped widening. */
    public SearchFactorizer withAttempts(int count) {
        return new SearchFactorizer(name, search, count, descentIterations);
    }

    /** The budget of one attempt. */
    public SearchFactorizer withDescentIterations(long iterations) {
        return new SearchFactorizer(name, search, attempts, iterations);
    }

    @Override
    public Factorization factor(FactorProblem problem, RunOptions options) {
        return Pipeline.factor(this::solve, problem, options);
    }

    private Outcome solve(Instance instance, Run run) {
        int count = (int) Math.min(Integer.MAX_VALUE, instance.widenings() + (long) attempts * instance.samples());
        // An outside search cannot share its products among the threads, so they race attempts at every size.
        return run.race(
                instance,
                count,
                0,
                Run.HEAD_START,
                attempt -> OutsideSearch.run(
                        name, search, instance, attempt, instance.width(attempt.number()), descentIterations));
    }
}
