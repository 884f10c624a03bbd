package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import java.io.IOException;
import java.util.List;

/** Splits lines into cells as RFC 4180 does, with any separator. A space as separator stands for any run of blanks. */
final class Cells {
    private static final List<String> SHEET_ERRORS =
            List.of("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!");

    final Token token = new Token();

    private final Cursor cursor;
    private final char separator;
    private final boolean hasTags;
    private boolean inRow;
    private boolean commented;
    private boolean quoted;
    private int line;
    private int column;
    private int separators;

    Cells(Cursor cursor, char separator) {
        this(cursor, separator, false);
    }

    /** With {@code hasTags}, a word such as #rain begins no comment. */
    Cells(Cursor cursor, char separator, boolean hasTags) {
        this.cursor = cursor;
        this.separator = separator;
        this.hasTags = hasTags;
    }

    /** Moves to the next line that is neither blank, nor a rule, nor certainly a comment. */
    boolean nextRow() throws IOException {
        if (inRow) {
            cursor.skipToLineEnd();
        }
        while (true) {
            skipBlanks();
            int c = cursor.peek();
            commented = beginsComment(c);
            if (c == Cursor.END) {
                inRow = false;
                return false;
            } else if (c == '\n') {
                cursor.next();
            } else if ((commented && separator == ' ' && !Character.isLetterOrDigit(cursor.peek(1)))
                    || isDecoration(c)) {
                cursor.skipToLineEnd();
            } else {
                inRow = true;
                line = cursor.line();
                column = -1;
                separators = 0;
                return true;
            }
        }
    }

    /** A spreadsheet's error value begins like a comment, but it stands where an entry belongs. */
    private boolean beginsComment(int c) throws IOException {
        for (int i = 0; c == '#' && i < SHEET_ERRORS.size(); i++) {
            if (cursor.startsWith(SHEET_ERRORS.get(i))) {
                return false;
            }
        }
        return c == '%' || (c == '#' && !(hasTags && Character.isLetterOrDigit(cursor.peek(1))));
    }

    private boolean isDecoration(int c) throws IOException {
        return switch (c) {
            case '/' -> cursor.startsWith("//");
            case '`' -> cursor.startsWith("```");
            case '-', '=', '|', '+', ':' -> isRule();
            default -> false;
        };
    }

    /** Whether the % ahead belongs to a number, as in "50 % 20 %": the numbers that follow end in one. */
    private boolean isPercent() throws IOException {
        int ahead = 1;
        while (ahead < Token.LONGEST && "0123456789.,-% \t".indexOf(cursor.peek(ahead)) >= 0) {
            ahead++;
        }
        return cursor.peek() == '%' && cursor.peek(ahead - 1) == '%';
    }

    /** A line such as |---|---| in Markdown. */
    private boolean isRule() throws IOException {
        boolean dashes = false;
        for (int ahead = 0; ahead < Token.LONGEST; ahead++) {
            int c = cursor.peek(ahead);
            if (c == '\n' || c == Cursor.END) {
                break;
            } else if ("-=|+: ".indexOf(c) < 0) {
                return false;
            }
            dashes |= (c == '-' || c == '=') && cursor.peek(ahead + 1) == c;
        }
        return dashes;
    }

    /** Reads the row's next cell into {@link #token}, if there is one. */
    boolean nextCell() throws IOException {
        if (!inRow) {
            return false;
        }
        skipBlanks();
        int c = cursor.peek();
        if (separator == ' ' && column >= 0 && beginsComment(c) && !isPercent()) {
            cursor.skipToLineEnd();
            c = '\n';
        }
        if (c == '\n' || c == Cursor.END) {
            inRow = false;
            return false;
        }
        column++;
        token.length = 0;
        quoted = c == '"' && !commented;
        if (quoted) {
            readQuoted();
        }
        int kept = token.length;
        cursor.copyUntil(separator, token);
        token.trim(kept);
        if (cursor.peek() == separator && separator != ' ') {
            cursor.next();
            separators++;
        } else if (!quoted && token.length > 0 && token.chars[token.length - 1] == ';') {
            dropRowEnding();
        }
        if (!quoted && token.length > 2 && token.chars[0] == '\'' && token.chars[token.length - 1] == '\'') {
            token.length -= 2;
            System.arraycopy(token.chars, 1, token.chars, 0, token.length);
            quoted = true;
        }
        return true;
    }

    /** MATLAB ends a row with a semicolon. */
    private void dropRowEnding() throws IOException {
        skipBlanks();
        if (cursor.peek() == '\n' || cursor.peek() == Cursor.END) {
            token.length--;
            token.trim(0);
        }
    }

    private void readQuoted() throws IOException {
        cursor.next();
        while (true) {
            int c = cursor.next();
            if (c == Cursor.END) {
                throw new InvalidInputException(Places.TEXT.cell(line, column) + ": the quote is never closed");
            }
            // R's write.table puts a backslash before a quote.
            if ((c == '"' || (c == '\\' && separator == ' ')) && cursor.peek() == '"') {
                c = cursor.next();
            } else if (c == '"') {
                return;
            }
            token.append(c, line);
        }
    }

    private void skipBlanks() throws IOException {
        for (int c = cursor.peek(); Token.isBlank(c) && (c != separator || c == ' '); c = cursor.peek()) {
            cursor.next();
        }
    }

    /** Cuts a remark such as "# last row" off the cell and the row, if what stands before it is a number. */
    void dropRemark(Numeral numeral) throws IOException {
        for (int at = 1; at < token.length && !quoted; at++) {
            if (token.chars[at] == '#' || token.chars[at] == '%') {
                int whole = token.length;
                token.length = at;
                token.trim(0);
                if (token.length < at
                        && (token.chars[at] == '#' || at < whole - 1)
                        && numeral.parse(token.chars, token.length)) {
                    cursor.skipToLineEnd();
                } else {
                    token.length = whole;
                }
                return;
            }
        }
    }

    /** Whether the row begins with # or %. It is then a comment, or has a label that begins so. */
    boolean isCommented() {
        return commented;
    }

    boolean isQuoted() {
        return quoted;
    }

    int line() {
        return line;
    }

    /** The cells of the row so far, with the empty one after a final separator, or 0 if blanks separate them. */
    int span() {
        return separator == ' ' ? 0 : Math.max(column, separators) + 1;
    }

    int column() {
        return column;
    }
}
