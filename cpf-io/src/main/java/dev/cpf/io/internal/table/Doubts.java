package dev.cpf.io.internal.table;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Request;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names what was read as entries and may be none, and the reverse. The entries begin in column {@code first}. */
record Doubts(List<Row> body, @Nullable Row header, int first, int right, Places places, List<String> warnings) {
    void checkLabels(List<String> rowLabels, List<String> columnLabels, boolean square) {
        int twice = 0;
        for (Row row : body) {
            twice += row.numbers > 0 && row.laterWords == 1 && row.isWord(first) && !row.isWord(first + 1) ? 1 : 0;
            if (row.isBlank()) {
                warnings.add(places.row(row.line) + " is empty, and was read as a row of unknown entries");
            }
        }
        int second = rowLabels.isEmpty() ? first + 2 : first + 1;
        if (body.size() > 1
                && (2 * twice > body.size()
                        || (square
                                && body.size() > 2
                                && right - second == body.size()
                                && Layout.isSymmetric(body, second)))) {
            throw new InvalidInputException("the rows have two columns of labels, as from a pandas MultiIndex."
                    + " Join them into one, or save the numbers alone with to_csv(header=False, index=False)");
        }
        if (!rowLabels.isEmpty() && isTotal(rowLabels.get(rowLabels.size() - 1))) {
            String total = places.row(body.get(body.size() - 1).line) + " is labelled as a total";
            if (square && body.size() == right - first + 1) {
                throw new InvalidInputException(total + ", and the matrix is square only without it. Remove that row");
            }
            warnings.add(total + ", and was read as a row of the matrix");
        } else if (!columnLabels.isEmpty() && isTotal(columnLabels.get(columnLabels.size() - 1))) {
            warnings.add("the last column is labelled as a total, and was read as a column of the matrix");
        } else if (body.size() > 3 && !rowLabels.isEmpty() && endsInSums()) {
            warnings.add(places.row(body.get(body.size() - 1).line)
                    + " is the total of the rows above it, and was read as a row of the matrix");
        }
    }

    /** What spreadsheets, pandas' margins and R's addmargins call them. */
    private static boolean isTotal(String label) {
        return switch (label.toLowerCase(Locale.ROOT)) {
            case "total", "totals", "grand total", "all", "(all)", "sum", "mean", "average" -> true;
            default -> false;
        };
    }

    private boolean endsInSums() {
        for (int column = first; column < right; column++) {
            double sum = 0;
            for (Row row : body.subList(0, body.size() - 1)) {
                sum += row.value(column);
            }
            if (!(Math.abs(sum - body.get(body.size() - 1).value(column)) < 1e-3 * Math.abs(sum))) {
                return false;
            }
        }
        return right - first > 1;
    }

    /** With any shape allowed, no count of rows and columns confirms where the entries begin. */
    void checkEdges(Request request, boolean guessedLabels) {
        for (int i = 0; guessedLabels && request.rowLabels() == null && i < body.size(); i++) {
            Row row = body.get(i);
            if (!row.firstQuoted && Notes.looksLikeEntry(row.text(first - 1))) {
                warnings.add(places.cell(row.line, first - 1) + ": " + Places.quote(row.text(first - 1))
                        + " was read as a label, like the rest of its column. If it is an entry, write it as a number");
                break;
            }
        }
        if (header != null
                && request.header() == null
                && !header.firstQuoted
                && header.texts().stream().anyMatch(Notes::looksLikeEntry)
                && header.start == first
                && first == 0) {
            warnings.add(places.row(header.line) + " was read as a header. If it holds entries, write them as numbers");
        }
        boolean isNamed = header != null && !Labels.areDefaults(header.texts(first, right));
        if (request.rowLabels() == null
                && right - first > 1
                && body.size() > (isNamed ? 1 : 3)
                && beginsWithIds(isNamed)) {
            warnings.add(places.cell(body.get(0).line, first) + ": this column holds whole numbers that may name the"
                    + " rows, and was read as entries. If it holds labels, use --row-labels or remove it");
        }
        for (int column = first + 1; header != null && column < right; column++) {
            if (Layout.namesIds(header.text(column)) && header.end() == right) {
                warnings.add("the column " + Places.quote(header.text(column)) + " was read as entries");
            }
        }
        Row top = body.get(0);
        boolean rises = header == null && request.header() == null && right - first > 2 && top.value(first) > 0;
        for (int column = first + 1; rises && column < right; column++) {
            rises = top.value(column) > top.value(column - 1) && top.laterBareIntegers;
        }
        if (rises && hasFractions(first)) {
            warnings.add(places.row(top.line) + " holds rising whole numbers, and was read as entries."
                    + " If it is a header, use --header");
        }
    }

    /** Whole numbers beside fractions, if they rise, are large or have a heading; else if they rise under one, or count. */
    private boolean beginsWithIds(boolean isNamed) {
        boolean rises = true;
        boolean areLarge = true;
        double largest = 0;
        for (int i = 0; i < body.size(); i++) {
            double value = body.get(i).value(first);
            if (value != Math.rint(value)) {
                return false;
            }
            rises &= i == 0 || value > body.get(i - 1).value(first);
            areLarge &= value > body.size();
            largest = Math.max(largest, value);
        }
        return hasFractions(first + 1)
                ? largest > 1 && (rises || areLarge || isNamed)
                : rises
                        && (isNamed
                                || (largest == body.size() - 1 && body.get(0).value(first) == 0))
                        && body.size() > 3;
    }

    private boolean hasFractions(int from) {
        for (Row row : body) {
            for (int column = from; column < row.end(); column++) {
                if (Math.abs(row.value(column) % 1) > 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
