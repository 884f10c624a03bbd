package dev.cpf.solvers.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.internal.inject.NamedPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * A Guice module that adds named parts, by {@link #add} or by {@code @ProvidesIntoSet} methods that return
 * {@code Part<?>}. Its jar names it in {@code META-INF/services/dev.cpf.solvers.plugin.Plugin}.
 */
public abstract class Plugin extends AbstractModule {
    protected Plugin() {}

    /** Adds a part, which an injector with {@code CpfModule} also gives under {@code @Named}. Call it from {@link #configure}. */
    protected final void add(Part<?> part) {
        parts().addBinding().toInstance(part);
        NamedPart.bind(binder(), part);
    }

    /** The set that parts are bound into, for one that needs injection. Call it from {@link #configure}. */
    protected final Multibinder<Part<?>> parts() {
        return Multibinder.newSetBinder(binder(), new TypeLiteral<Part<?>>() {});
    }

    /** The plug-ins that a class loader sees. */
    public static List<Plugin> load(ClassLoader loader) {
        try {
            return ServiceLoader.load(Plugin.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError failure) {
            throw new InvalidInputException("a plug-in cannot be loaded: " + failure.getMessage(), failure);
        }
    }

    /** The catalogue with every part that these modules bind. */
    public static Catalogue extend(Catalogue catalogue, List<? extends Module> modules) {
        List<Module> all = new ArrayList<>(modules);
        all.add(new Plugin() {
            @Override
            protected void configure() {
                parts();
            }
        });
        try {
            return catalogue.with(Guice.createInjector(all).getInstance(new Key<Set<Part<?>>>() {}));
        } catch (CreationException | ProvisionException | LinkageError failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new InvalidInputException("a plug-in failed to start: " + cause, failure);
        }
    }
}
