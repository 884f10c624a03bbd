package dev.cpf.io.internal.table;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Ratio;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns cells into rows as they are read, keeping numbers as doubles and text only where it may be needed. */
public final class RowBuilder {
    private static final int WIDEST = 1 << 20;

    /** Beyond these rows the table is not square, and what is kept for each row counts. */
    private static final int DETAILED_ROWS = 50_000;

    private static final int HEADER_ROWS = 4;
    private static final int ROW_BYTES = 80;
    private static final int TEXT_BYTES = 56;
    private static final int RATIO_BYTES = 160;

    private final Numeral numeral;
    private final Places places;
    private final boolean exact;
    private final Digits sharedDigits = new Digits();
    private double[] values = new double[16];
    private @Nullable String[] texts = new String[16];
    private @Nullable Ratio[] ratios = new Ratio[16];
    private Row row = new Row();
    private Digits laterDigits = new Digits();
    private String lastMissing = "";
    private int length;
    private boolean hasLaterText;
    private int rows;
    private int numericRows;
    private long bytes;

    public RowBuilder(Numeral numeral, Places places, boolean exact) {
        this.numeral = numeral;
        this.places = places;
        this.exact = exact;
    }

    public boolean add(int line, int column, String text, boolean quoted) {
        return add(line, column, text.toCharArray(), text.length(), quoted);
    }

    /** Adds a cell to the right of the last one, and tells whether it is a number. Empty cells may be left out. */
    public boolean add(int line, int column, char[] text, int textLength, boolean quoted) {
        if (textLength == 0) {
            return false;
        }
        int at = open(line, column);
        boolean number = numeral.parse(text, textLength);
        if (at == 0) {
            row.firstQuoted = quoted;
            if (!number || quoted || rows < DETAILED_ROWS) {
                row.firstText = new String(text, 0, textLength);
                bytes += TEXT_BYTES + textLength;
            }
        } else {
            row.laterQuoted &= quoted;
            row.laterBareIntegers &= number && numeral.isBareInteger();
        }
        // A label such as 12E4567 only looks like a number.
        number = number && numeral.defect(exact) == null;
        if (number) {
            addNumber(at);
        }
        if (at > 0 && (!number || numericRows < HEADER_ROWS)) {
            String cell = new String(text, 0, textLength);
            // A matrix may hold millions of NA.
            boolean isMissing = !number && Row.meansMissing(cell);
            lastMissing = isMissing && !cell.equals(lastMissing) ? cell : lastMissing;
            texts[at] = isMissing ? lastMissing : cell;
            hasLaterText = true;
            row.laterWords += number || isMissing ? 0 : 1;
            bytes += isMissing ? 0 : TEXT_BYTES + textLength;
            Limits.requireMemory(bytes);
        }
        return number;
    }

    private int open(int line, int column) {
        if (length == 0) {
            row.line = line;
            row.start = column;
        }
        int at = column - row.start;
        if (at < length || column >= WIDEST) {
            throw new InvalidInputException(places.cell(line, column) + ": "
                    + (at < length ? "the cell is out of order" : "a row holds at most " + WIDEST + " cells"));
        }
        if (at >= values.length) {
            values = Arrays.copyOf(values, 2 * at);
            texts = Arrays.copyOf(texts, 2 * at);
            ratios = Arrays.copyOf(ratios, 2 * at);
        }
        for (; length <= at; length++) {
            values[length] = Double.NaN;
            texts[length] = null;
        }
        return at;
    }

    private void addNumber(int at) {
        values[at] = numeral.value();
        row.numbers++;
        if (at > 0) {
            laterDigits.add(numeral);
        } else if (rows < DETAILED_ROWS) {
            Digits first = new Digits();
            first.add(numeral);
            row.firstDigits = first;
        }
        if (exact) {
            Ratio ratio = numeral.exact();
            ratios[at] = ratio;
            bytes += RATIO_BYTES + ratio.denominator().bitLength() / 4;
            Limits.requireMemory(bytes);
        }
    }

    /** Marks the row as one that began like a comment. */
    public void markCommented() {
        row.commented = true;
    }

    /** Tells how many cells the line has, since empty ones at its end are not added. */
    public void span(int cells) {
        row.span = cells;
    }

    /** Ends the row, and returns it unless it was empty. */
    public @Nullable Row finish() {
        if (length == 0) {
            row.commented = false;
            row.span = 0;
            return null;
        }
        Row done = row;
        done.values = Arrays.copyOf(values, length);
        done.texts = hasLaterText ? Arrays.copyOf(texts, length) : null;
        done.exact = exact ? Arrays.copyOf(ratios, length) : null;
        done.laterDigits = laterDigits;
        bytes += ROW_BYTES + (hasLaterText ? 12L : 8L) * length;
        Limits.requireMemory(bytes);
        rows++;
        numericRows += (done.isNumeric() && length > 2) || rows > 100 ? 1 : 0;
        row = new Row();
        laterDigits = rows < DETAILED_ROWS ? new Digits() : sharedDigits;
        length = 0;
        hasLaterText = false;
        return done;
    }
}
