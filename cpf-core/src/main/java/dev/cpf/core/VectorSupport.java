package dev.cpf.core;

import dev.cpf.core.internal.kernel.Kernels;
import java.util.Optional;

/** Why a run that asks for the vector kernels gets the scalar ones. */
public final class VectorSupport {
    private VectorSupport() {}

    /** The reason on this JVM, or nothing if the vector kernels work. Finding out loads them, which takes a moment. */
    public static Optional<String> fallbackReason() {
        return Kernels.fallbackReason();
    }
}
