package dev.cpf.lab.internal.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** CSV with one record a line, so that a file cut anywhere loses only its last line. */
public final class Csv {
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cntrl}\\v]+");
    private static final Pattern FORMULA = Pattern.compile(" *[-+=@].*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private Csv() {}

    /** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
    public static String lines(List<List<String>> records) {
        StringWriter text = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text)) {
            records.forEach(
                    cells -> writer.writeRecord(cells.stream().map(Csv::inert).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String inert(String cell) {
        String line = BREAKS.matcher(cell).replaceAll(" ");
        return FORMULA.matcher(line).matches() && !NUMBER.matcher(line).matches() ? "'" + line : line;
    }

    /** Empty if it is not finite, which pandas and R both read as missing. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    static double number(NamedCsvRecord record, String column) {
        String text = record.getField(column);
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }

    static void read(Path file, Consumer<NamedCsvRecord> each) throws IOException {
        long line = 1;
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            for (NamedCsvRecord record : reader) {
                each.accept(record);
                line++;
            }
        } catch (CsvParseException | IllegalArgumentException | NoSuchElementException e) {
            throw new InvalidInputException(
                    "line " + (line + 1) + " of " + file + " is damaged (" + e.getMessage()
                            + "); delete that line, and its run is done again",
                    e);
        }
    }
}
