package dev.cpf.io.internal.text;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.SparseMatrix;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Ratio;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Triplets;
import dev.cpf.io.internal.table.Digits;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.Row;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the entries of a matrix whose size a header has stated, as a run of numbers or as coordinates. */
final class EntryReader {
    /** Which entries a file lists, and so what stands in their mirror places. */
    enum Symmetry {
        GENERAL(0),
        SYMMETRIC(1),
        SKEW(-1);

        private final int sign;

        Symmetry(int sign) {
            this.sign = sign;
        }
    }

    private static final double R_MISSING = 1e308;

    private final Cursor cursor;
    private final Request request;
    private final Cells cells;
    private final Numeral numeral;
    private final Digits digits = new Digits();
    private final Map<Long, Ratio> exact = new HashMap<>();
    private int repeats;

    EntryReader(Cursor cursor, Request request) {
        this.cursor = cursor;
        this.request = request;
        this.cells = new Cells(cursor, ' ');
        this.numeral = new Numeral(request.decimalMark() == null ? '.' : request.decimalMark(), false);
    }

    /** Entries one after the other, over any number of lines. With a symmetry, they are the lower triangle by columns. */
    Contents dense(long rows, long columns, boolean byColumns, Symmetry symmetry) throws IOException {
        Limits.requireShape(rows, columns, request);
        Limits.requireDense(rows, columns);
        int count = (int) (symmetry == Symmetry.GENERAL ? rows * columns : rows * (rows + symmetry.sign) / 2);
        double[] values = new double[Math.min(count, 1024)];
        for (int at = 0; at < count; at++) {
            while (!cells.nextCell()) {
                requireRow(at, count);
            }
            if (at == values.length) {
                Limits.requireMemory(Double.BYTES * (at + rows * columns));
                values = Arrays.copyOf(values, (int) Math.min(count, 4L * at));
            }
            values[at] = entry(at);
        }
        requireRowEnd();
        int height = (int) rows;
        int width = (int) columns;
        DenseMatrix matrix = byColumns ? DenseMatrix.zeros(height, width) : DenseMatrix.wrap(height, width, values);
        for (int i = 0; i < height && byColumns; i++) {
            for (int j = 0; j < width; j++) {
                long at = position(i, j, height, symmetry);
                matrix.set(
                        i, j, at < 0 ? 0 : symmetry == Symmetry.SKEW && j > i ? -values[(int) at] : values[(int) at]);
            }
        }
        return contents(
                matrix,
                (i, j) -> signed(
                        byColumns ? position(i, j, height, symmetry) : (long) i * width + j,
                        symmetry == Symmetry.SKEW && j > i));
    }

    /** Where an entry comes in a listing by columns, or -1 for the diagonal of a skew matrix. */
    private static long position(int i, int j, long rows, Symmetry symmetry) {
        long row = Math.max(i, j);
        long column = Math.min(i, j);
        return switch (symmetry) {
            case GENERAL -> j * rows + i;
            case SYMMETRIC -> column * rows - column * (column + 1) / 2 + row;
            case SKEW -> i == j ? -1 : column * (rows - 1) - column * (column + 1) / 2 + row - 1;
        };
    }

    /** The diagonal alone, one entry a line. */
    Contents diagonal(long rows, long columns) throws IOException {
        Limits.requireSparse(rows, columns, 0);
        Triplets entries = new Triplets();
        for (int i = 0; i < Math.min(rows, columns); i++) {
            requireRow(i, Math.min(rows, columns));
            requireCell();
            entries.add(i, i, entry(i));
        }
        return contents(
                entries.compress((int) rows, (int) columns, Double::sum), (i, j) -> signed(i == j ? i : -1, false));
    }

    /** Lines of a row, a column and, unless it is a pattern, a value. Entries listed twice add up. */
    Contents coordinates(long rows, long columns, long count, boolean pattern, Symmetry symmetry, List<String> warnings)
            throws IOException {
        Limits.requireShape(rows, columns, request);
        Limits.requireSparse(rows, columns, count);
        Triplets entries = new Triplets();
        int[] firstLineOfSide = new int[2];
        for (int at = 0; at < count; at++) {
            requireRow(at, count);
            int i = index(rows);
            int j = index(columns);
            if (!pattern) {
                requireCell();
            }
            entries.add(
                    i,
                    j,
                    pattern
                            ? 1
                            : entry(symmetry == Symmetry.SYMMETRIC ? key(Math.max(i, j), Math.min(i, j)) : key(i, j)));
            requireRowEnd();
            if (i != j && firstLineOfSide[i > j ? 0 : 1] == 0) {
                firstLineOfSide[i > j ? 0 : 1] = cells.line();
            }
        }
        SparseMatrix matrix = symmetry == Symmetry.GENERAL
                ? entries.compress((int) rows, (int) columns, (a, b) -> merge(a, b, pattern))
                : entries.mirrored((int) rows, symmetry.sign, (a, b) -> merge(a, b, pattern));
        if (repeats > 0 && !pattern) {
            if (symmetry != Symmetry.GENERAL && firstLineOfSide[0] > 0 && firstLineOfSide[1] > 0) {
                throw new InvalidInputException("line " + Math.max(firstLineOfSide[0], firstLineOfSide[1])
                        + ": entries are listed on both sides of the diagonal, though the header says that one side stands for both."
                        + " List one triangle, or write 'general' in the header");
            }
            warnings.add("some entries are listed more than once, and were added up");
        }
        if (pattern) {
            return Contents.of(matrix, Rounding.NONE);
        }
        return contents(matrix, (i, j) -> switch (symmetry) {
            case GENERAL -> signed(key(i, j), false);
            case SYMMETRIC -> signed(key(Math.max(i, j), Math.min(i, j)), false);
            case SKEW -> signed(key(i, j), false).plus(signed(i == j ? -1 : key(j, i), true));
        });
    }

    private double merge(double earlier, double later, boolean pattern) {
        repeats++;
        return pattern ? earlier : earlier + later;
    }

    private static long key(int row, int column) {
        // The odd factor spreads the keys, whose halves Long.hashCode folds together.
        return row * 0x9E3779B1L + column;
    }

    private Ratio signed(long key, boolean negate) {
        Ratio ratio = exact.getOrDefault(key, Ratio.ZERO);
        return negate ? ratio.negate() : ratio;
    }

    private Contents contents(Matrix matrix, Contents.Written written) {
        return new Contents(matrix, List.of(), digits.rounding(), request.exact() ? written : null);
    }

    /** Refuses anything but comments from here on. */
    void requireEnd() throws IOException {
        if (nextRow()) {
            throw new InvalidInputException("line " + cells.line() + ": there are more entries than the header states");
        }
    }

    private double entry(long key) {
        if (!numeral.parse(cells.token.chars, cells.token.length) || numeral.defect(request.exact()) != null) {
            if (request.admitsMissing() && Row.meansMissing(cells.token.toString())) {
                cursor.progress();
                return Double.NaN;
            }
            throw failure(Places.notANumber(cells.token.toString()));
        }
        cursor.progress();
        if (numeral.value() == R_MISSING && cells.token.toString().equals("1e308")) {
            if (!request.admitsMissing()) {
                throw failure("'1e308' is what R's writeMM makes of NA" + Places.UNKNOWN_ADVICE);
            }
            return Double.NaN;
        }
        digits.add(numeral);
        if (request.exact()) {
            exact.merge(key, numeral.exact(), Ratio::plus);
            Limits.requireMemory(256L * exact.size());
        }
        return numeral.value();
    }

    private int index(long size) throws IOException {
        requireCell();
        double index = numeral.parse(cells.token.chars, cells.token.length) ? numeral.value() : 0;
        if (index < 1 || index > size || index != Math.rint(index)) {
            throw failure(
                    "the index " + Places.quote(cells.token.toString()) + " is not a whole number from 1 to " + size);
        }
        cursor.progress();
        return (int) index - 1;
    }

    private void requireRow(long found, long count) throws IOException {
        if (!nextRow()) {
            throw new InvalidInputException(
                    "line " + cursor.line() + ": the file is truncated, or its header is wrong: it ends after " + found
                            + " of " + count + " entries");
        }
    }

    private boolean nextRow() throws IOException {
        boolean found = cells.nextRow();
        while (found && cells.isCommented()) {
            found = cells.nextRow();
        }
        return found;
    }

    private void requireCell() throws IOException {
        if (!cells.nextCell()) {
            throw new InvalidInputException(
                    Places.TEXT.cell(cells.line(), cells.column() + 1) + ": a number is missing");
        }
    }

    private void requireRowEnd() throws IOException {
        if (cells.nextCell()) {
            throw failure("there are more numbers than the header states");
        }
    }

    private InvalidInputException failure(String cause) {
        return new InvalidInputException(Places.TEXT.cell(cells.line(), cells.column()) + ": " + cause);
    }

    /** A size in a header. */
    static long size(String text, int line) {
        try {
            long size = Long.parseLong(text.strip());
            if (size >= 0) {
                return size;
            }
        } catch (NumberFormatException e) {
            throw new InvalidInputException("line " + line + ": " + Places.quote(text) + " is not a possible size", e);
        }
        throw new InvalidInputException("line " + line + ": the size " + text + " is negative");
    }
}
