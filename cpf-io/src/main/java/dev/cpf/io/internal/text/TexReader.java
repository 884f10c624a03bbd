package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.RowBuilder;
import dev.cpf.io.internal.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one LaTeX matrix or table. Markup that only changes the look is dropped, and any other stays in its cell. */
final class TexReader {
    private static final String KINDS = "(?:[pbBvV]?(?:small)?matrix\\*?|(array|tabular|longtable))";
    private static final Pattern BEGIN = Pattern.compile(
            "\\\\begin\\{" + KINDS + "}(?:\\[[a-z]])?(?:\\s*\\{[lcrSp|@*](?:[^{}&]|\\{[^{}&]*+}){0,999}+})?");
    private static final Pattern END = Pattern.compile("\\\\end\\{" + KINDS + "}");
    private static final Pattern BARE_ROW = Pattern.compile("(?m)&[^&\n]*\\\\\\\\ *(\\\\hline *)?$");
    private static final Pattern ROW_END =
            Pattern.compile("\\\\\\\\(\\[[\\d.-]+[a-z]{2}])?|\\\\(cr|tabularnewline)\\b");
    private static final Pattern LOOKS = Pattern.compile("\\\\(hline|(top|mid|bottom)rule|addlinespace|displaystyle)"
            + "|\\\\(cline|cmidrule(\\(\\w+\\))?|h?phantom)\\{[^{}]*}|\\\\[,;:! ]|(?<!\\\\)\\$|~|\\{}");
    private static final Pattern FONT = Pattern.compile("\\\\(?:text|math)(?:bf|it|rm|sf|tt)?\\{([^{}]*)}");
    private static final Pattern FRACTION =
            Pattern.compile("^(-?)\\s*\\\\[dt]?frac\\s*(?:\\{([^{}]+)}|(\\d))\\s*(?:\\{([^{}]+)}|(\\d))$");
    private static final Pattern POWER = Pattern.compile("\\s*\\\\(?:times|cdot)\\s*10\\^\\{?(-?\\d+)}?$");

    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("&[\\s$-]*\\d+(,|\\{,})(\\d\\d?|\\d{4,})[\\s$]*[&\\\\]");

    /** Where a formula begins or ends. */
    private static final String EDGE = "\\$+|\\\\[\\[\\]()]|\\\\(begin|end)\\{[^{}]*}(\\[[^]\n]*])?|\n\\s*\n|```\\w*";

    private static final String BRACKETS = "\\\\(left|right)\\s*[()\\[\\].]";
    private static final String FRAME =
            "\\\\(label|documentclass|usepackage)(\\[[^]\n]*])?\\{[^{}]*}|\\\\(centering|caption)";

    private final Numeral numeral;
    private final Table table;
    private final RowBuilder rows;
    private int line;

    TexReader(String sample, Request request) {
        char mark = DECIMAL_COMMA.matcher(sample).find() ? ',' : '.';
        numeral = new Numeral(request.decimalMark() == null ? mark : request.decimalMark(), false);
        table = new Table(Places.TEXT, request);
        rows = new RowBuilder(numeral, Places.TEXT, request.exact());
    }

    static boolean recognizes(String sample) {
        return BEGIN.matcher(sample).find() || BARE_ROW.matcher(sample).find();
    }

    Contents read(Cursor cursor, List<String> warnings) throws IOException {
        line = cursor.line();
        StringBuilder whole = new StringBuilder();
        while (cursor.peek() != Cursor.END) {
            whole.append((char) cursor.next());
        }
        String text = whole.toString().replaceAll("(?<![\\\\\\d])%.*", "");
        Matcher begin = BEGIN.matcher(text);
        Matcher end = END.matcher(text);
        if (!begin.find()) {
            readRows(text);
        } else if (!end.find(begin.end())) {
            throw new InvalidInputException("the file is truncated: " + Places.quote(begin.group()) + " never ends");
        } else if (BEGIN.matcher(text).find(begin.end())) {
            throw new InvalidInputException("it holds several matrices or tables, and a file may hold only one");
        } else {
            boolean isFormula = begin.group(1) == null || begin.group(1).equals("array");
            readBefore(text.substring(0, begin.start()), isFormula);
            readRows(text.substring(begin.end(), end.start()));
            readAfter(text.substring(end.end()), isFormula);
        }
        return table.read(warnings);
    }

    /** In a formula, what stands between the last equals sign and the matrix multiplies it. */
    private void readBefore(String text, boolean isFormula) {
        Matcher edge = Pattern.compile(EDGE + "|=|(?m)^.*(?<![\\\\a-zA-Z{])[a-zA-Z]{3}[^=\n]*\n")
                .matcher(text);
        int start = 0;
        while (edge.find()) {
            start = edge.end();
        }
        note(isFormula ? text.substring(0, start) : text);
        String factor = isFormula ? text.substring(start) : "";
        line += count(factor);
        String number = cell(factor.replaceAll(BRACKETS + "|" + FRAME + "|\\\\(cdot|times)(?!\\s*10)", ""));
        if (numeral.parse(number) && numeral.defect(true) == null) {
            table.multiply(numeral.exact());
        } else if (!number.isEmpty()) {
            throw notEvaluated(factor);
        }
    }

    private void readAfter(String text, boolean isFormula) {
        String rest = isFormula ? text.split(EDGE + "|\n *[a-zA-Z]{2}", 2)[0] : "";
        if (!cell(rest.replaceAll(ROW_END + "|" + BRACKETS + "|" + FRAME, "")).matches("[.,;]?")) {
            throw notEvaluated(rest);
        }
        line += count(rest);
        note(text.substring(rest.length()));
    }

    private InvalidInputException notEvaluated(String text) {
        return new InvalidInputException("line " + line + ": " + Places.quote(text.strip())
                + " stands beside the matrix, and is not evaluated" + Places.SAVE_ADVICE);
    }

    private void note(String text) {
        for (String part : text.split("\n", -1)) {
            table.note(line++, part.replaceAll(EDGE + "|" + FRAME, "").strip());
        }
        line--;
    }

    private void readRows(String body) {
        String[] texts = ROW_END.matcher(body).find() ? ROW_END.split(body, -1) : body.split("(?=\n)");
        for (String text : texts) {
            String row = LOOKS.matcher(text).replaceAll("");
            int first = line + count(row) - count(row.stripLeading());
            String[] cells = row.split("(?<!\\\\)&", -1);
            for (int column = 0; column < cells.length; column++) {
                rows.add(first, column, cell(cells[column]), false);
            }
            rows.span(cells.length);
            table.add(rows.finish());
            line += count(text);
        }
    }

    private static String cell(String text) {
        String plain = FONT.matcher(LOOKS.matcher(text.replace("{,}", ",")).replaceAll(""))
                .replaceAll("$1")
                .strip();
        plain = POWER.matcher(FRACTION.matcher(plain).replaceFirst("$1$2$3/$4$5"))
                .replaceFirst("e$1");
        return plain.indexOf('\\') < 0 ? plain : plain.replaceAll("\\\\([_&%#$])", "$1");
    }

    private static int count(String text) {
        return (int) text.chars().filter(c -> c == '\n').count();
    }
}
