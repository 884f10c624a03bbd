package dev.cpf.cli.frame;

import dev.cpf.core.VectorSupport;
import java.io.PrintStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns the Vector API on from inside the JVM, while the command reads its input. {@code --add-modules} would print a
 * warning that no flag silences. The jar's manifest exports the JDK's own loader of late modules to this class.
 */
final class VectorModule extends Thread {
    private static final String FALLBACK = "running on the slower scalar kernels: ";
    private static final String NAME = "jdk.incubator.vector";

    private @Nullable Throwable refusal;
    private boolean isReported;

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
            refusal = refused.getCause() == null ? refused : refused.getCause();
        }
    }

    /** Must come before any arithmetic: the kernels are chosen once, when they are first used. */
    void await(PrintStream err) {
        try {
            join();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        if (refusal != null && !isReported) {
            err.println("cpf: warning: " + FALLBACK + refusal.getMessage()
                    + ". To turn the Vector API on, use a full JDK and give Java the" + " option --add-modules=" + NAME
                    + ", as in CPF_JAVA_OPTS.");
            isReported = true;
        }
    }

    /** Why the kernels did not load though the module did. */
    Optional<String> laterFallback() {
        Optional<String> reason = isReported ? Optional.empty() : VectorSupport.fallbackReason();
        return reason.isEmpty() ? reason : Optional.of(FALLBACK + reason.get());
    }
}
