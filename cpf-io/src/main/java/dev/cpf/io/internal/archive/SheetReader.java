package dev.cpf.io.internal.archive;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Archive;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.RowBuilder;
import dev.cpf.io.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** Reads the cells of the sheets of an Office Open XML workbook (ECMA-376). */
final class SheetReader {
    private static final int MOST_COLUMNS = 16_384;

    private final Archive archive;
    private final Request request;
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private final Numeral stored = new Numeral('.', false);

    SheetReader(Archive archive, Request request) {
        this.archive = archive;
        this.request = request;
    }

    void loadStrings(String part) throws IOException, XMLStreamException {
        try (XmlPart xml = new XmlPart(archive, part)) {
            long bytes = 0;
            while (xml.next()) {
                if (xml.is("si")) {
                    strings.add(xml.richText());
                    bytes += 64 + strings.get(strings.size() - 1).length();
                    Limits.requireMemory(bytes);
                }
            }
        }
    }

    /** Excel turns a typed 1/2 into a date and stores its serial number. Only the cell's style tells. */
    void loadStyles(String part) throws IOException, XMLStreamException {
        Set<String> dateFormats = new HashSet<>();
        for (int id = 14; id <= 81; id++) {
            // The built-in dates and times of ECMA-376, 18.8.30, with those for Chinese, Japanese, Korean and Thai.
            if (id <= 22 || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58) || id >= 71) {
                dateFormats.add(Integer.toString(id));
            }
        }
        try (XmlPart xml = new XmlPart(archive, part)) {
            while (xml.next()) {
                if (xml.is("numFmt")) {
                    String code = xml.attribute("formatCode");
                    dateFormats.remove(xml.attribute("numFmtId"));
                    if (code.length() < 256
                            && code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general", "")
                                    .matches("[^0#?]*[dmyhsDMYHS].*")) {
                        dateFormats.add(xml.attribute("numFmtId"));
                    }
                } else if (xml.is("cellXfs")) {
                    for (int style = 0; xml.nextIn("cellXfs"); style += xml.is("xf") ? 1 : 0) {
                        dateStyles.set(style, xml.is("xf") && dateFormats.contains(xml.attribute("numFmtId")));
                    }
                    return;
                }
            }
        }
    }

    Table read(String part) throws IOException, XMLStreamException {
        Table table = new Table(Places.SHEET, request);
        Numeral numeral = new Numeral(request.decimalMark() == null ? '.' : request.decimalMark(), false);
        RowBuilder rows = new RowBuilder(numeral, Places.SHEET, request.exact());
        try (XmlPart xml = new XmlPart(archive, part)) {
            int line = 0;
            int column = -1;
            while (xml.next()) {
                if (xml.is("row")) {
                    table.add(rows.finish());
                    line = xml.attribute("r").isEmpty() ? line + 1 : index(xml.attribute("r"));
                    column = -1;
                } else if (xml.is("c") && line > request.skipLines()) {
                    column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
                    String type = xml.attribute("t");
                    rows.span(1);
                    rows.add(line, column, cell(xml, type), type.equals("s") || type.equals("inlineStr"));
                }
            }
            table.add(rows.finish());
        }
        return table;
    }

    private String cell(XmlPart xml, String type) throws XMLStreamException {
        boolean date = !xml.attribute("s").isEmpty() && dateStyles.get(index(xml.attribute("s")));
        String value = "";
        boolean formula = false;
        while (xml.nextIn("c")) {
            formula |= xml.is("f");
            if (xml.is("v") || xml.is("is")) {
                value = xml.is("v") ? xml.text() : xml.richText();
            }
        }
        if (value.isEmpty()) {
            return formula && !type.equals("str") ? "a formula with no saved value" : "";
        } else if (type.equals("s")) {
            if (index(value) >= strings.size()) {
                throw new InvalidInputException("the workbook is damaged: a cell refers to a text that is not there");
            }
            return strings.get(index(value)).strip();
        } else if ((type.isEmpty() || type.equals("n") || type.equals("b")) && stored.parse(value)) {
            return date ? "date " + value : number(value);
        }
        return value.strip();
    }

    /** Excel stores 1.1 as 1.1000000000000001. The shortest form of the same double is what was typed. */
    private String number(String value) {
        String text = value.length() < 17 || stored.isBareInteger() || Double.isInfinite(stored.value())
                ? value
                : NumberOutput.toString(stored.value(), true);
        return request.decimalMark() == null ? text : text.replace('.', request.decimalMark());
    }

    private static int index(String digits) {
        try {
            return Math.abs(Integer.parseInt(digits.strip()) % Integer.MAX_VALUE);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("the workbook is damaged: " + Places.quote(digits) + " is no index", e);
        }
    }

    private static int column(String reference) {
        int column = 0;
        for (int i = 0;
                i < reference.length()
                        && reference.charAt(i) >= 'A'
                        && reference.charAt(i) <= 'Z'
                        && column <= MOST_COLUMNS;
                i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
        }
        if (column < 1 || column > MOST_COLUMNS) {
            throw new InvalidInputException("the workbook is damaged: there is no cell " + Places.quote(reference));
        }
        return column - 1;
    }
}
