package dev.cpf.solvers;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.util.Types;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Preconditioner;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.factor.RestartPolicy;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.PartSupplier;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.descent.Minimizing;
import dev.cpf.solvers.internal.inject.NamedPart;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds solvers from the catalogue's descriptions, out of the parts that an injector holds. */
final class Composer implements NamedPart.Maker {
    /** The parts that an application can replace by a plain binding. */
    static final List<Class<?>> REPLACEABLE =
            List.of(DirectionRule.class, LineSearch.class, RestartPolicy.class, FirstStep.class, Preconditioner.class);

    private final Catalogue forNamed;
    private final Catalogue forUnnamed;
    private final Configuration configuration;
    private final @Nullable MeterRegistry registry;

    Composer(Injector injector, Catalogue catalogue, Configuration configuration, @Nullable MeterRegistry registry) {
        forNamed = catalogue.suppliedBy(new Bindings(injector, List.of()));
        forUnnamed = catalogue.suppliedBy(new Bindings(injector, REPLACEABLE));
        this.configuration = configuration;
        this.registry = registry;
    }

    Cpf cpf() {
        Cpf cpf = Cpf.of(configuration, forUnnamed);
        return registry == null ? cpf : cpf.withMetrics(registry);
    }

    Factorizer factorizer() {
        return Configured.factorizer(unnamed(Factoring.job()), registry);
    }

    Minimizer minimizer() {
        return Configured.minimizer(unnamed(Minimizing.job()), registry);
    }

    Approximator approximator() {
        return Configured.approximator(unnamed(Approximating.job()), registry);
    }

    private <T> Resolved<T> unnamed(Job<T> job) {
        return forUnnamed.resolve(job, new SharedKeys(forUnnamed, configuration).forJob(job));
    }

    @Override
    public <T> T make(Class<T> type, String name) {
        Configuration solver = Configuration.empty().with(Configuration.SOLVER, name);
        if (type == Factorizer.class) {
            return type.cast(Configured.factorizer(forNamed.resolve(Factoring.job(), solver), registry));
        }
        if (type == Minimizer.class) {
            return type.cast(Configured.minimizer(forNamed.resolve(Minimizing.job(), solver), registry));
        }
        if (type == Approximator.class) {
            return type.cast(Configured.approximator(forNamed.resolve(Approximating.job(), solver), registry));
        }
        return forNamed.build(type, name, Configuration.empty());
    }

    private record Bindings(Injector injector, List<Class<?>> replaceable) implements PartSupplier {
        @Override
        public <T> Optional<T> replacement(Class<T> type) {
            if (!replaceable.contains(type)) {
                return Optional.empty();
            }
            Key<?> optional = Key.get(Types.newParameterizedType(Optional.class, type));
            return ((Optional<?>) injector.getInstance(optional)).map(type::cast);
        }

        @Override
        public <T> Optional<T> named(Class<T> type, String name) {
            // A solver inside another would be counted twice by the meters.
            if (type == Factorizer.class || type == Minimizer.class || type == Approximator.class) {
                return Optional.empty();
            }
            Binding<T> binding = injector.getExistingBinding(NamedPart.key(type, name));
            return binding == null
                    ? Optional.empty()
                    : Optional.of(binding.getProvider().get());
        }
    }
}
