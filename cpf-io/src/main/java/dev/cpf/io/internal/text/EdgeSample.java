package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.text.EdgeColumns.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the start of an edge list shows of its separator and numbers. {@code lines} begins below any titles. */
record EdgeSample(char separator, boolean hasTags, Numeral numeral, List<Line> lines) {
    private static final int SAMPLE_LINES = 200;

    static EdgeSample of(
            String sample,
            int firstLine,
            @Nullable Character given,
            @Nullable Character decimalMark,
            List<String> warnings)
            throws IOException {
        char separator = given != null ? given : findSeparator(sample, firstLine);
        List<Line> lines = split(sample, firstLine, separator);
        int usual = usualCount(lines);
        int titles = 0;
        while (titles < lines.size() && isTitle(lines.get(titles), usual, separator)) {
            warnings.add("line " + lines.get(titles++).number() + " is no edge and was passed over");
        }
        if (titles == lines.size()) {
            throw new InvalidInputException(
                    "it holds no edges: a line needs two nodes. If they were not told apart, use --separator");
        }
        lines = lines.subList(titles, lines.size());
        return new EdgeSample(separator, hasTags(sample, separator), weightNumeral(lines, decimalMark), lines);
    }

    /** A weight such as 1,250 is a number only once another shows which mark is the decimal one. */
    private static Numeral weightNumeral(List<Line> lines, @Nullable Character given) {
        Numeral withPoint = new Numeral('.', true);
        Numeral withComma = new Numeral(',', true);
        int votesForPoint = 0;
        for (Line line : lines) {
            for (String cell : line.cells()
                    .subList(Math.min(2, line.cells().size()), line.cells().size())) {
                votesForPoint += Boolean.compare(withPoint.parse(cell), withComma.parse(cell));
            }
        }
        return new Numeral(given != null ? given : votesForPoint < 0 ? ',' : '.', given != null || votesForPoint != 0);
    }

    private static boolean isTitle(Line line, int usual, char separator) {
        return line.cells().size() < 2
                || (separator == ' '
                        && line.cells().size() > Math.max(usual, 3)
                        && !line.cells().get(2).startsWith("{"));
    }

    private static int usualCount(List<Line> lines) {
        return lines.isEmpty()
                ? 0
                : lines.stream().mapToInt(line -> line.cells().size()).sorted().toArray()[lines.size() / 2];
    }

    /** The first separator that splits most lines. A comma yields to blanks if it is only in their last cell, a weight. */
    private static char findSeparator(String sample, int firstLine) throws IOException {
        for (char separator : "\t;|,".toCharArray()) {
            if (sample.indexOf(separator) >= 0) {
                List<Line> lines = split(sample, firstLine, separator);
                long split =
                        lines.stream().filter(line -> line.cells().size() > 1).count();
                boolean inWeights = separator == ','
                        && lines.stream()
                                .skip(1)
                                .allMatch(line -> line.cells().size() < 3
                                        && line.cells().get(0).matches("\\S+ +\\S+ +-?\\d+"));
                if (2 * split >= lines.size()
                        && split > 0
                        && !(inWeights && lines.size() > 1)
                        && !(separator == '\t' && isMixed(lines, split(sample, firstLine, ' ')))
                        && !sample.contains(" {'")
                        && !sample.contains(" {\"")) {
                    return separator;
                }
            }
        }
        return ' ';
    }

    /** Whether tabs and blanks both separate, as in KONECT's files: only blanks give two nodes and then numbers. */
    private static boolean isMixed(List<Line> atTabs, List<Line> atBlanks) {
        int usual = usualCount(atBlanks);
        return usual > usualCount(atTabs)
                && atBlanks.stream()
                        .skip(1)
                        .allMatch(line -> line.cells().size() == usual
                                && usual > 2
                                && line.cells().get(2).matches("[-+\\d.eE]+")
                                && (usual == 3 || line.cells().get(0).matches("\\d+")));
    }

    /** Whether nodes begin with #, as the second of a line shows. After a blank it would begin a remark. */
    private static boolean hasTags(String sample, char separator) {
        String mark = "\\x{" + Integer.toHexString(separator) + "}";
        return separator != ' '
                && sample.contains(separator + "#")
                && Pattern.compile("(?m)^(?![#%] )[^\\n" + mark + "]+" + mark + "#(?!N/A)[\\p{L}\\d]")
                        .matcher(sample)
                        .find();
    }

    private static List<Line> split(String sample, int firstLine, char separator) throws IOException {
        Cells cells = new Cells(new Cursor(sample, firstLine), separator, hasTags(sample, separator));
        List<Line> lines = new ArrayList<>();
        while (lines.size() < SAMPLE_LINES && cells.nextRow()) {
            List<String> row = new ArrayList<>();
            boolean quoted = false;
            while (cells.nextCell()) {
                quoted |= cells.isQuoted();
                row.add(cells.token.toString());
            }
            while (!row.isEmpty() && row.get(row.size() - 1).isEmpty()) {
                row.remove(row.size() - 1);
            }
            if (!row.isEmpty() && !cells.isCommented()) {
                lines.add(new Line(cells.line(), row, quoted));
            }
        }
        return lines;
    }
}
