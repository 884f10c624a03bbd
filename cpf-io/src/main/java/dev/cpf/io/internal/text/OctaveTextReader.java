package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Choice;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what Octave's {@code save} writes by default: variables, each under lines such as "# rows: 5". */
final class OctaveTextReader {
    private final Cursor cursor;
    private final Request request;
    private final List<String> warnings;
    private final Choice choice;

    OctaveTextReader(Cursor cursor, Request request, List<String> warnings) {
        this.cursor = cursor;
        this.request = request;
        this.warnings = warnings;
        this.choice = new Choice(request);
    }

    Contents read() throws IOException {
        Map<String, String> fields = new HashMap<>();
        while (cursor.peek() != Cursor.END) {
            if (cursor.peek() != '#' && fields.containsKey("type")) {
                variable(fields);
                fields.clear();
            } else if (cursor.peek() != '#') {
                skipLineOfOtherVariable();
            } else {
                String line = cursor.restOfLine();
                int colon = line.indexOf(':');
                String key = line.substring(1, Math.max(1, colon)).strip();
                if (key.equals("name")) {
                    fields.clear();
                }
                fields.put(key, line.substring(colon + 1).strip());
            }
        }
        return choice.result(warnings);
    }

    private void skipLineOfOtherVariable() throws IOException {
        if (!cursor.restOfLine().isBlank()) {
            cursor.progress();
        }
    }

    private void variable(Map<String, String> fields) throws IOException {
        String name = fields.getOrDefault("name", "");
        String type = fields.getOrDefault("type", "").replace("global ", "");
        boolean scalar = type.endsWith("scalar") || type.equals("bool");
        if (!scalar && (!type.endsWith("matrix") || type.startsWith("permutation") || type.startsWith("null"))) {
            choice.passOver(name, type);
            return;
        }
        int line = cursor.line();
        boolean byColumns = fields.containsKey("ndims");
        List<String> sizes = scalar
                ? List.of("1", "1")
                : byColumns
                        ? MatrixMarketReader.words(cursor.restOfLine())
                        : List.of(fields.getOrDefault("rows", ""), fields.getOrDefault("columns", ""));
        if (sizes.size() != 2) {
            choice.passOver(name, sizes.size() + " dimensions");
            return;
        }
        long rows = EntryReader.size(sizes.get(0), line);
        long columns = EntryReader.size(sizes.get(1), line);
        choice.offer(name, rows, columns, () -> {
            EntryReader entries = new EntryReader(cursor, request);
            if (type.contains("complex")) {
                throw new InvalidInputException("the matrix is complex; save its real part");
            }
            long count = type.startsWith("sparse") ? EntryReader.size(fields.getOrDefault("nnz", ""), line) : -1;
            Contents contents = count >= 0
                    ? entries.coordinates(rows, columns, count, false, EntryReader.Symmetry.GENERAL, warnings)
                    : type.contains("diagonal")
                            ? entries.diagonal(rows, columns)
                            : entries.dense(rows, columns, byColumns, EntryReader.Symmetry.GENERAL);
            while (Character.isWhitespace(cursor.peek())) {
                cursor.next();
            }
            if (cursor.peek() != '#') {
                entries.requireEnd();
            }
            return contents;
        });
    }
}
