package dev.cpf.solvers.config;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.core.search.SearchFactorizer;
import java.util.List;

/** Describes the solver that comes with each search, under the same name. */
final class SearchSolver {
    private static final String ATTEMPTS = "attempts";
    private static final String ITERATIONS = "descent-iterations";

    /** A solver's keys share one level with those of the run. */
    private static final List<String> TAKEN = List.of(
            ATTEMPTS,
            ITERATIONS,
            Configuration.SOLVER,
            Job.SEED,
            Job.TIME_LIMIT,
            Job.KERNEL,
            "columns",
            "tolerance",
            "samples");

    private SearchSolver() {}

    static Part<Factorizer> of(Part<?> search) {
        for (Parameter own : search.parameters()) {
            if (TAKEN.contains(own.name())) {
                throw new InvalidInputException("the search " + search.name() + " cannot have a parameter '"
                        + own.name() + "' of its own, since every search has that key");
            }
        }
        Part.Builder<Factorizer> solver = Part.builder(Factorizer.class, search.name(), search.description())
                .add(search.parameters())
                .add(Parameter.optionalInteger(
                                ATTEMPTS,
                                "auto",
                                "attempts, once the columns have stopped widening; auto goes on until the time is up")
                        .atLeast(1))
                .add(Parameter.longInteger(
                                ITERATIONS, SearchFactorizer.DEFAULT_DESCENT_ITERATIONS, "limit for one attempt")
                        .atLeast(1));
        search.defaults().asMap().forEach((key, value) -> solver.defaults(key + "=" + value));
        return solver.build(given -> SearchFactorizer.of(search.name(), (FactorSearch) search.create(given))
                .withAttempts(given.optionalInteger(ATTEMPTS).orElse(Integer.MAX_VALUE))
                .withDescentIterations(given.longInteger(ITERATIONS)));
    }
}
