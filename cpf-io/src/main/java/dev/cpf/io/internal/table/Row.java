package dev.cpf.io.internal.table;

import dev.cpf.io.internal.common.Ratio;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a table, from its first cell that is not empty to its last. Columns are the table's, from 0. */
public final class Row {
    int line;
    int start;

    /** The cells that the line has, with empty ones at its end, or 0 if blanks separate them and cannot show that. */
    int span;

    /** NaN where a cell holds no number. */
    double[] values = {};

    @Nullable
    String firstText;

    /** The text of the cells that hold no number, and of all cells in a row that could be a header. */
    @Nullable
    String @Nullable [] texts;

    @Nullable
    Ratio @Nullable [] exact;

    /** The first cell may be a label, so its digits are kept apart. */
    @Nullable
    Digits firstDigits;

    @Nullable
    Digits laterDigits;

    int numbers;

    /** Cells after the first that hold neither a number nor a sign for a missing one. */
    int laterWords;

    boolean firstQuoted;
    boolean laterQuoted = true;
    boolean laterBareIntegers = true;

    /** It begins like a comment, which a label may do too. */
    boolean commented;

    Row() {}

    /** A line of empty cells. */
    static Row blank(int line, int start, int span) {
        Row row = new Row();
        row.line = line;
        row.start = start;
        row.span = span;
        row.values = new double[] {Double.NaN};
        return row;
    }

    boolean isBlank() {
        return length() == 1 && text(start).isEmpty();
    }

    String joined() {
        return String.join(" ", texts());
    }

    public int line() {
        return line;
    }

    /** These cells as the rows of a matrix, which they fill by rows or by columns. */
    public List<Row> reshaped(int rows, boolean byRows) {
        int columns = length() / rows;
        List<Row> matrix = new ArrayList<>();
        for (int i = 0; i < rows; i++) {
            Row row = new Row();
            row.line = line;
            row.values = new double[columns];
            row.firstDigits = firstDigits;
            row.laterDigits = laterDigits;
            @Nullable String[] words = new String[columns];
            @Nullable Ratio[] ratios = new Ratio[columns];
            for (int j = 0; j < columns; j++) {
                int at = byRows ? i * columns + j : j * rows + i;
                row.values[j] = values[at];
                words[j] = Double.isNaN(values[at]) ? text(start + at) : null;
                ratios[j] = exact == null ? null : exact[at];
                row.numbers += Double.isNaN(values[at]) ? 0 : 1;
            }
            row.firstText = words[0];
            row.texts = words;
            row.exact = ratios;
            matrix.add(row);
        }
        return matrix;
    }

    public int length() {
        return values.length;
    }

    int end() {
        return start + values.length;
    }

    public int numbers() {
        return numbers;
    }

    /** Whether it holds nothing but numbers, after a label if it has one. */
    boolean isNumeric() {
        return numbers > 0 && laterWords == 0;
    }

    double value(int column) {
        return column >= start && column < end() ? values[column - start] : Double.NaN;
    }

    public String text(int column) {
        String text = column == start
                ? firstText
                : texts != null && column > start && column < end() ? texts[column - start] : null;
        double value = value(column);
        if (text != null || Double.isNaN(value)) {
            return text == null ? "" : text;
        }
        return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
    }

    public List<String> texts() {
        return texts(start, end());
    }

    List<String> texts(int from, int to) {
        List<String> cells = new ArrayList<>();
        for (int column = from; column < to; column++) {
            cells.add(text(column));
        }
        return cells;
    }

    /** The exact value of a number, in a table that keeps them. */
    Ratio exact(int column) {
        return Objects.requireNonNull(Objects.requireNonNull(exact)[column - start]);
    }

    boolean startsWithWord() {
        return isWord(start);
    }

    /** Whether a cell holds neither a number nor a sign for a missing one. */
    public boolean hasWords() {
        return startsWithWord() || laterWords > 0;
    }

    boolean isWord(int column) {
        return Double.isNaN(value(column)) && !meansMissing(text(column));
    }

    boolean isMissing(int column) {
        return Double.isNaN(value(column)) && meansMissing(text(column));
    }

    /** Whether a cell with this text is left open on purpose, as in the other triangle. */
    public static boolean meansMissing(String text) {
        return looksEmpty(text)
                || switch (text) {
                    case "NA",
                            "N/A",
                            "n/a",
                            "#N/A",
                            "<NA>",
                            "NA_real_",
                            "NA_integer_",
                            "null",
                            "None",
                            "missing",
                            "*" -> true;
                    case "NaN", "nan", "NAN", "-nan", "np.nan", "numpy.nan" -> true;
                    default -> false;
                };
    }

    static boolean looksEmpty(String text) {
        return text.isEmpty() || (text.length() == 1 && ".-\u2013\u2014\u22c5".contains(text));
    }
}
