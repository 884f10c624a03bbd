package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Which columns of an edge list hold what. A weight of -1 means that none does. */
record EdgeColumns(int headerLine, int source, int target, int weight, int count) {
    private static final Set<String> SOURCES =
            Set.of("source src from node1 nodea v1 id1 vertex1 fromnodeid fromnode sourceid origin level0".split(" "));
    private static final Set<String> TARGETS = Set.of(
            "target dst dest to node2 nodeb v2 id2 vertex2 tonodeid tonode targetid destination level1".split(" "));
    private static final Set<String> WEIGHTS =
            Set.of("weight", "weights", "w", "value", "count", "similarity", "score", "freq", "v3");
    private static final Set<String> TIMES = Set.of("time", "timestamp", "ts", "unixts", "date", "year");

    /** A line of the sample. */
    record Line(int number, List<String> cells, boolean quoted) {}

    /** {@code lines} begins with the first line that has two cells or more. */
    static EdgeColumns of(List<Line> lines, boolean isKonect, Request request, Numeral numeral, List<String> warnings) {
        Line first = lines.get(0);
        List<String> names = first.cells().stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[ _.]", ""))
                .toList();
        List<Line> rest = lines.subList(1, lines.size());
        if (!(request.header() != null ? request.header() : isHeader(first, names, rest, numeral, warnings))) {
            boolean timed = first.cells().size() == 4 && (isKonect || holdsTimes(lines, 3));
            if (timed) {
                warnings.add("the fourth column holds times, and was passed over");
            } else if (holdsTimes(lines, 2)) {
                warnings.add("the third column looks like Unix times, and was read as the weights."
                        + " To pass over it, put the header 'source target time' above");
            } else if (first.cells().size() == 3 && holdsTimes(lines, 0) && !holdsTimes(lines, 1)) {
                warnings.add("the first column looks like Unix times, and was read as nodes."
                        + " To pass over it, put the header 'time source target' above");
            }
            return new EdgeColumns(0, 0, 1, 2, timed ? 4 : 3);
        }
        // R's write.table gives no name to its column of row names, and write.csv and pandas an empty one.
        int shift = !rest.isEmpty()
                        && names.size() > 1
                        && rest.stream().allMatch(line -> line.cells().size() == names.size() + 1)
                        && rest.stream()
                                        .map(line -> line.cells().get(0))
                                        .distinct()
                                        .count()
                                == rest.size()
                ? 1
                : 0;
        if (shift == 1 && !first.quoted()) {
            warnings.add("line " + first.number() + " is one cell short, so the first column was passed over as row"
                    + " names. If it holds nodes, give every column a name");
        }
        // A column without a name holds nodes after pandas' stack(), which leaves two, and after its melt().
        boolean isMelted = names.equals(List.of("", "variable", "value"));
        int start = names.size() > 2 && names.get(0).isEmpty() && !names.get(1).isEmpty() && !isMelted ? 1 : 0;
        int source = find(names, SOURCES);
        int target = find(names, TARGETS);
        if (source < 0 || target < 0) {
            if (names.size() > 3 && rest.size() > 2 && namesTheRows(first, rest)) {
                throw new InvalidInputException("line " + first.number()
                        + " names the rows below it, so this is a matrix and no edge list. Leave out --edges");
            }
            source = start;
            target = start + 1;
        }
        int weight = find(names, WEIGHTS);
        if (weight == source || weight == target) {
            if (names.get(weight).equals("weight")) {
                throw new InvalidInputException("line " + first.number()
                        + ": beside the weights, two columns must hold nodes; name them source and target");
            }
            weight = -1;
        }
        int unnamed = Math.max(source, target) + 1;
        if (weight < 0
                && names.size() == unnamed + 1
                && !TIMES.contains(names.get(unnamed))
                && rest.stream().anyMatch(line -> isNumberAt(line, unnamed + shift, numeral))) {
            weight = unnamed;
            if (!isColumnCount(first)) {
                warnings.add("line " + first.number() + ": the column "
                        + Places.quote(first.cells().get(weight)) + " was read as the weights");
            }
        } else if (weight < 0 && names.size() > start + 2) {
            warnings.add("line " + first.number() + ": no column is named 'weight', so every edge has weight 1");
        }
        return new EdgeColumns(
                first.number(), source + shift, target + shift, weight < 0 ? -1 : weight + shift, names.size() + shift);
    }

    private static boolean namesTheRows(Line header, List<Line> rest) {
        return rest.size() <= header.cells().size()
                && header.cells()
                        .containsAll(
                                rest.stream().map(line -> line.cells().get(0)).toList());
    }

    /** Whether the column holds seconds or milliseconds since 1970, from 1973 to 2065, as in KONECT and SNAP. */
    private static boolean holdsTimes(List<Line> lines, int column) {
        return lines.stream()
                .allMatch(line -> isAt(line, column, "([12]\\d|[1-9])\\d{8}(\\d{3})?(\\.\\d*)?|[\\d.]+[eE]\\+0?9"));
    }

    private static boolean isAt(Line line, int column, String pattern) {
        return column < line.cells().size() && line.cells().get(column).matches(pattern);
    }

    private static boolean isHeader(
            Line first, List<String> names, List<Line> rest, Numeral numeral, List<String> warnings) {
        boolean recurs = rest.stream()
                .anyMatch(line -> line.cells().contains(first.cells().get(0))
                        || line.cells().contains(first.cells().get(1)));
        if (names.get(0).isEmpty() || (!recurs && find(names, SOURCES) >= 0 && find(names, TARGETS) >= 0)) {
            return true;
        }
        if (!rest.isEmpty()
                && !recurs
                && isColumnCount(first)
                && rest.stream().noneMatch(line -> isNumberAt(line, 0, numeral) || isNumberAt(line, 1, numeral))) {
            warnings.add("line " + first.number() + " was read as a header. If it is an edge, use --no-header");
            return true;
        }
        if (rest.isEmpty() || recurs || isNumberAt(first, 0, numeral) || isNumberAt(first, 1, numeral)) {
            return false;
        }
        if (names.size() > 2 && !names.get(2).startsWith("{")) {
            // pandas heads a column of reals that has no name with 0.
            return !isNumberAt(first, 2, numeral)
                    || (names.get(2).equals("0") && rest.stream().allMatch(line -> isAt(line, 2, ".*\\.\\d.*")));
        }
        boolean aboveNumbers = rest.stream().allMatch(line -> isNumberAt(line, 0, numeral));
        boolean paired = !aboveNumbers && arePaired(names.get(0), names.get(1), rest);
        if (paired || (aboveNumbers && rest.size() < 3)) {
            warnings.add("line " + first.number() + " was read as a header. If it is an edge, use --no-header");
        }
        return aboveNumbers || paired;
    }

    /** Whether it reads 0, 1 or 0, 1, 2, which is how pandas heads columns that have no names. */
    static boolean isColumnCount(Line line) {
        return line.cells().equals(List.of("0", "1")) || line.cells().equals(List.of("0", "1", "2"));
    }

    /** Such as gene1 and gene2, where no node is named in that way. */
    private static boolean arePaired(String first, String second, List<Line> rest) {
        String stem = first.substring(0, first.length() - 1);
        return stem.length() > 2
                && ((first.endsWith("1") && second.equals(stem + "2"))
                        || (first.endsWith("a") && second.equals(stem + "b")))
                && rest.stream()
                        .noneMatch(line ->
                                line.cells().get(0).toLowerCase(Locale.ROOT).startsWith(stem.substring(0, 3)));
    }

    private static boolean isNumberAt(Line line, int column, Numeral numeral) {
        return column < line.cells().size() && numeral.parse(line.cells().get(column));
    }

    private static int find(List<String> names, Set<String> wanted) {
        int weight = wanted.contains("weight") ? names.indexOf("weight") : -1;
        return weight >= 0
                ? weight
                : IntStream.range(0, names.size())
                        .filter(i -> wanted.contains(names.get(i)))
                        .findFirst()
                        .orElse(-1);
    }
}
