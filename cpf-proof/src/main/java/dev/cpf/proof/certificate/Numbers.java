package dev.cpf.proof.certificate;

import dev.cpf.api.InvalidInputException;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.hipparchus.fraction.BigFraction;

/** Rational numbers to and from text. */
final class Numbers {
    /** For a numerator or a denominator. Python refuses to read integers not much longer. */
    static final int MAX_DIGITS = 4000;

    private static final Pattern NUMBER = Pattern.compile("-?[0-9]++([/.][0-9]++)?");

    private Numbers() {}

    static BigFraction parse(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new InvalidInputException(quoted(text) + " is not an exact number such as \"3\" or \"-7/16\"");
        }
        int slash = text.indexOf('/');
        int point = text.indexOf('.');
        if (slash >= 0) {
            BigInteger denominator = integer(text.substring(slash + 1));
            if (denominator.signum() == 0) {
                throw new InvalidInputException(quoted(text) + " divides by zero");
            }
            return new BigFraction(integer(text.substring(0, slash)), denominator);
        }
        if (point >= 0) {
            return new BigFraction(integer(text.replace(".", "")), BigInteger.TEN.pow(text.length() - point - 1));
        }
        return text.equals("0") ? BigFraction.ZERO : new BigFraction(integer(text));
    }

    private static BigInteger integer(String text) {
        int digits = text.length() - (text.startsWith("-") ? 1 : 0);
        if (digits > MAX_DIGITS) {
            throw new LimitExceededException("a number has " + digits + " digits, and the limit is " + MAX_DIGITS);
        }
        return new BigInteger(text);
    }

    static String format(BigFraction number) {
        BigInteger denominator = number.getDenominator();
        return number.getNumerator() + (denominator.equals(BigInteger.ONE) ? "" : "/" + denominator);
    }

    static BigFraction exactly(double value) {
        if (value == 0) {
            return BigFraction.ZERO;
        }
        int exponent = Math.getExponent(value) - 52;
        BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        return new BigFraction(
                mantissa.shiftLeft(Math.max(exponent, 0)), BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
    }

    /** A user's text, made short and printable for a message. */
    static String quoted(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
    }
}
