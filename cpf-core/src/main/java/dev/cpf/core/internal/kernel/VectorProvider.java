package dev.cpf.core.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Loads the vector kernels by name, once, so that the rest of the library links without the incubator module. */
final class VectorProvider {

    private VectorProvider() {}

    static boolean isPresent() {
        return vectorModule() != null;
    }

    /** Found through a class, because the command line adds the module after the boot layer is made. */
    private static @Nullable Module vectorModule() {
        try {
            return Class.forName("jdk.incubator.vector.Vector", false, VectorProvider.class.getClassLoader())
                    .getModule();
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }

    /** Initialized on first use. */
    static final class Loaded {
        static final Kernels KERNELS;
        static final @Nullable String FALLBACK_REASON;

        static {
            Kernels kernels = ScalarKernels.INSTANCE;
            String reason = null;
            Module vector = vectorModule();
            if (vector == null) {
                reason = "the JVM was started without --add-modules jdk.incubator.vector";
            } else {
                try {
                    // A named module of the boot layer need not read the incubator module by itself.
                    Loaded.class.getModule().addReads(vector);
                    Kernels loaded = Class.forName("dev.cpf.core.internal.kernel.VectorKernels")
                            .asSubclass(Kernels.class)
                            .getDeclaredConstructor()
                            .newInstance();
                    // The property lets a benchmark measure what the stand-in earns.
                    kernels = Boolean.getBoolean("cpf.noStandIn") ? loaded : new WarmingKernels(loaded);
                } catch (ReflectiveOperationException | LinkageError e) {
                    reason = "the Vector API is not usable here: "
                            + (e.getCause() == null ? e : e.getCause().getMessage());
                }
            }
            KERNELS = kernels;
            FALLBACK_REASON = reason;
        }

        private Loaded() {}
    }
}
