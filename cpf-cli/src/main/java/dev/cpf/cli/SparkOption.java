package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.lab.cluster.Cluster;
import dev.cpf.lab.cluster.SpreadFactorizer;
import dev.cpf.solvers.config.Resolved;
import java.util.List;

/** {@code --spark}, for the commands that can spread their work. */
final class SparkOption {
    static final Option SPARK =
            Option.value("--spark", "MASTER", "Work on Apache Spark, such as 'local[4]' or spark://HOST:7077.");

    private SparkOption() {}

    static Cluster connect(Invocation invocation) {
        for (Option local : List.of(SolverOptions.THREADS, SolverOptions.TRACE, SolverOptions.METRICS)) {
            if (invocation.has(local)) {
                throw new InvalidInputException(
                        local.name() + " is for work on this machine; it does not go with --spark");
            }
        }
        return Cluster.connect(invocation.required(SPARK), SolverOptions.pluginJars(invocation))
                .withNotices(invocation::warn);
    }

    /** Factors on the cluster if one was named, and here otherwise. */
    static Factorization factor(
            Invocation invocation, Resolved<Factorizer> resolved, FactorProblem problem, RunOptions options) {
        if (!invocation.has(SPARK)) {
            return resolved.solver().factor(problem, options);
        }
        try (Cluster cluster = connect(invocation)) {
            return new SpreadFactorizer(resolved, cluster).factor(problem, options);
        }
    }
}
