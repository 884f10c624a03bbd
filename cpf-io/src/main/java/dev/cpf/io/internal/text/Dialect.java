package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The separator and decimal mark of a table, found by trying them on its first lines. */
final class Dialect {
    /** In order of preference: a comma or a blank is the likeliest to be part of a cell. */
    static final String SEPARATORS = "\t;|&, :";

    private static final int SAMPLE_CELLS = 4096;
    private static final int SAMPLE_ROWS = 8;

    private final char separator;
    private final BitSet numericLines = new BitSet();
    private int numbers;
    private int points;
    private int commas;

    /** A number such as 1,234, whose mark could be a decimal mark or set thousands apart. */
    private String doubtful = "";

    private String doubtfulPlace = "";

    private Dialect(char separator) {
        this.separator = separator;
    }

    static Dialect of(String sample, int firstLine, @Nullable Character separator) throws IOException {
        Dialect best = new Dialect(' ');
        String candidates = separator == null ? SEPARATORS : separator.toString();
        boolean first = true;
        for (int i = 0; i < candidates.length(); i++) {
            char candidate = candidates.charAt(i);
            if (separator != null || candidate == ' ' || sample.indexOf(candidate) >= 0) {
                Dialect dialect = new Dialect(candidate);
                dialect.score(sample, firstLine);
                if (first || dialect.isBetterThan(best)) {
                    best = dialect;
                }
                first = false;
            }
        }
        return best;
    }

    /** A title such as "Table 1" is a numeric line when split at blanks, so lines outside the other's table count less. */
    private boolean isBetterThan(Dialect other) {
        BitSet theirs = other.numericLines;
        if (theirs.isEmpty()) {
            return !numericLines.isEmpty() || numbers > other.numbers;
        }
        return numericLines.get(theirs.nextSetBit(0), theirs.length()).cardinality() > theirs.cardinality()
                || (numericLines.cardinality() > theirs.cardinality() && numbers > 2 * other.numbers);
    }

    /** Every separator is tried on the same lines, so a budget is set in lines, from their length. */
    private void score(String sample, int firstLine) throws IOException {
        int lines = firstLine + SAMPLE_ROWS;
        for (int at = sample.indexOf('\n'); at >= 0 && at < 8 * SAMPLE_CELLS; at = sample.indexOf('\n', at + 1)) {
            lines++;
        }
        Cursor cursor = new Cursor(sample, firstLine);
        Cells cells = new Cells(cursor, separator);
        Numeral withPoint = new Numeral('.', true);
        Numeral withComma = new Numeral(',', true);
        try {
            while (cells.nextRow() && cells.line() <= lines) {
                if (!cells.isCommented() || (separator != ' ' && !Token.isBlank(cursor.peek(1)))) {
                    scoreRow(cells, withPoint, withComma);
                }
            }
        } catch (InvalidInputException e) {
            // An open quote or an endless cell. If this dialect wins all the same, reading reports it with its place.
            numbers--;
        }
    }

    private void scoreRow(Cells cells, Numeral withPoint, Numeral withComma) throws IOException {
        Token token = cells.token;
        int found = 0;
        int filled = 0;
        boolean clean = true;
        while (cells.nextCell()) {
            cells.dropRemark(withPoint);
            boolean point = withPoint.parse(token.chars, token.length);
            boolean comma = withComma.parse(token.chars, token.length);
            if ((point || comma) && (separator != ',' || cells.isQuoted() || !token.contains(' '))) {
                found++;
                points += comma ? 0 : 1;
                commas += point ? 0 : 1;
                if (point && comma && withPoint.value() != withComma.value() && doubtful.isEmpty()) {
                    doubtful = token.toString();
                    doubtfulPlace = Places.TEXT.cell(cells.line(), cells.column());
                }
            } else if (token.length > 0) {
                // Words may come first, as a label. Digits and punctuation there are numbers that were split wrongly.
                boolean label = found == 0 && (filled == 0 || separator == ' ');
                clean &= label ? cells.isQuoted() || !isRunOfNumbers(token) : Places.standsForNumber(token.toString());
            }
            filled += token.length > 0 ? 1 : 0;
        }
        numbers += found;
        numericLines.set(cells.line(), clean && found > 0);
    }

    private static boolean hasDigit(Token token) {
        for (int i = 0; i < token.length; i++) {
            if (Character.isDigit(token.chars[i])) {
                return true;
            }
        }
        return false;
    }

    private static boolean isRunOfNumbers(Token token) {
        boolean separated = false;
        for (int i = 0; i < token.length; i++) {
            char c = token.chars[i];
            if (c == ',' || c == ';' || c == ' ' || c == '\t') {
                separated = true;
            } else if (!Character.isDigit(c) && ".+-eE".indexOf(c) < 0) {
                return false;
            }
        }
        return separated && hasDigit(token);
    }

    char separator() {
        return separator;
    }

    /** A parser for these numbers. Thousands may be grouped only where the decimal mark is certain. */
    Numeral numeral(@Nullable Character decimalMark, List<String> warnings) {
        if (decimalMark != null) {
            return new Numeral(decimalMark, true);
        }
        if (points + commas > 0) {
            return new Numeral(commas > points ? ',' : '.', true);
        }
        boolean comma = doubtful.indexOf(',') >= 0;
        if (comma && separator != ';') {
            throw new InvalidInputException(doubtfulPlace + ": the comma in " + Places.quote(doubtful)
                    + " could be a decimal mark or set thousands apart. Settle it with --decimal , or --decimal .");
        }
        if (!comma && !doubtful.isEmpty() && separator == ';') {
            warnings.add(doubtfulPlace + ": the point in " + Places.quote(doubtful)
                    + " was read as a decimal mark. If it sets thousands apart, use --decimal ,");
        }
        return new Numeral(comma ? ',' : '.', false);
    }
}
