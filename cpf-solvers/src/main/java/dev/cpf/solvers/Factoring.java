package dev.cpf.solvers;

import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.solvers.config.Arguments;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Resolved;

/** The job of factoring, and the keys that describe its problem. */
public final class Factoring {
    private static final String COLUMNS = "columns";
    private static final String TOLERANCE = "tolerance";
    private static final String SAMPLES = "samples";
    private static final String FEWEST = "min";

    private Factoring() {}

    public static Job<Factorizer> job() {
        return Job.of(Factorizer.class, "auto")
                .withKernel()
                .with(Parameter.optionalInteger(
                                COLUMNS, "auto", "columns of B; auto widens from the rank, min seeks the fewest")
                        .atLeast(1)
                        .or(FEWEST))
                .with(Parameter.optionalReal(
                                TOLERANCE,
                                "auto",
                                "bound on both errors; auto is 1e-12, or a rounded input's precision")
                        .above(0)
                        .below(1))
                .with(Parameter.integer(SAMPLES, 1, "different factors to find").atLeast(1));
    }

    /** The problem with the configured columns, tolerance and samples. Keys at their defaults change nothing. */
    public static FactorProblem configure(FactorProblem problem, Resolved<Factorizer> resolved) {
        Arguments arguments = resolved.arguments();
        FactorProblem configured = problem;
        if (arguments.optionalInteger(COLUMNS).isPresent()) {
            configured = configured.withColumns(Columns.exactly(arguments.integer(COLUMNS)));
        } else if (arguments.text(COLUMNS).equals(FEWEST)) {
            configured = configured.withColumns(Columns.fewest());
        }
        if (arguments.optionalReal(TOLERANCE).isPresent()) {
            configured = configured.withTolerance(arguments.real(TOLERANCE));
        }
        return arguments.integer(SAMPLES) > 1 ? configured.withSamples(arguments.integer(SAMPLES)) : configured;
    }
}
