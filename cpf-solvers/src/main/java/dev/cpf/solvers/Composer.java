package dev.cpf.solvers;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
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
    private static final List<Class<?>> REPLACEABLE =
            List.of(DirectionRule.class, LineSearch.class, RestartPolicy.class, FirstStep.class, Preconditioner.class);

    private final Injector injector;
    private final Configuration configuration;
    private final @Nullable MeterRegistry registry;

    Composer(Injector injector, Configuration configuration) {
        this.injector = injector;
        this.configuration = configuration;
        registry = bound(injector, Key.get(MeterRegistry.class)).orElse(null);
    }

    /** Unlike an {@code OptionalBinder}, this adds no binding that could clash with the application's. */
    private static <T> Optional<T> bound(Injector injector, Key<T> key) {
        Binding<T> binding = injector.getExistingBinding(key);
        return binding == null
                ? Optional.empty()
                : Optional.ofNullable(binding.getProvider().get());
    }

    private Catalogue forUnnamed() {
        return injector.getInstance(Catalogue.class).suppliedBy(new Bindings(injector, REPLACEABLE));
    }

    /** A built-in part does not wait for the whole catalogue, since a plug-in may inject it to make one of its own. */
    private Catalogue forNamed(Class<?> type, String name) {
        Catalogue builtIn = Plugins.builtIn();
        Catalogue catalogue = builtIn.names(type).contains(name) ? builtIn : injector.getInstance(Catalogue.class);
        return catalogue.suppliedBy(new Bindings(injector, List.of()));
    }

    Cpf cpf() {
        Cpf cpf = Cpf.of(configuration, forUnnamed());
        return registry == null ? cpf : cpf.withMetrics(registry);
    }

    Factorizer factorizer() {
        return Configured.factorizer(unnamed(Factoring.job()), registry);
    }

    Minimizer minimizer() {
        return Configured.minimizer(unnamed(Minimizing.job()), registry);
    }

    private <T> Resolved<T> unnamed(Job<T> job) {
        Catalogue catalogue = forUnnamed();
        return catalogue.resolve(job, new SharedKeys(catalogue, configuration).forJob(job));
    }

    @Override
    public <T> T make(Class<T> type, String name) {
        Catalogue catalogue = forNamed(type, name);
        Configuration solver = Configuration.empty().with(Configuration.SOLVER, name);
        if (type == Factorizer.class) {
            return type.cast(Configured.factorizer(catalogue.resolve(Factoring.job(), solver), registry));
        }
        if (type == Minimizer.class) {
            return type.cast(Configured.minimizer(catalogue.resolve(Minimizing.job(), solver), registry));
        }
        if (type == Approximator.class) {
            return type.cast(Configured.approximator(catalogue.resolve(Approximating.job(), solver), registry));
        }
        return catalogue.build(type, name, Configuration.empty());
    }

    private record Bindings(Injector injector, List<Class<?>> replaceable) implements PartSupplier {
        @Override
        public <T> Optional<T> replacement(Class<T> type) {
            return replaceable.contains(type) ? bound(injector, Key.get(type)) : Optional.empty();
        }

        @Override
        public <T> Optional<T> named(Class<T> type, String name) {
            // A solver inside another would be counted twice by the meters.
            if (type == Factorizer.class || type == Minimizer.class || type == Approximator.class) {
                return Optional.empty();
            }
            return bound(injector, NamedPart.key(type, name));
        }
    }
}
