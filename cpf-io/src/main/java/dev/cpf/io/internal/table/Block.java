package dev.cpf.io.internal.table;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Ratio;
import dev.cpf.io.internal.common.Request;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of a table that hold the entries: all of the matrix, or one triangle. It is a view of the rows. */
public final class Block implements Matrix {
    private enum Form {
        FULL,
        LOWER,
        UPPER,
        /** The upper triangle with each row moved left, so that it begins at its diagonal entry. */
        UPPER_FLUSH_LEFT
    }

    private final List<Row> rows;
    private final int left;
    private final int width;
    private final Places places;
    private final Request request;
    private Form form = Form.FULL;
    private int @Nullable [] columnOrder;

    /** The cells of the given rows from column {@code left} on, in at least {@code fewest} columns. */
    public Block(List<Row> rows, int left, int fewest, Places places, Request request) {
        this.rows = rows;
        this.left = left;
        this.places = places;
        this.request = request;
        int right = left + fewest;
        for (Row row : rows) {
            right = Math.max(right, row.end());
        }
        this.width = right - left;
    }

    /** Checks the cells and gives the matrix. Either list of labels may be empty. */
    public Contents read(List<String> rowLabels, List<String> columnLabels, String headerPlace, List<String> warnings) {
        if (request.symmetric() && width == rows.size() && width > 1) {
            form = findForm();
        }
        checkCells();
        Limits.requireShape(rows.size(), width, request);
        Limits.requireDense(rows.size(), width);
        List<String> labels = rowLabels;
        if (request.symmetric() && columnLabels.size() == width) {
            if (!rowLabels.isEmpty()) {
                columnOrder = Labels.columnOrder(rowLabels, columnLabels, headerPlace, warnings);
            } else if (!Labels.areDefaults(columnLabels)) {
                labels = columnLabels;
            }
        }
        if (form != Form.FULL) {
            if (columnOrder != null) {
                throw new InvalidInputException(
                        headerPlace + ": a triangle needs its rows and columns labelled in the same order");
            }
            warnings.add(Places.mirrored(form == Form.LOWER));
        }
        boolean isNamed = !request.symmetric() && columnLabels.size() == width && !Labels.areDefaults(columnLabels);
        long entries = (long) rows.size() * width;
        boolean view = request.symmetric() && entries > Limits.VIEW_ENTRIES;
        Limits.requireMemory(view ? 0 : 2 * Double.BYTES * entries);
        return new Contents(
                view ? this : toDense(),
                List.copyOf(labels),
                isNamed ? List.copyOf(columnLabels) : List.of(),
                rounding(),
                request.exact() ? this::exact : null);
    }

    boolean isTriangle() {
        return form != Form.FULL;
    }

    private Form findForm() {
        boolean lower = true;
        boolean upper = true;
        boolean flushLeft = true;
        for (int i = 0; i < width && (lower || upper || flushLeft); i++) {
            Row row = rows.get(i);
            flushLeft &= row.end() == left + width - i;
            for (int j = 0; j < width && (lower || upper); j++) {
                if (j != i && !row.isMissing(left + j)) {
                    lower &= j < i;
                    upper &= j > i;
                }
            }
        }
        // Unknown entries may fill the last corner of a symmetric matrix.
        flushLeft = flushLeft && !(request.admitsMissing() && Layout.isSymmetric(rows, left));
        // With nothing on either side, the cells are simply empty.
        return lower != upper ? (lower ? Form.LOWER : Form.UPPER) : flushLeft ? Form.UPPER_FLUSH_LEFT : Form.FULL;
    }

    private void checkCells() {
        int usualEnd = usualEnd();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            int from = left + (form == Form.UPPER ? i : 0);
            int to = form == Form.FULL
                    ? (request.emptyAsZero() || request.admitsMissing() ? left + width : usualEnd)
                    : form == Form.UPPER ? left + width : form == Form.LOWER ? left + i + 1 : row.end();
            for (int column = from; column < Math.max(to, form == Form.FULL ? row.end() : 0); column++) {
                if (column >= to || Double.isNaN(row.value(column))) {
                    checkOddCell(row, column, to);
                }
            }
        }
    }

    /** Where most rows end, so that the odd row is the one that gets the blame. */
    private int usualEnd() {
        int candidate = left + width;
        int lead = 0;
        for (Row row : rows) {
            candidate = lead == 0 ? row.end() : candidate;
            lead += row.end() == candidate ? 1 : -1;
        }
        int count = 0;
        for (Row row : rows) {
            count += row.end() == candidate ? 1 : 0;
        }
        return 2 * count > rows.size() ? candidate : left + width;
    }

    private void checkOddCell(Row row, int column, int end) {
        String text = row.text(column);
        // A dot is unknown to SAS and 0 to R, and a line that ends early may have been cut off.
        if (request.admitsMissing()
                && row.isMissing(column)
                && !text.equals(".")
                && (column < Math.max(row.end(), row.span) || places == Places.SHEET)) {
            return;
        }
        String place = places.cell(row.line, column);
        if (Double.isNaN(row.value(column)) && !Row.looksEmpty(text)) {
            throw new InvalidInputException(place + ": " + Places.notANumber(text)
                    + (column != row.start || column != left || Row.meansMissing(text)
                            ? ""
                            : row.numbers == 0 || row.laterWords > 0
                                    ? ". A file may hold only one table, not wrapped as in print" + Places.SAVE_ADVICE
                                    : ". If the first column holds labels, say so with --row-labels"));
        }
        if (column >= end
                || (column >= Math.max(row.end(), row.span) && places == Places.TEXT && !request.emptyAsZero())) {
            throw new InvalidInputException(place + ": the row has " + Math.max(0, row.end() - left) + " entries where "
                    + (end - left) + " are expected"
                    + (column >= end
                            ? ""
                            : ", so this cell is empty. Fill it in, or read it as 0 with --empty-as-zero"));
        }
        if (!request.emptyAsZero()) {
            throw new InvalidInputException(
                    place + ": the cell is empty. Fill it in, or read it as 0 with --empty-as-zero"
                            + (row.line == rows.get(0).line && column == left
                                    ? ". If it is the corner of a labelled table, use --header --row-labels"
                                    : request.admitsMissing() ? "" : Places.UNKNOWN_ADVICE));
        }
    }

    private Rounding rounding() {
        Digits digits = new Digits();
        for (Row row : rows) {
            if (row.start >= left && row.firstDigits != null) {
                digits.add(row.firstDigits);
            }
            if (row.laterDigits != null) {
                digits.add(row.laterDigits);
            }
        }
        return digits.rounding();
    }

    private Row rowOf(int i, int j) {
        return rows.get(form == Form.FULL ? i : form == Form.LOWER ? Math.max(i, j) : Math.min(i, j));
    }

    private int columnOf(int i, int j) {
        if (form == Form.FULL) {
            return left + (columnOrder == null ? j : columnOrder[j]);
        }
        return left + (form == Form.LOWER ? Math.min(i, j) : form == Form.UPPER ? Math.max(i, j) : Math.abs(i - j));
    }

    private Ratio exact(int i, int j) {
        Row row = rowOf(i, j);
        return Double.isNaN(row.value(columnOf(i, j))) ? Ratio.ZERO : row.exact(columnOf(i, j));
    }

    @Override
    public int rows() {
        return rows.size();
    }

    @Override
    public int columns() {
        return width;
    }

    @Override
    public double get(int row, int column) {
        Row cells = rowOf(Objects.checkIndex(row, rows.size()), Objects.checkIndex(column, width));
        int at = columnOf(row, column);
        double value = cells.value(at);
        return Double.isNaN(value) && request.emptyAsZero() && Row.looksEmpty(cells.text(at)) ? 0 : value;
    }

    @Override
    public void copyRow(int row, int firstColumn, int length, double[] target, int offset) {
        Row cells = rows.get(row);
        if (form == Form.FULL
                && columnOrder == null
                && !request.emptyAsZero()
                && cells.start <= left
                && cells.end() == left + width) {
            System.arraycopy(
                    cells.values,
                    left - cells.start + Objects.checkFromIndexSize(firstColumn, length, width),
                    target,
                    offset,
                    length);
        } else {
            Matrix.super.copyRow(row, firstColumn, length, target, offset);
        }
    }
}
