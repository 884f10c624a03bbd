package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Places;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads NIST's Matrix Market format: array or coordinate; real, integer or pattern; with any symmetry. */
final class MatrixMarketReader {
    private final Cursor cursor;
    private final Request request;
    private final List<String> warnings;
    private final List<String> labels = new ArrayList<>();

    MatrixMarketReader(Cursor cursor, Request request, List<String> warnings) {
        this.cursor = cursor;
        this.request = request;
        this.warnings = warnings;
    }

    Contents read() throws IOException {
        int line;
        String first;
        do {
            line = cursor.line();
            first = cursor.restOfLine().toLowerCase(Locale.ROOT);
        } while (!first.contains("%matrixmarket") && cursor.peek() != Cursor.END);
        List<String> banner = words(first);
        if (banner.size() != 5 || !banner.get(1).equals("matrix")) {
            throw new InvalidInputException(
                    "line " + line + ": the banner must read '%%MatrixMarket matrix FORMAT FIELD SYMMETRY'");
        }
        if (banner.get(3).equals("complex")) {
            throw new InvalidInputException("line " + line + ": the matrix is complex; save its real part");
        }
        boolean sparse = oneOf(banner.get(2), line, "array", "coordinate") == 1;
        boolean pattern = oneOf(banner.get(3), line, "pattern", "real", "integer", "double", "unsigned-integer") == 0;
        EntryReader.Symmetry symmetry =
                switch (oneOf(banner.get(4), line, "general", "skew-symmetric", "symmetric", "hermitian")) {
                    case 0 -> EntryReader.Symmetry.GENERAL;
                    case 1 -> EntryReader.Symmetry.SKEW;
                    default -> EntryReader.Symmetry.SYMMETRIC;
                };
        if (pattern && !sparse) {
            throw new InvalidInputException("line " + line + ": a pattern needs the coordinate format");
        }
        long[] sizes = sizes(sparse ? 3 : 2);
        if (symmetry != EntryReader.Symmetry.GENERAL && sizes[0] != sizes[1]) {
            throw new InvalidInputException(
                    "line " + line + ": a " + banner.get(4) + " matrix cannot be " + sizes[0] + " x " + sizes[1]);
        }
        EntryReader entries = new EntryReader(cursor, request);
        Contents contents = sparse
                ? entries.coordinates(sizes[0], sizes[1], sizes[2], pattern, symmetry, warnings)
                : entries.dense(sizes[0], sizes[1], true, symmetry);
        entries.requireEnd();
        return labels.size() == sizes[0] ? contents.withLabels(labels) : contents;
    }

    private long[] sizes(int count) throws IOException {
        while (cursor.peek() != Cursor.END) {
            int line = cursor.line();
            String text = cursor.restOfLine();
            List<String> words = words(text);
            if (text.startsWith(TextWriter.LABEL_COMMENT)) {
                labels.add(text.substring(TextWriter.LABEL_COMMENT.length()));
                cursor.progress();
                Limits.requireMemory(256L * labels.size());
            } else if (!words.isEmpty() && !words.get(0).startsWith("%")) {
                if (words.size() != count) {
                    throw new InvalidInputException("line " + line + ": expected the number of rows"
                            + (count == 2 ? " and columns" : ", columns and entries") + ", not " + Places.quote(text));
                }
                long[] sizes = new long[count];
                for (int i = 0; i < count; i++) {
                    sizes[i] = EntryReader.size(words.get(i), line);
                }
                return sizes;
            }
        }
        throw new InvalidInputException("the file is truncated: it ends before the line that states the size");
    }

    private static int oneOf(String word, int line, String... choices) {
        int index = List.of(choices).indexOf(word);
        if (index < 0) {
            throw new InvalidInputException("line " + line + ": " + Places.quote(word) + " in the banner is none of "
                    + String.join(", ", choices));
        }
        return index;
    }

    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || Token.isBlank(line.charAt(at))) {
                if (at > start) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }
}
