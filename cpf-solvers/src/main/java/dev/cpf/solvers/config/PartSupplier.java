package dev.cpf.solvers.config;

import java.util.Optional;

/** Gives a {@link Catalogue} parts that were made elsewhere, as by an injector. */
public interface PartSupplier {
    /** The name that a result or a meter gives to a {@link #replacement}. */
    String INJECTED = "injected";

    /** The part that a solver takes for each of its own keys of this type, whatever the configuration says. */
    <T> Optional<T> replacement(Class<T> type);

    /** The part of this name, for wherever it is chosen with every parameter at its default. */
    <T> Optional<T> named(Class<T> type, String name);
}
