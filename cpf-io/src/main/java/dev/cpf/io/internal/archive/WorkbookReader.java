package dev.cpf.io.internal.archive;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Archive;
import dev.cpf.io.internal.common.Choice;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;

/** Finds the sheet with the matrix in an .xlsx workbook. */
public final class WorkbookReader {
    public static final String WORKBOOK = "xl/workbook.xml";

    /** A sheet with fewer numbers is taken for notes, if another has more. */
    private static final int FEWEST_NUMBERS = 3;

    private record Sheet(String name, String part, boolean hidden) {}

    private final Archive archive;
    private final Request request;
    private final SheetReader cells;

    public WorkbookReader(Archive archive, Request request) {
        this.archive = archive;
        this.request = request;
        this.cells = new SheetReader(archive, request);
    }

    public Contents read(List<String> warnings) throws IOException {
        try {
            List<Sheet> sheets = sheets();
            return request.variable() == null
                    ? onlyMatrix(sheets, warnings)
                    : read(named(sheets, request.variable()), warnings);
        } catch (XMLStreamException e) {
            throw new InvalidInputException(
                    "the workbook is damaged: " + String.valueOf(e.getMessage()).replace('\n', ' '), e);
        }
    }

    private List<Sheet> sheets() throws IOException, XMLStreamException {
        Map<String, String> parts = new HashMap<>();
        try (XmlPart xml = new XmlPart(archive, "xl/_rels/workbook.xml.rels")) {
            Set<String> present = new HashSet<>(archive.names());
            while (xml.next()) {
                String target = xml.attribute("Target");
                String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                String type = xml.attribute("Type");
                if (type.endsWith("/worksheet")) {
                    parts.put(xml.attribute("Id"), part);
                } else if (type.endsWith("/sharedStrings") && present.remove(part)) {
                    cells.loadStrings(part);
                } else if (type.endsWith("/styles") && present.remove(part)) {
                    cells.loadStyles(part);
                }
            }
        }
        List<Sheet> sheets = new ArrayList<>();
        try (XmlPart xml = new XmlPart(archive, WORKBOOK)) {
            while (xml.next()) {
                String part = xml.is("sheet") ? parts.remove(xml.attribute("id")) : null;
                if (part != null) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            part,
                            xml.attribute("state").toLowerCase(Locale.ROOT).endsWith("hidden")));
                }
            }
        }
        if (sheets.isEmpty()) {
            throw new InvalidInputException("the workbook has no sheets");
        }
        return sheets;
    }

    private static Sheet named(List<Sheet> sheets, String name) {
        List<String> names = sheets.stream().map(Sheet::name).toList();
        return sheets.get(IntStream.concat(
                        IntStream.range(0, names.size())
                                .filter(i -> names.get(i).equalsIgnoreCase(name)),
                        IntStream.range(0, names.size()).filter(i -> name.equals(Integer.toString(i + 1))))
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException("it has no sheet '" + name + "', only " + Choice.list(names))));
    }

    private Contents read(Sheet sheet, List<String> warnings) throws IOException, XMLStreamException {
        try {
            return cells.read(sheet.part()).read(warnings);
        } catch (InvalidInputException e) {
            throw failure(sheet, e);
        }
    }

    private Contents onlyMatrix(List<Sheet> sheets, List<String> warnings) throws IOException, XMLStreamException {
        List<String> matrices = new ArrayList<>();
        List<String> others = new ArrayList<>();
        Contents found = null;
        InvalidInputException failure = null;
        Sheet fallback = sheets.get(0);
        for (Sheet sheet : sheets) {
            if (sheet.hidden()) {
                continue;
            }
            try {
                Table table = cells.read(sheet.part());
                fallback = table.numbers() > 0 ? sheet : fallback;
                if (table.numbers() >= FEWEST_NUMBERS) {
                    found = table.read(warnings);
                    matrices.add(Places.quote(sheet.name()));
                }
            } catch (InvalidInputException e) {
                failure = failure == null ? failure(sheet, e) : failure;
                others.add(Places.quote(sheet.name()));
            }
        }
        if (matrices.size() > 1) {
            throw new InvalidInputException(
                    "several sheets hold a matrix: " + Choice.list(matrices) + ". Choose one with --sheet NAME");
        }
        if (found == null && failure != null) {
            throw failure;
        }
        if (found != null && !others.isEmpty()) {
            warnings.add("read the sheet " + matrices.get(0) + ", since the numbers in " + Choice.list(others)
                    + " form no matrix of the right shape. Choose another with --sheet NAME");
        }
        return found == null ? read(fallback, warnings) : found;
    }

    private static InvalidInputException failure(Sheet sheet, InvalidInputException cause) {
        return new InvalidInputException("sheet " + Places.quote(sheet.name()) + ": " + cause.getMessage(), cause);
    }
}
