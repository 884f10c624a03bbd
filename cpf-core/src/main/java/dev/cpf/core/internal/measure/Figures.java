package dev.cpf.core.internal.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers in messages. */
public final class Figures {
    private Figures() {}

    /** Rounded up, so that an upper bound holds as printed. */
    public static String atLeast(double value) {
        return rounded(value, RoundingMode.UP);
    }

    /** Rounded down, so that a lower bound holds as printed. */
    public static String atMost(double value) {
        return rounded(value, RoundingMode.DOWN);
    }

    private static String rounded(double value, RoundingMode mode) {
        return brief(
                Double.isFinite(value)
                        ? BigDecimal.valueOf(value)
                                .round(new MathContext(2, mode))
                                .doubleValue()
                        : value);
    }

    /** Two digits and an exponent. */
    public static String brief(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }
}
