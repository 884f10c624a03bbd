package dev.cpf.io.internal.table;

import dev.cpf.api.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Labels in tables: keeping them text for spreadsheets, and comparing those of rows and columns. */
public final class Labels {
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final String NEEDS_QUOTES = ",;\t\r\n\"#%\\`/|&[{(";

    private Labels() {}

    /** The label as a CSV cell. An apostrophe goes before what could be taken for a formula. */
    public static String toCell(String label) {
        String cell = couldBeFormula(label) ? "'".concat(label) : label;
        boolean quote = cell.isEmpty() || !cell.strip().equals(cell) || cell.charAt(0) == '\'';
        for (int i = 0; i < cell.length() && !quote; i++) {
            quote = NEEDS_QUOTES.indexOf(cell.charAt(i)) >= 0;
        }
        return quote ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    /** Takes off the apostrophe that {@link #toCell} adds. */
    public static String fromCell(String cell) {
        return cell.startsWith("'") && couldBeFormula(cell) ? cell.substring(1) : cell;
    }

    private static boolean couldBeFormula(String label) {
        int at = 0;
        while (at < label.length() && (label.charAt(at) == '\'' || label.charAt(at) == ' ')) {
            at++;
        }
        return at < label.length()
                && FORMULA_STARTS.indexOf(label.charAt(at)) >= 0
                && !(label.charAt(at) == '-' && isDigits(label.substring(at + 1)));
    }

    static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    static boolean areIntegers(List<String> labels) {
        for (String label : labels) {
            if (!isDigits(label.startsWith("-") ? label.substring(1) : label)) {
                return false;
            }
        }
        return true;
    }

    static boolean areDistinct(List<String> labels) {
        return new HashSet<>(labels).size() == labels.size();
    }

    static boolean areSameSet(List<String> some, List<String> others) {
        return some.size() == others.size() && areDistinct(some) && new HashSet<>(some).equals(new HashSet<>(others));
    }

    /** Whether they count up from {@code first}, each between the given prefix and suffix. */
    static boolean count(List<String> labels, String prefix, int first, String suffix) {
        for (int i = 0; i < labels.size(); i++) {
            if (!labels.get(i).equals(prefix.concat(Integer.toString(first + i)).concat(suffix))) {
                return false;
            }
        }
        return true;
    }

    static boolean areSequence(List<String> labels) {
        return count(labels, "", 0, "") || count(labels, "", 1, "");
    }

    /** Whether they are what pandas, R, MATLAB or Julia call columns that have no names. */
    static boolean areDefaults(List<String> labels) {
        for (String prefix : List.of("V", "X", "x", "Var", "Column")) {
            if (count(labels, prefix, 1, "")) {
                return true;
            }
        }
        return areSequence(labels) || count(labels, "[,", 1, "]");
    }

    /**
     * For each row label, the position of the column with that label. Null means that the columns stay as they are.
     *
     * @param place where the column labels stand, for messages
     */
    static int @Nullable [] columnOrder(List<String> rows, List<String> columns, String place, List<String> warnings) {
        if (rows.equals(columns)) {
            return null;
        }
        boolean verbatim = areSameSet(rows, columns);
        List<String> rowKeys = verbatim ? rows : keys(rows);
        List<String> columnKeys = verbatim ? columns : keys(columns);
        boolean permuted = areSameSet(rowKeys, columnKeys);
        if (rowKeys.equals(columnKeys) || (!permuted && (areDefaults(columns) || areSequence(rows)))) {
            return null;
        }
        Map<String, Integer> positions = new HashMap<>();
        for (int j = 0; j < columnKeys.size(); j++) {
            positions.putIfAbsent(columnKeys.get(j), j);
        }
        int[] order = new int[rows.size()];
        for (int i = 0; i < order.length; i++) {
            order[i] = positions.getOrDefault(rowKeys.get(i), i);
            // pandas tells repeated column names apart as a, a.1, a.2.
            if (!permuted && order[i] != i && !columnKeys.get(i).startsWith(rowKeys.get(i))) {
                throw new InvalidInputException(
                        place + ": " + Places.quote(rows.get(i)) + " labels row " + (i + 1) + " but column "
                                + (order[i] + 1)
                                + " of the matrix, and the other labels do not pair up. Make them agree, or pass over"
                                + " the header with --skip-lines");
            }
        }
        warnings.add(
                permuted
                        ? place
                                + ": the columns are labelled in another order than the rows, and were put in the rows' order"
                        : place
                                + ": the column labels differ from the row labels. The columns were taken in the order given");
        return permuted ? order : null;
    }

    /** What survives R's renaming of columns, which turns "St. Gallen" into "St..Gallen" and "2020" into "X2020". */
    private static List<String> keys(List<String> labels) {
        List<String> keys = new ArrayList<>();
        for (String label : labels) {
            StringBuilder key = new StringBuilder();
            boolean prefixed = label.length() > 1 && label.charAt(0) == 'X' && !Character.isLetter(label.charAt(1));
            for (int i = prefixed ? 1 : 0; i < label.length(); i++) {
                if (Character.isLetterOrDigit(label.charAt(i))) {
                    key.append(Character.toLowerCase(label.charAt(i)));
                }
            }
            keys.add(key.toString());
        }
        return keys;
    }
}
