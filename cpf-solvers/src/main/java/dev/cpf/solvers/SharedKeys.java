package dev.cpf.solvers;

import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.approximate.Nearing;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.descent.Minimizing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Divides an injector's one configuration among the jobs, so that a key for one is no error for another. */
record SharedKeys(Catalogue catalogue, Configuration configuration) {
    /**
     * The job whose solver is named takes every key. Any other takes the keys that its default solver has, and those
     * that no job has, so that a misspelling is refused.
     */
    Configuration forJob(Job<?> job) {
        List<Job<?>> jobs = List.of(Factoring.job(), Minimizing.job(), Approximating.job(), Nearing.job());
        boolean namesSolver = configuration.get(Configuration.SOLVER).isPresent();
        if (namesSolver && (hasNamedSolver(job) || jobs.stream().noneMatch(this::hasNamedSolver))) {
            return configuration;
        }
        Map<String, String> kept = new LinkedHashMap<>(configuration.asMap());
        kept.keySet()
                .removeIf(key -> !has(job, key) && (namesSolver || jobs.stream().anyMatch(other -> has(other, key))));
        return Configuration.of(kept);
    }

    private boolean hasNamedSolver(Job<?> job) {
        return configuration
                .get(Configuration.SOLVER)
                .filter(catalogue.names(job.type())::contains)
                .isPresent();
    }

    private boolean has(Job<?> job, String key) {
        List<Parameter> own = catalogue.part(job.type(), job.defaultSolver()).parameters();
        return Stream.concat(job.parameters().stream(), own.stream())
                .anyMatch(parameter -> key.equals(parameter.name()) || isUnder(parameter, key));
    }

    /** Beside a named solver, the parameters of a part that is not named are those of that solver's default part. */
    private boolean isUnder(Parameter parameter, String key) {
        return parameter.hasInnerKey(key)
                && (configuration.get(Configuration.SOLVER).isEmpty()
                        || configuration.get(parameter.name()).isPresent());
    }
}
