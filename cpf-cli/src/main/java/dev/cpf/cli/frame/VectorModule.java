package dev.cpf.cli.frame;

import java.io.PrintStream;

/**
 * Turns the Vector API on from inside the JVM, while the command reads its input. {@code --add-modules} would print a
 * warning that no flag silences. The jar's manifest exports the JDK's own loader of late modules to this class.
 */
final class VectorModule extends Thread {
    private static final String NAME = "jdk.incubator.vector";

    private boolean isMissing;

    private VectorModule() {
        super("cpf-vector-module");
        setDaemon(true);
    }

    static VectorModule startLoading() {
        VectorModule module = new VectorModule();
        module.start();
        return module;
    }

    @Override
    public void run() {
        try {
            if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            }
        } catch (ReflectiveOperationException | LinkageError refused) {
            isMissing = true;
        }
    }

    /** Must come before any arithmetic: the kernels are chosen once, when they are first used. */
    void await(PrintStream err) {
        try {
            join();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        if (isMissing) {
            err.println("cpf: warning: running on the slower scalar kernels. To turn the Vector API on, give Java the"
                    + " option --add-modules=" + NAME + ", as in CPF_JAVA_OPTS.");
            isMissing = false;
        }
    }
}
