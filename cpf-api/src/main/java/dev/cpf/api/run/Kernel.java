package dev.cpf.api.run;

import java.util.Locale;

/** Which implementation does the arithmetic. */
public enum Kernel {
    /** The Vector API. It needs {@code --add-modules jdk.incubator.vector}, and gives way to scalar without it. */
    VECTOR,
    /** Plain loops. */
    SCALAR;

    /** The name used in configurations and results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
