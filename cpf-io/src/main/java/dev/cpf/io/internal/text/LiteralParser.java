package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.Row;
import dev.cpf.io.internal.table.RowBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses the bracketed literals of JSON, MATLAB, Python, R, Julia and Mathematica into one kind of tree. */
final class LiteralParser {
    private static final int DEEPEST = 32;
    private static final int LINES_SEARCHED = 50;
    private static final String DELIMITERS = "[]{}(),;:=#%\"'<\n";
    private static final String CALLS =
            "(?i)((np|numpy|torch|sympy|sp|as)\\.)?(c|list|array|asarray|matrix|tensor|structure|rbind|cbind|sparse)";
    private static final String SCALARS = "(np|numpy)\\.(float|u?int)\\d+";
    private static final String PROMPT = "(In|Out) ?\\[\\d+](:=|[:=])";
    private static final String OPENING =
            "([\\[{(]\\s*)+([-+\u2212.\\d\"']|(NA|NA_real_|NaN|(np\\.)?nan|null|None|Inf|Infinity)[, ]|" + SCALARS
                    + "|$)";

    /** A pair of brackets, or the whole text. */
    static final class Node {
        /** The name that it was given with "=", "<-" or ":". */
        String key = "";

        /** The function whose arguments it holds. */
        String call = "";

        /** The numbers and strings directly inside, and their keys if any has one. */
        final List<Row> rows = new ArrayList<>(1);

        final List<String> cellKeys = new ArrayList<>(0);
        final List<Node> children = new ArrayList<>(0);
    }

    private final Cursor cursor;
    private final Request request;
    private final Numeral numeral = new Numeral('.', false);
    private final Token token = new Token();
    private final List<RowBuilder> builders = new ArrayList<>();
    private long nodes;

    LiteralParser(Cursor cursor, Request request) {
        this.cursor = cursor;
        this.request = request;
    }

    /** Whether the text begins with a bracket, or a line assigns one. A title may have brackets too, but not so. */
    static boolean recognizes(String sample) {
        Pattern literal = Pattern.compile("([\\w.]+\\s*(:?=|<-)\\s*)?(" + CALLS + "\\s*\\(\\s*)*" + OPENING
                + "|([\\w.]+\\s*(=|<-)\\s*)?" + CALLS + "\\(");
        Pattern labelled = Pattern.compile("[\\[(][^\\[\\](){}]*[\\])][\\s,;]*([-\\d.]|NA\\b|NaN)");
        List<String> lines = sample.lines()
                .limit(LINES_SEARCHED)
                .map(line -> line.substring(0, Math.min(line.length(), 200))
                        .replaceFirst("^(" + PROMPT + "|((clear|clc|format)[\\w ]*; *)+)", "")
                        .strip())
                .toList();
        return lines.stream().noneMatch(line -> labelled.matcher(line).lookingAt())
                && lines.stream().anyMatch(line -> literal.matcher(line).lookingAt());
    }

    Node parse() throws IOException {
        Node text = new Node();
        new Group(text, Cursor.END, false, 0).read();
        return text;
    }

    private InvalidInputException failure(String cause) {
        return new InvalidInputException("line " + cursor.line() + ": " + cause);
    }

    /** Reads the inside of one pair of brackets. */
    private final class Group {
        private final Node node;
        private final int closing;
        private final boolean linesAreRows;
        private final int depth;
        private final RowBuilder builder;
        private String key = "";
        private int column;
        private boolean afterComma;

        Group(Node node, int closing, boolean linesAreRows, int depth) {
            this.node = node;
            this.closing = closing;
            this.linesAreRows = linesAreRows;
            this.depth = depth;
            if (depth > DEEPEST) {
                throw failure("brackets are nested more than " + DEEPEST + " deep");
            }
            if (depth == builders.size()) {
                builders.add(new RowBuilder(numeral, Places.TEXT, request.exact()));
            }
            builder = builders.get(depth);
            Limits.requireMemory(256 * ++nodes);
        }

        void read() throws IOException {
            int opened = cursor.line();
            for (int c = cursor.peek(); c != closing; c = cursor.peek()) {
                if (c == Cursor.END) {
                    throw failure("the file is truncated: the bracket opened in line " + opened + " is never closed");
                } else if (c == '#' || c == '%' || cursor.startsWith("```")) {
                    cursor.skipToLineEnd();
                } else if (cursor.startsWith("//")) {
                    // Python and Julia divide with it.
                    String comment = cursor.readToLineEnd();
                    if (comment.matches("// *[\\d.]+\\W*")) {
                        throw failure(Places.quote(comment) + " is not evaluated" + Places.SAVE_ADVICE);
                    }
                } else if (c == '[' || c == '{' || c == '(') {
                    child("");
                } else if (c == ',' || c == ';' || c == '\n' || Token.isBlank(c)) {
                    punctuation(cursor.next());
                } else {
                    word();
                }
            }
            cursor.next();
            endRow();
        }

        private void punctuation(int c) {
            if (c == ',') {
                if (afterComma) {
                    throw new InvalidInputException(
                            Places.TEXT.cell(cursor.line(), column) + ": the entry between two commas is empty");
                }
                afterComma = true;
            } else if (c == ';' || (c == '\n' && linesAreRows)) {
                endRow();
            }
        }

        private void endRow() {
            Row row = builder.finish();
            if (row != null) {
                node.rows.add(row);
            }
            column = 0;
        }

        private void child(String call) throws IOException {
            int opening = cursor.next();
            Node child = new Node();
            child.key = key;
            child.call = call.substring(call.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
            key = "";
            afterComma = false;
            boolean outermost = depth == 0 || !node.call.isEmpty();
            new Group(child, opening == '(' ? ')' : opening + 2, opening == '[' && outermost, depth + 1).read();
            node.children.add(child);
        }

        private void word() throws IOException {
            boolean quoted = readToken();
            int next = cursor.peek();
            if (!quoted && next == '(' && token.toString().matches(CALLS)) {
                child(token.toString());
            } else if (!quoted && next == '(' && token.toString().matches(SCALARS)) {
                cursor.next();
                quoted = readToken();
                if (cursor.next() != ')') {
                    throw notEvaluated();
                }
                cell(quoted);
            } else if (depth == 0 && token.toString().matches("In|Out") && (next == '[' || cursor.startsWith(" ["))) {
                cursor.copyUntil(']', token);
                cursor.next();
                skipAssignment(true);
            } else if (!quoted && token.length == 3 && token.toString().equals("...")) {
                continueLine();
            } else if (!quoted
                    && (next == '('
                            || next == '['
                            || next == '{'
                            || (next == '%' && numeral.parse(token.toString())))) {
                throw notEvaluated();
            } else if (!quoted
                    && next == ':'
                    && key.matches("\\.?[dD]im")
                    && token.toString().matches("\\d{1,9}")) {
                // R's dput shortens the dimensions c(4, 3) to 4:3.
                key = "nrow";
                cell(false);
                cursor.next();
                key = "ncol";
                cell(readToken());
            } else if (skipAssignment(quoted)) {
                key = token.toString();
                if (!quoted && "*/+-^".indexOf(key.charAt(key.length() - 1)) >= 0) {
                    throw notEvaluated();
                }
            } else if (depth == 0 && token.toString().matches("import|from|using|clear|clc|format")) {
                while (cursor.peek() != Cursor.END && cursor.peek() != '\n' && cursor.peek() != ';') {
                    cursor.next();
                }
            } else {
                cell(quoted);
            }
        }

        private void cell(boolean quoted) {
            // R marks an integer with L.
            if (!quoted
                    && token.length > 1
                    && token.chars[token.length - 1] == 'L'
                    && Character.isDigit(token.chars[0])) {
                token.length--;
            }
            boolean number = builder.add(cursor.line(), column, token.chars, token.length, quoted);
            if (depth == 0 && (key.isEmpty() || !(number || quoted))) {
                throw notEvaluated();
            }
            if (!key.isEmpty() || !node.cellKeys.isEmpty()) {
                node.cellKeys.addAll(Collections.nCopies(Math.max(0, column - node.cellKeys.size()), ""));
                node.cellKeys.add(key);
                Limits.requireMemory(256 * ++nodes);
            }
            if (number) {
                cursor.progress();
            }
            key = "";
            column++;
            afterComma = false;
        }

        private InvalidInputException notEvaluated() {
            return failure(Places.quote(token.toString())
                    + " is not part of a literal, and expressions are not evaluated" + Places.SAVE_ADVICE);
        }

        /** MATLAB's dots join two lines. NumPy's stand for entries that it did not print. */
        private void continueLine() throws IOException {
            if (!linesAreRows || !node.children.isEmpty()) {
                throw failure("'...' stands for entries that were left out; save the matrix instead of printing it");
            }
            cursor.restOfLine();
        }
    }

    private boolean readToken() throws IOException {
        token.length = 0;
        int first = cursor.next();
        if (first == '"' || first == '\'') {
            for (int c = cursor.next(); c != first; c = cursor.next()) {
                if (c == Cursor.END || c == '\n') {
                    throw failure("a quote is never closed"
                            + (first == '\'' ? ", and a transposition is not evaluated" : ""));
                }
                token.append(c == '\\' ? escaped() : c, cursor.line());
            }
            return true;
        }
        token.append(first, cursor.line());
        if (DELIMITERS.indexOf(first) >= 0) {
            throw failure(Places.quote(token.toString()) + " is out of place");
        }
        for (int c = cursor.peek();
                c != Cursor.END && !Token.isBlank(c) && DELIMITERS.indexOf(c) < 0;
                c = cursor.peek()) {
            token.append(cursor.next(), cursor.line());
        }
        return false;
    }

    private int escaped() throws IOException {
        int c = cursor.next();
        if (c != 'u') {
            return c == 'n' ? '\n' : c == 't' ? '\t' : c;
        }
        int code = 0;
        for (int i = 0; i < 4 && Character.digit(cursor.peek(), 16) >= 0; i++) {
            code = 16 * code + Character.digit(cursor.next(), 16);
        }
        return code;
    }

    private boolean skipAssignment(boolean afterQuote) throws IOException {
        while (Token.isBlank(cursor.peek())) {
            cursor.next();
        }
        int length = cursor.startsWith("<-") || cursor.startsWith(":=")
                ? 2
                : cursor.peek() == '=' || cursor.peek() == ':' ? 1 : 0;
        if (length > 0 && cursor.peek() == ':' && !Character.isLetter(token.chars[0]) && !afterQuote) {
            throw failure("a range is not evaluated; save the result");
        }
        for (int i = 0; i < length; i++) {
            cursor.next();
        }
        return length > 0;
    }
}
