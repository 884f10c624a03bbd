package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import java.util.Arrays;

/** The characters of one cell or word, in a buffer that is used again for the next. */
final class Token {
    static final int LONGEST = 20_000;

    char[] chars = new char[64];
    int length;

    /** Spaces of all widths, control characters and stray byte-order marks. */
    static boolean isBlank(int c) {
        return c <= ' ' ? c >= 0 && c != '\n' : c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b);
    }

    void append(int c, int line) {
        reserve(1, line);
        chars[length++] = (char) c;
    }

    void append(char[] source, int from, int count, int line) {
        reserve(count, line);
        System.arraycopy(source, from, chars, length, count);
        length += count;
    }

    private void reserve(int count, int line) {
        if (length + count > chars.length) {
            if (length + count > LONGEST) {
                throw new InvalidInputException("line " + line + ": a cell is longer than " + LONGEST
                        + " characters. Look for an open quote, or name the separator with --separator");
            }
            chars = Arrays.copyOf(chars, Math.min(LONGEST, 2 * (length + count)));
        }
    }

    /** Drops blanks from the end, but keeps the first {@code kept} characters. */
    void trim(int kept) {
        while (length > kept && isBlank(chars[length - 1])) {
            length--;
        }
    }

    boolean contains(char c) {
        for (int i = 0; i < length; i++) {
            if (chars[i] == c) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return new String(chars, 0, length);
    }
}
