package dev.cpf.solvers;

import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.plugin.Plugin;

/** Finds parts: those that ship with cpf, and those that plug-ins add. */
public final class Plugins {
    /** The file in which a jar names its plug-ins. */
    public static final String SERVICE_FILE = "META-INF/services/dev.cpf.solvers.plugin.Plugin";

    private Plugins() {}

    /** Only the parts that ship with cpf. */
    public static Catalogue builtIn() {
        return BuiltInParts.catalogue();
    }

    /** The built-in parts and those of every plug-in that the loader sees. Guice loads only if there is one. */
    public static Catalogue discover(ClassLoader loader) {
        return loader.getResource(SERVICE_FILE) == null ? builtIn() : Plugin.extend(builtIn(), Plugin.load(loader));
    }
}
