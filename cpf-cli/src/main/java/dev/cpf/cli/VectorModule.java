package dev.cpf.cli;

/**
 * Turns the Vector API on from inside the JVM. {@code --add-modules} would print a warning that no flag silences. The
 * jar's manifest exports the JDK's own loader of late modules to this class.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Whether the module is there now. */
    static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | LinkageError refused) {
            return false;
        }
    }
}
