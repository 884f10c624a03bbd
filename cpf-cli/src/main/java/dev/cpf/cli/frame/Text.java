package dev.cpf.cli.frame;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;

/** Formats for summaries. They avoid {@code String.format}, whose first use costs a noticeable part of a short run. */
public final class Text {
    private Text() {}

    /** Three significant digits, as in {@code 1.25e-13}. */
    public static String scientific(double value) {
        if (value == 0 || !Double.isFinite(value)) {
            return value == 0 ? "0" : Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(Math.abs(value)).round(new MathContext(3));
        String digits = rounded.unscaledValue() + "00";
        int exponent = rounded.precision() - rounded.scale() - 1;
        return (value < 0 ? "-" : "") + digits.charAt(0) + "." + digits.substring(1, 3) + "e" + exponent;
    }

    /** To the millisecond, as in {@code 0.012 s}. */
    public static String seconds(Duration duration) {
        long millis = duration.plusNanos(500_000).toMillis();
        return millis / 1000 + "." + Long.toString(1000 + millis % 1000).substring(1) + " s";
    }

    /** As in {@code 1 restart} or {@code 2 restarts}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The text and at least one space, up to the width. */
    public static String padded(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }

    /** Messages quote the user's files, whose control characters must not reach a terminal. */
    static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i]) && characters[i] != '\n') {
                characters[i] = characters[i] == '\t' ? ' ' : '?';
            }
        }
        return new String(characters);
    }
}
