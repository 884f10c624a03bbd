package dev.cpf.solvers;

import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.plugin.Plugin;
import java.util.Set;

/**
 * Wires cpf into an application's own injector. It binds {@link Cpf} and the {@link Catalogue}, with the parts of every
 * {@link Plugin} in that injector, so those parts can have the application's objects injected.
 */
public final class CpfModule extends Plugin {
    private final Configuration configuration;

    public CpfModule(Configuration configuration) {
        this.configuration = configuration;
    }

    @Override
    protected void configure() {
        parts();
    }

    @Provides
    @Singleton
    Catalogue catalogue(Set<Part<?>> parts) {
        return Plugins.builtIn().with(parts);
    }

    @Provides
    Cpf cpf(Catalogue catalogue) {
        return Cpf.of(configuration, catalogue);
    }
}
