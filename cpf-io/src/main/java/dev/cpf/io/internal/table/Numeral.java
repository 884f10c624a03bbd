package dev.cpf.io.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.cpf.io.internal.common.Ratio;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Parses decimals and fractions. One instance serves a whole file, and describes the number that it parsed last. */
public final class Numeral {
    private static final int EXACT_POWERS = 22;
    private static final int LONG_DIGITS = 18;
    private static final int LARGEST_EXPONENT = 100_000_000;
    private static final int FINEST_EXACT_PLACE = -10_000;

    private final double[] powersOfTen = new double[EXACT_POWERS + 1];
    private final char decimalMark;
    private final boolean grouping;

    /** The number's sign and digits, in ASCII. */
    private char[] plain = new char[64];

    private int plainLength;
    private double value;
    private int significant;
    private int lastPlace;
    private int trailingZeros;
    private boolean bare;
    private boolean grouped;
    private @Nullable Ratio fraction;

    /** With {@code grouping}, thousands may be set apart by the other mark, a blank or an apostrophe. */
    public Numeral(char decimalMark, boolean grouping) {
        this.decimalMark = decimalMark;
        this.grouping = grouping;
        powersOfTen[0] = 1;
        for (int i = 1; i <= EXACT_POWERS; i++) {
            powersOfTen[i] = 10 * powersOfTen[i - 1];
        }
    }

    public boolean parse(String text) {
        return parse(text.toCharArray(), text.length());
    }

    /** Whether the text is a number. One beyond the range of a double is, and its value is infinite. */
    public boolean parse(char[] text, int length) {
        fraction = null;
        if (decimal(text, 0, length)) {
            return true;
        }
        for (int slash = 1; slash < length - 1; slash++) {
            if (text[slash] == '/' || text[slash] == '\u2044') {
                // Julia doubles the slash.
                return fraction(text, slash, text[slash + 1] == '/' ? slash + 2 : slash + 1, length);
            }
        }
        return false;
    }

    private boolean fraction(char[] text, int slash, int below, int end) {
        if (!decimal(text, 0, slash) || !hasExactValue()) {
            return false;
        }
        Ratio numerator = exact();
        if (!decimal(text, below, end) || significant == 0 || !hasExactValue()) {
            return false;
        }
        Ratio quotient = numerator.over(exact());
        fraction = quotient;
        bare = false;
        value = quotient.numerator().bitLength() <= 53 && quotient.denominator().bitLength() <= 53
                ? quotient.numerator().doubleValue() / quotient.denominator().doubleValue()
                : new BigDecimal(quotient.numerator())
                        .divide(new BigDecimal(quotient.denominator()), MathContext.DECIMAL128)
                        .doubleValue();
        return true;
    }

    private boolean decimal(char[] text, int start, int end) {
        if (plain.length < end + 16) {
            plain = new char[2 * end + 16];
        }
        int at = start;
        boolean negative = at < end && isMinus(text[at]);
        if (negative || (at < end && text[at] == '+')) {
            at++;
        }
        plain[0] = negative ? '-' : '+';
        int digits = 0;
        int counted = 0;
        int zeros = 0;
        int whole = -1;
        long significand = 0;
        grouped = false;
        for (; at < end; at++) {
            char c = text[at];
            int digit = c < 128 ? c - '0' : Character.digit(c, 10);
            if (digit >= 0 && digit <= 9) {
                plain[++digits] = (char) ('0' + digit);
                significand = 10 * significand + digit;
                counted += counted > 0 || digit > 0 ? 1 : 0;
                zeros = digit == 0 ? zeros + 1 : 0;
            } else if (whole < 0 && (c == decimalMark || c == decimalMark + 0xfee0)) {
                whole = digits;
            } else if (whole < 0
                    && counted == digits
                    && digits > 0
                    && (grouped || digits <= 3)
                    && beginsGroup(text, at, end)) {
                grouped = true;
            } else {
                break;
            }
        }
        bare = whole < 0 && at == end;
        // In a locale with a decimal comma, "1," is a cell cut at the wrong separator.
        if (digits == 0 || (whole == digits && decimalMark == ',')) {
            return false;
        }
        int exponent = at == end ? 0 : exponent(text, at, end);
        if (exponent == Integer.MIN_VALUE) {
            return false;
        }
        plainLength = digits + 1;
        significant = counted;
        trailingZeros = zeros;
        lastPlace = exponent - (whole < 0 ? 0 : digits - whole);
        if (counted <= LONG_DIGITS && significand < 1L << 53 && Math.abs(lastPlace) <= EXACT_POWERS) {
            // Both operands are exact, so the one operation rounds correctly.
            double size = lastPlace < 0 ? significand / powersOfTen[-lastPlace] : significand * powersOfTen[lastPlace];
            value = negative ? -size : size;
        } else {
            value = roundLongDecimal();
        }
        return true;
    }

    private double roundLongDecimal() {
        int length = plainLength;
        plain[length++] = 'E';
        plain[length++] = lastPlace < 0 ? '-' : '+';
        int size = Math.abs(lastPlace);
        for (int unit = size < 100 ? 10 : 1_000_000_000; unit > 0; unit /= 10) {
            plain[length++] = (char) ('0' + size / unit % 10);
        }
        return NumberInput.parseDouble(plain, 0, length, true);
    }

    private boolean beginsGroup(char[] text, int at, int end) {
        if (!grouping || ".,' \u00a0\u202f\u2019".indexOf(text[at]) < 0) {
            return false;
        }
        int next = at + 1;
        while (next < end && Character.isDigit(text[next])) {
            next++;
        }
        return next == at + 4;
    }

    /** The exponent as C, Fortran or Mathematica write it, or the least int if the text is none. */
    private static int exponent(char[] text, int start, int end) {
        int at = start + 1;
        if (text[start] == '*' && at < end && text[at] == '^') {
            at++;
        } else if ("eEdD".indexOf(text[start]) < 0) {
            return Integer.MIN_VALUE;
        }
        boolean negative = at < end && isMinus(text[at]);
        if (negative || (at < end && text[at] == '+')) {
            at++;
        }
        int size = 0;
        for (int i = at; i < end; i++) {
            int digit = Character.digit(text[i], 10);
            if (digit < 0) {
                return Integer.MIN_VALUE;
            }
            size = Math.min(LARGEST_EXPONENT, 10 * size + digit);
        }
        return at == end ? Integer.MIN_VALUE : negative ? -size : size;
    }

    private static boolean isMinus(char c) {
        return c == '-' || c == '\u2212' || c == '\u2013' || c == '\uff0d';
    }

    public double value() {
        return value;
    }

    /** Whether it was digits alone, with no decimal mark, exponent or slash. */
    public boolean isBareInteger() {
        return bare;
    }

    /** Whether its thousands were set apart. */
    public boolean isGrouped() {
        return grouped;
    }

    /** Why this number cannot be an entry, or null if it can. */
    public @Nullable String defect(boolean exact) {
        if (Double.isInfinite(value)) {
            return "is beyond the range of a double";
        }
        return exact && fraction == null && !hasExactValue() ? "has too large an exponent for exact arithmetic" : null;
    }

    private boolean hasExactValue() {
        return significant == 0 || (lastPlace >= FINEST_EXACT_PLACE && lastPlace <= -FINEST_EXACT_PLACE);
    }

    /** The number as written, provided that it has no {@link #defect}. */
    public Ratio exact() {
        if (fraction != null) {
            return fraction;
        }
        return significant == 0
                ? Ratio.ZERO
                : Ratio.of(new BigDecimal(plain, 0, plainLength).scaleByPowerOfTen(lastPlace));
    }

    boolean isFraction() {
        return fraction != null;
    }

    /** The digits written, from the first that is not 0. */
    int significantDigits() {
        return significant;
    }

    /** The power of ten that the last digit written stands for. */
    int lastPlace() {
        return lastPlace;
    }

    /** Whether it is an integer with its units digit written out: 12, 12.0 and 1.20e1 are, and 1.235e4 is not. */
    boolean isWhole() {
        return significant == 0
                || (lastPlace <= 0 && trailingZeros >= -lastPlace)
                || (significant - trailingZeros == 1 && lastPlace > 0);
    }
}
