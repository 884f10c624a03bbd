package dev.cpf.io.internal.table;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a text or a sheet. It sets titles and footnotes aside, and finds the matrix between them. */
public final class Table {
    private static final int MOST_NOTES_ABOVE = 12;
    private static final int MOST_NOTES_BELOW = 3;
    private static final int MOST_SURPLUS_ROWS = 10_000;

    private final List<Row> rows = new ArrayList<>();
    private final Places places;
    private final Request request;
    private int widest;
    private long numbers;

    public Table(Places places, Request request) {
        this.places = places;
        this.request = request;
    }

    /** Adds a row, unless it is null or a comment. */
    public void add(@Nullable Row row) {
        if (row == null || (row.commented && !row.isNumeric())) {
            return;
        }
        rows.add(row);
        numbers += row.numbers;
        widest = Math.max(widest, row.length());
        if (request.symmetric() && rows.size() > widest + MOST_SURPLUS_ROWS) {
            throw Limits.notSquare("has over " + (rows.size() - 1) + " rows of " + widest + " cells");
        }
    }

    public long numbers() {
        return numbers;
    }

    public Contents read(List<String> warnings) {
        settleComments(warnings);
        int top = 0;
        while (top < rows.size() && !holdsEntries(rows.get(top))) {
            top++;
        }
        int bottom = rows.size();
        while (bottom > top && !holdsEntries(rows.get(bottom - 1))) {
            bottom--;
        }
        if (numbers == 0 || top == bottom) {
            throw noNumbers();
        }
        InvalidInputException failure = null;
        for (int first = top; first < bottom && first <= top + MOST_NOTES_ABOVE; first++) {
            for (int end = bottom; end > first && end >= bottom - MOST_NOTES_BELOW; end--) {
                try {
                    Contents contents = attempt(first, end, top, bottom, warnings);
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
        throw Objects.requireNonNull(failure);
    }

    /** Reads the rows from {@code first} to {@code end}, or returns null if a row left out may belong to the matrix. */
    private @Nullable Contents attempt(int first, int end, int top, int bottom, List<String> warnings) {
        List<String> said = new ArrayList<>();
        Layout layout = new Layout(rows.subList(0, first), rows.subList(first, end), places, request, said);
        Contents contents = layout.read();
        boolean belowHeader = first > 0 && layout.headerLine() >= rows.get(first - 1).line && end == bottom;
        boolean provedByShape =
                request.symmetric() && !layout.isTriangle() && contents.matrix().rows() > 1;
        if ((first > top || end < bottom)
                && !belowHeader
                && !provedByShape
                && (layout.hasWordLabels() || contents.matrix().rows() == 1)) {
            return null;
        }
        for (int at = top; at < rows.size(); at++) {
            if (at >= end || (at < first && rows.get(at).numbers > 0 && !belowHeader)) {
                said.add(places.row(rows.get(at).line) + " is not part of the table and was passed over: "
                        + Places.quote(String.join(" ", rows.get(at).texts())));
            }
        }
        warnings.addAll(said);
        return contents;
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
            if (!row.commented || (labelled >= bare && row.length() >= width)) {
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
