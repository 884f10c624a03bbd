package dev.cpf.io.internal.text;

import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.Row;
import dev.cpf.io.internal.table.RowBuilder;
import dev.cpf.io.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table with one row a line: CSV and all its relatives. */
final class DelimitedReader {
    private final Cursor cursor;
    private final Request request;
    private final List<String> warnings;
    private final char separator;
    private final Cells cells;
    private final Numeral numeral;
    private final RowBuilder rows;
    private boolean warnedOfGrouping;

    DelimitedReader(Cursor cursor, String sample, @Nullable Character given, Request request, List<String> warnings)
            throws IOException {
        this.cursor = cursor;
        this.request = request;
        this.warnings = warnings;
        Dialect dialect = Dialect.of(sample, cursor.line(), given);
        separator = dialect.separator();
        numeral = dialect.numeral(request.decimalMark(), warnings);
        cells = new Cells(cursor, separator);
        rows = new RowBuilder(numeral, Places.TEXT, request.exact());
        warnedOfGrouping = request.decimalMark() != null;
    }

    Contents read() throws IOException {
        Table table = new Table(Places.TEXT, request);
        while (cells.nextRow()) {
            if (cells.isCommented()) {
                rows.markCommented();
            }
            readRow();
            rows.span(cells.span());
            Row row = rows.finish();
            if (row == null && cells.span() > 1) {
                table.addBlank(cells.line(), 0, cells.span());
            }
            table.add(row);
        }
        return table.read(warnings);
    }

    private void readRow() throws IOException {
        Token token = cells.token;
        boolean more = cells.nextCell();
        int merged = 0;
        if (separator == ' ' && more && isWord()) {
            List<String> words = new ArrayList<>();
            for (; more && isWord() && words.size() <= Limits.DENSE_ORDER; more = cells.nextCell()) {
                words.add(token.toString());
            }
            // Words followed by numbers are one label with blanks in it. Words alone may be a header.
            if (more && numeral.parse(token.chars, token.length)) {
                merged = words.size() - 1;
                words = List.of(String.join(" ", words));
            }
            for (int column = 0; column < words.size(); column++) {
                rows.add(cells.line(), column, words.get(column), false);
            }
        }
        for (; more; more = cells.nextCell()) {
            if (cells.column() > 0 && cursor.peek() <= ' ') {
                cells.dropRemark(numeral);
            }
            // Quotes around a separator are forced, so they say nothing about what the cell is.
            boolean quoted = cells.isQuoted() && !token.contains(separator);
            if (rows.add(cells.line(), cells.column() - merged, token.chars, token.length, quoted)) {
                cursor.progress();
                if (numeral.isGrouped() && !warnedOfGrouping) {
                    warnOfGrouping();
                }
            }
        }
    }

    private boolean isWord() {
        Token token = cells.token;
        // Not NA, Inf or a misspelt number, which have to be reported where they stand.
        return !cells.isQuoted() && Character.isLetter(token.chars[0]) && !Places.standsForNumber(token.toString());
    }

    private void warnOfGrouping() {
        if (numeral.isBareInteger()
                && (cells.token.contains('.') || cells.token.contains(','))
                && Math.abs(numeral.value()) < 1e6) {
            warnedOfGrouping = true;
            warnings.add(Places.TEXT.cell(cells.line(), cells.column()) + ": " + Places.quote(cells.token.toString())
                    + " was read as " + (long) numeral.value()
                    + ", since other numbers use the other decimal mark. To say which it is, use --decimal");
        }
    }
}
