package dev.cpf.io.internal.table;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Ratio;
import dev.cpf.io.internal.common.Request;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows of a text or a sheet. It finds the matrix among titles and footnotes, which {@link Notes} judges. */
public final class Table {
    private static final int MOST_NOTES_ABOVE = 12;
    private static final int MOST_NOTES_BELOW = 3;
    private static final int MOST_SURPLUS_ROWS = 10_000;
    private static final int MOST_BLANK_ROWS = 100;

    private final List<Row> rows = new ArrayList<>();
    private final SortedMap<Integer, String> notes = new TreeMap<>();
    private final Places places;
    private final Request request;
    private @Nullable Ratio factor;
    private boolean hasBegun;
    private int widest;
    private long numbers;

    public Table(Places places, Request request) {
        this.places = places;
        this.request = request;
    }

    /** Adds a row, unless it is null, a comment, or a line that a program prints above a matrix. */
    public void add(@Nullable Row row) {
        if (row == null || (row.commented && !row.isNumeric()) || (!hasBegun && isPreamble(row))) {
            return;
        }
        if (places == Places.SHEET && !rows.isEmpty()) {
            int last = rows.get(rows.size() - 1).line;
            for (int line = last + 1; line < row.line && row.line - last <= MOST_BLANK_ROWS; line++) {
                addBlank(line, row.start, 1);
            }
        }
        rows.add(row);
        hasBegun |= row.numbers > 1 && row.laterWords == 0 && !row.commented;
        numbers += row.numbers;
        widest = Math.max(widest, row.length());
        if (request.symmetric() && rows.size() > widest + MOST_SURPLUS_ROWS) {
            throw Limits.notSquare("has over " + (rows.size() - 1) + " rows of " + widest + " cells");
        }
    }

    /** Adds a line of empty cells, which may be a row of unknown entries. */
    public void addBlank(int line, int start, int span) {
        if (request.unknownEntries() && !request.emptyAsZero()) {
            rows.add(Row.blank(line, start, span));
        }
    }

    /** Adds a line that is certainly no part of the table. */
    public void note(int line, String text) {
        notes.merge(line, text, (earlier, later) -> earlier + " " + later);
    }

    /** Sets a factor common to all entries. */
    public void multiply(Ratio common) {
        factor = factor == null ? common : factor.times(common);
    }

    private boolean isPreamble(Row row) {
        if (row.commented || row.numbers == row.length() || (row.span > 0 && row.length() > 2)) {
            return false;
        }
        int power = Notes.power(row.joined());
        if (power != 0 && rows.stream().allMatch(Row::hasWords)) {
            multiply(Ratio.of(BigDecimal.ONE.scaleByPowerOfTen(power)));
        } else if (Notes.isNoHeader(row, places)) {
            note(row.line, row.joined());
        } else {
            return false;
        }
        return true;
    }

    public long numbers() {
        return numbers;
    }

    public Contents read(List<String> warnings) {
        settleComments(warnings);
        Contents contents = request.unknownEntries() ? readWithEmptyEdges(warnings) : null;
        if (contents == null) {
            if (request.unknownEntries()) {
                rows.removeIf(Row::isBlank);
            }
            contents = search(warnings);
        }
        return factor == null ? contents : Notes.scaled(contents, factor);
    }

    /** Rows and columns with nothing known look like titles and margins. They are entries if that gives a matrix. */
    private @Nullable Contents readWithEmptyEdges(List<String> warnings) {
        boolean labelled = rows.stream().anyMatch(row -> row.startsWithWord() && row.isNumeric());
        if (labelled) {
            rows.removeIf(Row::isBlank);
        }
        int top = top();
        int bottom = bottom(top);
        int first = top;
        while (first > 0 && isEmptyAfterLabel(rows.get(first - 1))) {
            first--;
        }
        // With no header above it, a lone word is a title, unless a square can show that it is a label.
        first = first == 0
                        && !(labelled && request.symmetric())
                        && rows.subList(0, top).stream().anyMatch(Row::hasWords)
                ? top
                : first;
        int end = bottom;
        while (end < rows.size() && isEmptyAfterLabel(rows.get(end))) {
            end++;
        }
        try {
            return top == bottom ? null : attempt(first, end, first, end, true, warnings);
        } catch (InvalidInputException e) {
            return null;
        }
    }

    private boolean isEmptyAfterLabel(Row row) {
        return row.length() == 1 && (row.span > 1 || places == Places.SHEET);
    }

    private int top() {
        int top = 0;
        while (top < rows.size() && !holdsEntries(rows.get(top))) {
            top++;
        }
        return top;
    }

    private int bottom(int top) {
        int bottom = rows.size();
        while (bottom > top && !holdsEntries(rows.get(bottom - 1))) {
            bottom--;
        }
        return bottom;
    }

    private Contents search(List<String> warnings) {
        int top = top();
        int bottom = bottom(top);
        if (numbers == 0 || top == bottom) {
            throw noNumbers();
        }
        InvalidInputException failure = null;
        for (int first = top; first < bottom && first <= top + MOST_NOTES_ABOVE; first++) {
            for (int end = bottom; end > first && end >= bottom - MOST_NOTES_BELOW; end--) {
                try {
                    Contents contents = attempt(first, end, top, bottom, false, warnings);
                    if (contents != null) {
                        return contents;
                    }
                } catch (InvalidInputException e) {
                    // Above bare numbers, a row that starts with a word is a note, and the fault lies further down.
                    failure = failure == null
                                    || (end == bottom
                                            && !rows.get(first).startsWithWord()
                                            && rows.get(first - 1).startsWithWord())
                            ? e
                            : failure;
                }
                if (!couldBeNote(rows.get(end - 1))) {
                    break;
                }
            }
            if (!couldBeNote(rows.get(first)) && !statesSize(rows.get(first), bottom - first - 1)) {
                break;
            }
        }
        throw withEdgeAdvice(Objects.requireNonNull(failure));
    }

    private InvalidInputException withEdgeAdvice(InvalidInputException failure) {
        String cause = String.valueOf(failure.getMessage());
        return request.symmetric() && widest < 5 && rows.size() > widest + 2 && !cause.contains("--edges")
                ? new InvalidInputException(cause + ". An edge list is read with 'cpf approximate --edges'", failure)
                : failure;
    }

    /** Reads the rows from {@code first} to {@code end}, or returns null if a row left out may belong to the matrix. */
    private @Nullable Contents attempt(
            int first, int end, int top, int bottom, boolean withEmptyEdges, List<String> warnings) {
        List<String> said = new ArrayList<>();
        Layout layout = new Layout(rows.subList(0, first), rows.subList(first, end), places, request, said);
        Contents contents = layout.read(withEmptyEdges);
        boolean belowHeader = first > 0 && layout.headerLine() >= rows.get(first - 1).line && end == bottom;
        if (belowHeader && first > top && !request.symmetric() && request.header() == null && isFaultyRow(first - 1)) {
            return null;
        }
        boolean provedByShape =
                request.symmetric() && !layout.isTriangle() && contents.matrix().rows() > 1;
        if ((first > top || end < bottom)
                && !belowHeader
                && !provedByShape
                && (layout.hasWordLabels() || contents.matrix().rows() == 1)) {
            return null;
        }
        for (Row row : rows.subList(0, first)) {
            if (row.line != layout.headerLine()
                    || (row.span == 0 && !row.firstQuoted && Notes.speaksOfArithmetic(row.joined()))) {
                note(row.line, row.joined());
            }
        }
        Row last = first == 0 ? null : rows.get(first - 1);
        if (last != null && layout.headerLine() == 0 && last.span > 0 && last.laterWords > 0) {
            said.add(passedOver(last.line, last.joined()) + ". As a header, it would not fit the columns");
            notes.remove(last.line);
        }
        for (Map.Entry<Integer, String> note : notes.entrySet()) {
            if (!Notes.isHarmless(note.getValue(), contents)) {
                said.add(passedOver(note.getKey(), note.getValue()));
            }
        }
        for (Row row : rows.subList(end, rows.size())) {
            if (!row.isBlank()) {
                said.add(passedOver(row.line, row.joined()));
            }
        }
        warnings.addAll(said);
        return contents;
    }

    /** Whether a row of words and numbers is one of entries: it has a fraction, or a header of its own. */
    private boolean isFaultyRow(int at) {
        Row row = rows.get(at);
        return Arrays.stream(row.values).anyMatch(value -> Math.abs(value % 1) > 0)
                || (at > 0
                        && rows.get(at - 1).laterWords > 0
                        && row.span > 0
                        && rows.get(at - 1).end() == row.end());
    }

    private String passedOver(int line, String text) {
        return places.row(line) + " is not part of the table and was passed over: " + Places.quote(text);
    }

    /** A row that begins with # or % is a comment, unless it fits among rows that have labels. */
    private void settleComments(List<String> warnings) {
        int labelled = 0;
        int bare = 0;
        int width = 0;
        for (Row row : rows) {
            if (!row.commented && row.isNumeric()) {
                labelled += row.startsWithWord() ? 1 : 0;
                bare += row.startsWithWord() || row.start > 0 ? 0 : 1;
                width = Math.max(width, row.length());
            }
        }
        int kept = 0;
        boolean said = false;
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            if (!row.commented || (labelled >= bare && Math.max(row.length(), row.span) >= width)) {
                rows.set(kept++, row);
                if (row.commented && !said && !request.symmetric()) {
                    warnings.add(places.row(row.line) + " begins like a comment, and was read as a row with the label "
                            + Places.quote(row.text(row.start)));
                    said = true;
                }
            }
        }
        rows.subList(kept, rows.size()).clear();
    }

    private static boolean holdsEntries(Row row) {
        return row.numbers > 0 || (row.length() > 1 && row.laterWords == 0 && !Row.looksEmpty(row.text(row.end() - 1)));
    }

    private boolean couldBeNote(Row row) {
        return row.startsWithWord() && (row.numbers == 0 || row.laterWords > 0 || row.length() < widest);
    }

    /** Whether the row is "n" or "n m" above a matrix of that size. */
    private boolean statesSize(Row row, int rowsBelow) {
        return row.value(row.start) == rowsBelow
                && row.length() < widest
                && (row.length() == 1 || (row.length() == 2 && row.value(row.start + 1) == widest));
    }

    private InvalidInputException noNumbers() {
        if (rows.isEmpty()) {
            return new InvalidInputException("it is empty: there are no numbers in it");
        }
        Row last = rows.get(rows.size() - 1);
        return new InvalidInputException("there are no numbers in it: at " + places.cell(last.line, last.end() - 1)
                + ", " + Places.notANumber(last.text(last.end() - 1))
                + (places == Places.TEXT ? ". If the cells were split wrongly, use --separator" : ""));
    }
}
