package dev.cpf.lab.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a report shows them. What is missing is left empty. */
final class Figures {
    private Figures() {}

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f", 100 * Math.max(0, share));
    }

    /** Three digits, or all those before the point. */
    static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        if (Math.abs(value) >= 100 && Math.abs(value) < 1e12) {
            return Long.toString(Math.round(value));
        }
        BigDecimal digits = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
        if (value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 100)) {
            return digits.toPlainString();
        }
        return digits.toString().toLowerCase(Locale.ROOT).contains("e")
                ? digits.toString().toLowerCase(Locale.ROOT)
                : digits.movePointRight(digits.scale() - digits.precision() + 1).toPlainString() + "e-"
                        + (digits.scale() - digits.precision() + 1);
    }
}
