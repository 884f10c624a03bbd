package dev.cpf.solvers;

import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.observe.Listeners;
import dev.cpf.solvers.observe.Metrics;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a solver with the rest of its configuration, and records each run if there is a registry. */
final class Configured {
    private final RunOptions configured;
    private final @Nullable Metrics metrics;

    Configured(Resolved<?> resolved, @Nullable MeterRegistry registry) {
        configured = resolved.runOptions();
        metrics = registry == null ? null : Metrics.of(registry, resolved.configuration());
    }

    static Factorizer factorizer(Resolved<Factorizer> resolved, @Nullable MeterRegistry registry) {
        Configured runs = new Configured(resolved, registry);
        return (problem, given) -> runs.run(
                given,
                options -> resolved.solver().factor(Factoring.configure(problem, resolved), options),
                result -> result.status().label(),
                Factorization::elapsed);
    }

    static Approximator approximator(Resolved<Approximator> resolved, @Nullable MeterRegistry registry) {
        Configured runs = new Configured(resolved, registry);
        return (problem, given) -> runs.run(
                given,
                options -> resolved.solver().approximate(Approximating.configure(problem, resolved), options),
                result -> result.outcome().label(),
                Approximation::elapsed);
    }

    static Minimizer minimizer(Resolved<Minimizer> resolved, @Nullable MeterRegistry registry) {
        Configured runs = new Configured(resolved, registry);
        return (objective, start, given) -> runs.run(
                given,
                options -> resolved.solver().minimize(objective, start, options),
                Minimum::outcome,
                Minimum::elapsed);
    }

    /** A seed, time limit or kernel that {@code given} leaves at its default takes the configured value. */
    <R> R run(
            RunOptions given, Function<RunOptions, R> work, Function<R, String> status, Function<R, Duration> elapsed) {
        RunOptions usual = RunOptions.defaults();
        RunOptions options = given.withSeed((given.seed() == usual.seed() ? configured : given).seed())
                .withTimeLimit((given.timeLimit().equals(usual.timeLimit()) ? configured : given).timeLimit())
                .withKernel((given.kernel() == usual.kernel() ? configured : given).kernel());
        if (metrics == null) {
            return work.apply(options);
        }
        R result = work.apply(options.withListener(Listeners.both(given.listener(), metrics)));
        metrics.finished(status.apply(result), elapsed.apply(result));
        return result;
    }
}
