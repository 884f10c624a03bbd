package dev.cpf.lab.internal.html;

import java.math.BigDecimal;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;

/** Labels a tick, which is an exponent, with the power that it stands for. */
final class PowerFormat extends NumberFormat {
    private static final long serialVersionUID = 1;

    private final int base;

    PowerFormat(int base) {
        this.base = base;
    }

    @Override
    public StringBuffer format(double exponent, StringBuffer text, FieldPosition position) {
        return format(Math.round(exponent), text, position);
    }

    @Override
    public StringBuffer format(long exponent, StringBuffer text, FieldPosition position) {
        double power = Math.pow(base, (double) exponent);
        if (power > 0.009 && power < 1e5) {
            return text.append(BigDecimal.valueOf(power).stripTrailingZeros().toPlainString());
        }
        return text.append(base == 10 ? "1e" : base + "^").append(exponent);
    }

    @Override
    public Number parse(String source, ParsePosition position) {
        throw new UnsupportedOperationException("tick labels are never read back");
    }
}
