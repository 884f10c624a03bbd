package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A position in a text that is read piece by piece. Every kind of line end appears as '\n'. */
final class Cursor {
    static final int END = -1;

    private static final int SAMPLE = 1 << 16;
    private static final int SAMPLE_LINES = 6;
    private static final int LONGEST_SAMPLE = 1 << 22;
    private static final int LONGEST_WITHOUT_DATA = 1 << 24;

    private final @Nullable Reader reader;
    private char[] buffer;
    private int at;
    private int end;
    private int line = 1;
    private boolean ended;
    private boolean afterReturn;
    private long idle;

    Cursor(Reader reader) {
        this.reader = reader;
        this.buffer = new char[1 << 12];
    }

    Cursor(String text, int firstLine) {
        this.reader = null;
        this.line = firstLine;
        this.buffer = text.toCharArray();
        this.end = buffer.length;
    }

    /** The text that comes next, without moving on: whole lines if they are not very long. */
    String sample() throws IOException {
        int lines = 0;
        int length = 0;
        int whole = 0;
        while (length < SAMPLE || (lines < SAMPLE_LINES && length < LONGEST_SAMPLE)) {
            int c = peek(length);
            if (c == END) {
                return new String(buffer, at, length);
            }
            length++;
            if (c == '\n') {
                lines++;
                whole = length;
            }
        }
        return new String(buffer, at, lines < 2 ? length : whole);
    }

    int line() {
        return line;
    }

    /** Tells that data was found. A text that runs on and on without any is refused. */
    void progress() {
        idle = 0;
    }

    int peek() throws IOException {
        return at < end ? buffer[at] : peek(0);
    }

    int peek(int ahead) throws IOException {
        while (at + ahead >= end) {
            if (!fill()) {
                return END;
            }
        }
        return buffer[at + ahead];
    }

    int next() throws IOException {
        int c = peek();
        at += c == END ? 0 : 1;
        line += c == '\n' ? 1 : 0;
        return c;
    }

    boolean startsWith(String text) throws IOException {
        for (int i = 0; i < text.length(); i++) {
            if (peek(i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Moves to the end of this line, but not past it. */
    void skipToLineEnd() throws IOException {
        while (peek() != '\n' && peek() != END) {
            at++;
        }
    }

    /** Moves to the end of this line, and returns what it passed, cut short if that is very long. */
    String readToLineEnd() throws IOException {
        StringBuilder text = new StringBuilder();
        for (; peek() != '\n' && peek() != END; at++) {
            if (text.length() < Token.LONGEST) {
                text.append(buffer[at]);
            }
        }
        return text.toString();
    }

    /** Reads to the end of this line, and moves on to the next. */
    String restOfLine() throws IOException {
        String text = readToLineEnd();
        next();
        return text;
    }

    /** Appends the characters up to the line's end or the separator. A space as separator stands for any blank. */
    void copyUntil(char separator, Token token) throws IOException {
        do {
            int stop = at;
            while (stop < end) {
                char c = buffer[stop];
                if (c == separator
                        || ((c <= ' ' || c >= 0xa0) && (c == '\n' || (separator == ' ' && Token.isBlank(c))))) {
                    break;
                }
                stop++;
            }
            token.append(buffer, at, stop - at, line);
            at = stop;
        } while (at == end && fill());
    }

    private boolean fill() throws IOException {
        if (ended || reader == null) {
            return false;
        }
        if (at > 0) {
            System.arraycopy(buffer, at, buffer, 0, end - at);
            end -= at;
            at = 0;
        }
        // The buffer starts small for the sake of small files.
        if (buffer.length - end < 16) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        int count = reader.read(buffer, end, buffer.length - end);
        ended = count < 0;
        idle += count;
        if (idle > LONGEST_WITHOUT_DATA) {
            throw new InvalidInputException(
                    "line " + line + ": there are no numbers in the last 16 million characters, so this is no matrix");
        }
        unifyLineEnds(end + count);
        return !ended;
    }

    private void unifyLineEnds(int stop) {
        int kept = end;
        boolean skipFeed = afterReturn;
        while (!skipFeed && kept < stop && buffer[kept] != '\r') {
            kept++;
        }
        for (int i = kept; i < stop; i++) {
            char c = buffer[i];
            if (c != '\n' || !skipFeed) {
                buffer[kept++] = c == '\r' ? '\n' : c;
            }
            skipFeed = c == '\r';
        }
        afterReturn = skipFeed;
        end = kept;
    }
}
