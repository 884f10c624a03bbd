package dev.cpf.solvers.internal.inject;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.solvers.config.Part;
import org.jspecify.annotations.Nullable;

/** Provides a part under {@code @Named}. */
public final class NamedPart<T> implements Provider<T> {
    private final Class<T> type;
    private final String name;
    private final Provider<Injector> injector;

    /** Builds parts from their descriptions. It is asked for late, since a plug-in also starts in injectors without one. */
    public interface Maker {
        <T> T make(Class<T> type, String name);
    }

    private NamedPart(Class<T> type, String name, Provider<Injector> injector) {
        this.type = type;
        this.name = name;
        this.injector = injector;
    }

    public static <T> Key<T> key(Class<T> type, String name) {
        return Key.get(type, Names.named(name));
    }

    public static void bind(Binder binder, Part<?> part) {
        bind(binder, part.type(), part.name());
        if (part.type() == FactorSearch.class) {
            bind(binder, Factorizer.class, part.name());
        }
    }

    private static <T> void bind(Binder binder, Class<T> type, String name) {
        binder.bind(key(type, name)).toProvider(new NamedPart<>(type, name, binder.getProvider(Injector.class)));
    }

    @Override
    public T get() {
        return injector.get().getInstance(Maker.class).make(type, name);
    }

    /** Guice merges equal bindings, which leaves it to the catalogue to say that a name is taken. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NamedPart<?> that && type == that.type && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
