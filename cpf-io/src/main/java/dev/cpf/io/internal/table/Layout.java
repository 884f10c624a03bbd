package dev.cpf.io.internal.table;

import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a table has a header and row labels. Words are labels. Numbers are labels only on evidence: quotes,
 * an empty corner, the same labels along both edges, or a count 0, 1, 2 that leaves a square.
 */
final class Layout {
    private static final int HEADER_LINES = 3;

    private final List<Row> above;
    private final Places places;
    private final Request request;
    private final List<String> warnings;
    private List<Row> body;
    private int left = Integer.MAX_VALUE;
    private int right;
    private @Nullable Row header;
    private boolean triangle;

    /** {@code rows} begins with the first row that has a number in it, and {@code above} is what comes before. */
    Layout(List<Row> above, List<Row> rows, Places places, Request request, List<String> warnings) {
        this.above = above;
        this.body = rows;
        this.places = places;
        this.request = request;
        this.warnings = warnings;
        for (Row row : rows) {
            left = Math.min(left, row.start);
            right = Math.max(right, row.end());
        }
    }

    Contents read(boolean withEmptyEdges) {
        if (withEmptyEdges) {
            widen();
        }
        findHeader();
        boolean labelled = request.rowLabels() != null ? request.rowLabels() : findRowLabels();
        int first = labelled ? left + 1 : left;
        List<String> rowLabels = labelled ? unprotected(firstColumn(body)) : List.of();
        if (Labels.count(rowLabels, "[", 1, ",]")) {
            rowLabels = List.of();
        }
        Row names = header;
        List<String> columnLabels = names == null || names.length() < right - first
                ? List.of()
                : unprotected(names.texts(names.end() - (right - first), names.end()));
        if (names != null && String.join(" ", names.texts()).equals(String.join(" ", rowLabels))) {
            // Blanks within the labels have split them in the header.
            columnLabels = rowLabels;
        }
        Doubts doubts = new Doubts(body, header, first, right, places, warnings);
        doubts.checkLabels(rowLabels, columnLabels, request.symmetric());
        if (!request.symmetric()) {
            doubts.checkEdges(request, labelled && (names == null || !hasEmptyCorner(names)));
        }
        Block block = new Block(body, first, right - first, places, request);
        Contents contents = block.read(rowLabels, columnLabels, names == null ? "" : places.row(names.line), warnings);
        triangle = block.isTriangle();
        return contents;
    }

    /** Takes in columns that are empty throughout: those under a header, or else all that the lines have. */
    private void widen() {
        Row names = above.isEmpty() ? null : above.get(above.size() - 1);
        int span = body.stream().mapToInt(row -> row.span).min().orElse(0);
        if (names != null && names.laterWords > 0 && names.span > 0) {
            left = Math.min(left, names.start);
            right = Math.max(right, names.span == span - 1 ? span : names.end());
        } else if (places == Places.TEXT && (left == 0 || body.stream().noneMatch(Row::hasWords))) {
            left = 0;
            right = Math.max(right, span);
        }
    }

    /** The header's line, or 0. */
    int headerLine() {
        return header == null ? 0 : header.line;
    }

    boolean isTriangle() {
        return triangle;
    }

    boolean hasWordLabels() {
        return mostStartWithWords(body);
    }

    private int width() {
        return right - left;
    }

    private void findHeader() {
        if (Boolean.FALSE.equals(request.header())) {
            return;
        }
        header = headerAbove();
        boolean settled = header != null
                && (header.length() > 1 || hasEmptyCorner(header))
                && (!request.symmetric() || body.size() <= width() - (hasWordLabels() ? 1 : 0));
        if (body.size() > 1 && !settled && (request.header() != null ? header == null : firstRowIsHeader())) {
            header = body.get(0);
            body = body.subList(1, body.size());
        }
    }

    /** The nearest row above that fits the columns, unless one a little further up repeats the row labels. */
    private @Nullable Row headerAbove() {
        Row nearest = null;
        for (int at = above.size() - 1; at >= Math.max(0, above.size() - HEADER_LINES); at--) {
            Row row = above.get(at);
            if (!row.isNumeric()
                    && (hasEmptyCorner(row) || lacksCorner(row) || (row.start == left && row.end() == right))) {
                if (repeatsLabels(row, body)) {
                    return row;
                }
                nearest = nearest == null ? row : nearest;
            }
        }
        return nearest;
    }

    private boolean firstRowIsHeader() {
        Row first = body.get(0);
        List<Row> rest = body.subList(1, body.size());
        boolean full = first.start == left && first.end() == right;
        if (!full && !hasEmptyCorner(first) && !lacksCorner(first)) {
            return false;
        }
        boolean laterAreQuoted = first.length() > 1 && first.laterQuoted;
        if (laterAreQuoted
                && rest.get(0).length() > 1
                && !rest.get(0).laterQuoted
                && Labels.areDistinct(first.texts())) {
            return true;
        }
        if (hasEmptyCorner(first)) {
            return isHeaderBesideCorner(first, rest);
        }
        if (lacksCorner(first)) {
            boolean counted =
                    first.length() > 1 && Labels.areSequence(first.texts()) && Labels.areSequence(firstColumn(rest));
            return counted
                    || (mostStartWithWords(rest) && !first.startsWithWord())
                    || (repeatsLabels(first, rest) && (first.length() > 1 || first.firstQuoted));
        }
        if (first.startsWithWord()
                && width() > 1
                && repeatsLabels(first, rest)
                && (request.symmetric() || width() > 2)) {
            return isHeaderBesideCorner(first, rest);
        }
        int from = first.startsWithWord() && first.laterWords == 0 ? left + 1 : left;
        List<String> names = first.texts(from, right);
        return request.symmetric() ? leavesSquare(first, names, rest) : isPandasHeader(first, names, rest);
    }

    /** A symmetric matrix whose first entry is missing or misspelt looks the same, so the numbers must look like labels. */
    private boolean isHeaderBesideCorner(Row first, List<Row> rest) {
        List<String> names = first.texts(left + 1, right);
        if (mostStartWithWords(rest) || first.laterWords > 0 || (first.start > left && first.startsWithWord())) {
            return true;
        }
        if (first.numbers < names.size()
                || !Labels.areDistinct(names)
                || (names.size() == 1 && !names.get(0).equals("0"))) {
            return false;
        }
        boolean rising = true;
        for (int column = left + 2; column < right; column++) {
            rising &= first.value(column - 1) < first.value(column);
        }
        boolean integers = Labels.areIntegers(names);
        boolean isDoubtful = rising && names.size() > 3 && first.start > left;
        boolean usualCorner = first.start > left || namesAnIndex(first.text(left));
        if (request.admitsMissing() && !Labels.areSequence(names) && (!integers || hasOnlyIntegers(rest))) {
            // An unknown first entry is likelier than such labels, if it is not the only one on the diagonal.
            rising &= !rest.get(0).isMissing(left + 1);
            integers &= rising;
        }
        boolean couldBeUnknown =
                request.admitsMissing() && first.start > left && !names.get(0).equals("0");
        if (integers && ((rising && usualCorner && !couldBeUnknown) || !hasOnlyIntegers(rest))) {
            return true;
        }
        if (request.symmetric() && (integers || rising)) {
            warnings.add(
                    places.cell(first.line, left) + " holds no number, so the first row and column were read as labels."
                            + " If they are entries, use --no-header");
            return true;
        }
        if (isDoubtful && request.unknownEntries()) {
            warnings.add(places.row(first.line) + " holds rising numbers beside an empty corner, and was read as"
                    + " entries. If they are labels, use --header --row-labels");
        }
        return false;
    }

    private boolean leavesSquare(Row first, List<String> names, List<Row> rest) {
        int columns = width() - (mostStartWithWords(rest) || names.size() < width() ? 1 : 0);
        if (rest.size() != columns || !Labels.areDistinct(names)) {
            return false;
        }
        if (first.laterWords > 0
                || (Labels.areSequence(names) && (columns > 1 || names.get(0).equals("0")))) {
            return true;
        }
        if (columns < 2 || !Labels.areIntegers(names) || !isSymmetric(rest, right - columns)) {
            return false;
        }
        warnings.add(places.row(first.line) + " was read as a header, since the rows below it form a symmetric matrix."
                + " If it holds entries, use --no-header");
        return true;
    }

    /** With any shape allowed, only the look of the numbers tells the header 0, 1, 2 from a row of entries. */
    private boolean isPandasHeader(Row first, List<String> names, List<Row> rest) {
        if (names.isEmpty() || !Labels.count(names, "", 0, "")) {
            return false;
        }
        if (first.startsWithWord() && !mostStartWithWords(rest)) {
            return true;
        }
        boolean standsOut = !hasOnlyIntegers(rest);
        boolean isHeader = standsOut && names.size() > 2;
        if (standsOut || names.size() > 2) {
            warnings.add(places.row(first.line) + " counts from 0, as a header from pandas does, and was read as "
                    + (isHeader
                            ? "one. If it holds entries, use --no-header"
                            : "entries. If it is a header, use --header"));
        }
        return isHeader;
    }

    private boolean findRowLabels() {
        if (mostStartWithWords(body)) {
            return width() > 1;
        }
        Row names = header;
        if (width() < 2 || (request.symmetric() && body.size() != width() - 1)) {
            return false;
        }
        if (onlyFirstColumnIsQuoted() || (names != null && (hasEmptyCorner(names) || repeatsLabels(names, body)))) {
            return true;
        }
        boolean counted = body.size() > 1
                && body.get(0).value(left) <= 1
                && body.get(1).value(left) == body.get(0).value(left) + 1
                && Labels.areSequence(firstColumn(body));
        if (names != null && (lacksCorner(names) ? request.symmetric() || isShortHeader(names) : isIndex(names))) {
            return true;
        }
        String place = places.cell(body.get(0).line, left);
        if (request.symmetric()) {
            boolean labelled = (counted && isSymmetric(body, left + 1))
                    || (names != null && Labels.areDistinct(firstColumn(body)) && isSymmetric(body, left + 1));
            if (labelled) {
                warnings.add(place + ": the first column was read as labels, since the rest is a symmetric matrix."
                        + " If it holds entries, use --no-row-labels");
            }
            return labelled;
        }
        return false;
    }

    /** A header one cell short stands above row names. Between blanks, though, it may be a title of that many words. */
    private boolean isShortHeader(Row names) {
        List<String> column = firstColumn(body);
        boolean isCertain = names.span > 0
                || names.firstQuoted
                || Labels.areDefaults(names.texts())
                || Labels.areSequence(column)
                || (Labels.areIntegers(column) && !hasOnlyIntegers(body));
        if (isCertain && Labels.areDistinct(column)) {
            return true;
        }
        warnings.add(places.row(names.line) + " is one cell short, as a header above row names is, but the first"
                + " column was read as entries. If it holds labels, use --row-labels");
        return false;
    }

    static boolean namesIds(String name) {
        return name.matches("(?i:(.*[_. ])?(id|index))|.*[a-z](Id|ID)");
    }

    private boolean isIndex(Row names) {
        String name = names.text(left);
        return namesAnIndex(name)
                || (namesIds(name) && Labels.areIntegers(firstColumn(body)) && Labels.areDistinct(firstColumn(body)));
    }

    private static boolean namesAnIndex(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "id", "index", "label", "name", "node", "row", "unnamed: 0", "rownames", "row.names" -> true;
            default -> false;
        };
    }

    private boolean onlyFirstColumnIsQuoted() {
        for (Row row : body) {
            if (!row.firstQuoted || row.start != left || row.laterQuoted) {
                return false;
            }
        }
        return true;
    }

    private boolean hasEmptyCorner(Row row) {
        return row.start == left + 1 && row.end() == right;
    }

    /** R's write.table leaves the corner out, and blanks cannot show an empty one. */
    private boolean lacksCorner(Row row) {
        return row.start == left && row.end() == right - 1;
    }

    private boolean repeatsLabels(Row names, List<Row> rows) {
        return rows.size() == width() - 1
                && names.length() >= rows.size()
                && Labels.areSameSet(names.texts(names.end() - rows.size(), names.end()), firstColumn(rows));
    }

    private boolean mostStartWithWords(List<Row> rows) {
        int words = 0;
        for (Row row : rows) {
            words += row.start == left && row.startsWithWord() ? 1 : 0;
        }
        return 2 * words > rows.size();
    }

    private static boolean hasOnlyIntegers(List<Row> rows) {
        for (Row row : rows) {
            if (!row.laterBareIntegers || (row.length() == 1 && !Labels.areIntegers(row.texts()))) {
                return false;
            }
        }
        return true;
    }

    /** Symmetric to three digits, where both cells are given. */
    static boolean isSymmetric(List<Row> rows, int first) {
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < i; j++) {
                double lower = rows.get(i).value(first + j);
                double upper = rows.get(j).value(first + i);
                if (Math.abs(lower - upper) > 1e-3 * Math.abs(lower)) {
                    return false;
                }
            }
        }
        return true;
    }

    private List<String> firstColumn(List<Row> rows) {
        List<String> cells = new ArrayList<>(rows.size());
        for (Row row : rows) {
            cells.add(row.text(left));
        }
        return cells;
    }

    private static List<String> unprotected(List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            cells.set(i, Labels.fromCell(cells.get(i)));
        }
        return cells;
    }
}
