package dev.cpf.core.internal.measure;

import java.util.Locale;

/** Numbers in messages. */
public final class Figures {
    private Figures() {}

    /** Two digits and an exponent. */
    public static String brief(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }
}
