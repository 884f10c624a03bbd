package dev.cpf.solvers;

import com.google.inject.Injector;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.internal.inject.NamedPart;
import dev.cpf.solvers.plugin.Plugin;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Set;

/**
 * Wires cpf into an application's own injector.
 *
 * <ul>
 *   <li>{@link Cpf}, {@link Factorizer} and {@link Minimizer} follow the configuration. A plain
 *       binding of {@code DirectionRule}, {@code LineSearch}, {@code RestartPolicy}, {@code FirstStep} or {@code
 *       Preconditioner} replaces that part in them.
 *   <li>Every solver, preset and part is bound under {@code @Named}, with its defaults. Solvers get their parts from
 *       those bindings.
 *   <li>All solvers record on the {@link MeterRegistry}, if one is bound.
 *   <li>The {@link Catalogue} has the parts of every {@link Plugin} in the injector.
 * </ul>
 */
public final class CpfModule extends Plugin {
    private final Configuration configuration;

    public CpfModule(Configuration configuration) {
        this.configuration = configuration;
    }

    @Override
    protected void configure() {
        parts();
        bind(NamedPart.Maker.class).to(Composer.class);
        for (List<Part<?>> ofOneKind : Plugins.builtIn().parts().values()) {
            ofOneKind.forEach(part -> NamedPart.bind(binder(), part));
        }
    }

    @Provides
    @Singleton
    Catalogue catalogue(Set<Part<?>> parts) {
        return Plugins.builtIn().with(parts);
    }

    @Provides
    Composer composer(Injector injector) {
        return new Composer(injector, configuration);
    }

    @Provides
    Cpf cpf(Composer composer) {
        return composer.cpf();
    }

    @Provides
    Factorizer factorizer(Composer composer) {
        return composer.factorizer();
    }

    @Provides
    Minimizer minimizer(Composer composer) {
        return composer.minimizer();
    }
}
