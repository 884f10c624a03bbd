package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Choice;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Block;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.Row;
import dev.cpf.io.internal.table.Table;
import dev.cpf.io.internal.text.LiteralParser.Node;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds the matrices in a tree of literals. */
final class LiteralReader {
    private static final Set<String> ROW_LABEL_KEYS = Set.of("index", "labels", "names", "rownames", "row.names");
    private static final Set<String> HARMLESS_ARGUMENTS = Set.of("dtype", "device", "requires_grad", "copy", "order");

    private final Request request;
    private final List<String> warnings;
    private final Choice choice;

    LiteralReader(Request request, List<String> warnings) {
        this.request = request;
        this.warnings = warnings;
        this.choice = new Choice(request);
    }

    Contents read(Cursor cursor) throws IOException {
        Node text = new LiteralParser(cursor, request).parse();
        if (text.children.size() > 1
                && isListOfRows(text)
                && text.children.stream().allMatch(child -> child.key.isEmpty())) {
            offerRows(text, "the matrix", text);
        } else {
            searchChildren(text, "");
        }
        return choice.result(warnings);
    }

    private void searchChildren(Node parent, String path) throws IOException {
        for (String key : parent.cellKeys) {
            if (key.matches("(?i).*(scal|factor|multipl|divis|denom|unit).*")) {
                warnings.add(Places.quote(key) + " was passed over, and the entries were read as they stand");
            }
        }
        for (int i = 0; i < parent.children.size(); i++) {
            Node child = parent.children.get(i);
            if (child.key.isEmpty()
                    && parent.children.size() > 1
                    && isFlat(child)
                    && child.rows.get(0).length() == 1) {
                throw besideList(child.rows.get(0));
            }
            if (!(isFlat(child) && (ROW_LABEL_KEYS.contains(child.key) || child.key.equals("columns")))) {
                String name =
                        !child.key.isEmpty() ? child.key : parent.children.size() > 1 ? Integer.toString(i + 1) : "";
                search(child, path.isEmpty() || name.isEmpty() ? path + name : path + "." + name, parent);
            }
        }
    }

    private void search(Node node, String path, Node parent) throws IOException {
        String name = path.isEmpty() ? "the matrix" : path;
        if ((node.call.equals("matrix") || node.call.equals("structure"))
                && !node.children.isEmpty()
                && node.children.get(0).call.equals("c")) {
            offerReshaped(node, name);
        } else if (node.children.isEmpty()) {
            if (node.cellKeys.isEmpty() && node.rows.stream().anyMatch(row -> row.numbers() > 0)) {
                offer(name, node.rows, labels(parent, ROW_LABEL_KEYS), List.of());
            } else {
                choice.passOver(name, "no table of numbers");
            }
        } else if (isListOfRows(node) && (node.call.matches("|cbind|list") || node.children.size() > 1)) {
            if (!node.call.matches("|rbind|cbind|list")) {
                throw new InvalidInputException(node.call + "(...) is not evaluated" + Places.SAVE_ADVICE);
            }
            offerRows(node, name, parent);
        } else if (node.rows.isEmpty() || (!node.cellKeys.isEmpty() && !node.cellKeys.contains(""))) {
            for (int i = 0; i < node.cellKeys.size() && !node.call.matches("|list|structure"); i++) {
                if (!HARMLESS_ARGUMENTS.contains(node.cellKeys.get(i))) {
                    throw new InvalidInputException("the argument " + Places.quote(node.cellKeys.get(i))
                            + " is not evaluated" + Places.SAVE_ADVICE);
                }
            }
            searchChildren(node, path);
        } else {
            throw besideList(node.rows.get(0));
        }
    }

    private static InvalidInputException besideList(Row row) {
        return new InvalidInputException(Places.TEXT.row(row.line()) + ": " + Places.quote(row.text(0))
                + " stands beside a list, and expressions are not evaluated" + Places.SAVE_ADVICE);
    }

    private static boolean isFlat(Node node) {
        return node.children.isEmpty() && node.rows.size() == 1;
    }

    private static boolean isListOfRows(Node node) {
        return node.rows.isEmpty() && node.children.stream().allMatch(LiteralReader::isFlat);
    }

    /** Nested lists, or the objects that pandas writes: one for each column, or one for each row. */
    private void offerRows(Node node, String name, Node parent) throws IOException {
        List<Row> rows = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        List<String> columnLabels = node.children.get(0).cellKeys;
        for (Node child : node.children) {
            rows.add(child.rows.get(0));
            keys.add(child.key);
            if (!child.cellKeys.equals(columnLabels)) {
                throw new InvalidInputException(
                        Places.TEXT.row(child.rows.get(0).line())
                                + ": the objects do not all have the same keys in the same order");
            }
        }
        boolean keyed = !keys.contains("");
        if (!request.symmetric() && (node.call.equals("cbind") || (keyed && !node.call.equals("rbind")))) {
            choice.passOver(name, "given by columns or by keys; save it as CSV or a list of rows");
        } else {
            offer(
                    name,
                    rows,
                    keyed ? keys : labels(parent, ROW_LABEL_KEYS),
                    columnLabels.isEmpty() ? labels(parent, Set.of("columns")) : columnLabels);
        }
    }

    private void offer(String name, List<Row> rows, List<String> rowLabels, List<String> columnLabels)
            throws IOException {
        int width = rows.stream().mapToInt(Row::length).max().orElse(0);
        boolean ragged = rows.stream().anyMatch(row -> row.length() != width);
        if (rows.get(0).numbers() == 0 && rows.get(0).hasWords() && rows.size() > 1) {
            // A header among the rows: the layout is settled as for a table.
            Table table = new Table(Places.TEXT, request);
            rows.forEach(table::add);
            choice.offer(
                    name, rows.size() - 1, request.symmetric() ? rows.size() - 1 : width, () -> table.read(warnings));
        } else {
            choice.offer(
                    name,
                    rows.size(),
                    ragged ? rows.size() : width,
                    () -> new Block(rows, 0, 0, Places.TEXT, request)
                            .read(
                                    rowLabels.size() == rows.size() ? rowLabels : List.of(),
                                    columnLabels,
                                    "the labels",
                                    warnings));
        }
    }

    private static List<String> labels(Node parent, Set<String> keys) {
        for (Node child : parent.children) {
            if (keys.contains(child.key) && isFlat(child)) {
                return child.rows.get(0).texts();
            }
        }
        return List.of();
    }

    /** R's matrix(c(...), nrow, ncol, byrow), and what dput prints. */
    private void offerReshaped(Node node, String name) throws IOException {
        Map<String, String> arguments = new HashMap<>();
        ArrayDeque<String> positional = new ArrayDeque<>();
        List<String> cells = node.rows.isEmpty() ? List.of() : node.rows.get(0).texts();
        for (int i = 0; i < cells.size(); i++) {
            if (i < node.cellKeys.size() && !node.cellKeys.get(i).isEmpty()) {
                arguments.put(node.cellKeys.get(i), cells.get(i));
            } else {
                positional.add(cells.get(i));
            }
        }
        List<String> dim = labels(node, Set.of("dim", ".Dim"));
        positional.addAll(dim);
        for (String parameter : List.of("nrow", "ncol", "byrow")) {
            if (!arguments.containsKey(parameter) && !positional.isEmpty()) {
                arguments.put(parameter, positional.remove());
            }
        }
        Node data = node.children.get(0);
        if (!isFlat(data)
                || !positional.isEmpty()
                || dim.size() > 2
                || !arguments.getOrDefault("byrow", "F").matches("T|TRUE|F|FALSE")
                || !Set.of("nrow", "ncol", "byrow").containsAll(arguments.keySet())) {
            throw new InvalidInputException(
                    name + " is not of the form matrix(c(...), nrow, ncol, byrow); save it with write.csv");
        }
        Row entries = data.rows.get(0);
        long rows = arguments.containsKey("nrow") ? EntryReader.size(arguments.get("nrow"), entries.line()) : 0;
        long columns = arguments.containsKey("ncol")
                ? EntryReader.size(arguments.get("ncol"), entries.line())
                : entries.length() / (rows == 0 ? entries.length() : rows);
        rows = rows == 0 ? entries.length() / Math.max(1, columns) : rows;
        if (rows > entries.length() || columns > entries.length() || rows * columns != entries.length()) {
            throw new InvalidInputException(Places.TEXT.row(entries.line()) + ": " + entries.length()
                    + " entries do not fill a matrix of " + rows + " x " + columns);
        }
        List<List<String>> names = new ArrayList<>(List.of(List.of(), List.of()));
        for (Node child : node.children) {
            if (child.key.toLowerCase(Locale.ROOT).endsWith("dimnames")
                    && child.children.size() == 2
                    && isListOfRows(child)) {
                names = List.of(
                        child.children.get(0).rows.get(0).texts(),
                        child.children.get(1).rows.get(0).texts());
            }
        }
        offer(
                name,
                entries.reshaped(
                        (int) rows, arguments.getOrDefault("byrow", "F").startsWith("T")),
                names.get(0),
                names.get(1));
    }
}
