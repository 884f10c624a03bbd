package dev.cpf.core.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Loads the vector kernels by name, once, so that the rest of the library links without the incubator module. */
final class VectorProvider {
    static final Kernels KERNELS;
    static final @Nullable String FALLBACK_REASON;

    static {
        Kernels kernels = ScalarKernels.INSTANCE;
        String reason = null;
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            reason = "the JVM was started without --add-modules jdk.incubator.vector";
        } else {
            try {
                // A named module of the boot layer need not read the incubator module by itself.
                VectorProvider.class
                        .getModule()
                        .addReads(ModuleLayer.boot()
                                .findModule("jdk.incubator.vector")
                                .orElseThrow());
                kernels = Class.forName("dev.cpf.core.internal.kernel.VectorKernels")
                        .asSubclass(Kernels.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                reason = "the Vector API is not usable here: "
                        + (e.getCause() == null ? e : e.getCause().getMessage());
            }
        }
        KERNELS = kernels;
        FALLBACK_REASON = reason;
    }

    private VectorProvider() {}
}
