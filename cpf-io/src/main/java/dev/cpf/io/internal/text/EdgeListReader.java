package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Triplets;
import dev.cpf.io.internal.table.Digits;
import dev.cpf.io.internal.table.Numeral;
import dev.cpf.io.internal.table.Places;
import dev.cpf.io.internal.table.Row;
import dev.cpf.io.internal.text.EdgeColumns.Line;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads lines of two nodes and an optional weight. A pair that is listed again, either way round, is one edge. */
final class EdgeListReader {
    private final Cursor cursor;
    private final Request request;
    private final List<String> warnings;
    private final Cells cells;
    private final Numeral numeral;

    private final EdgeColumns columns;
    private final boolean headerInDoubt;
    private final int firstLine;
    private final Line first;
    private final boolean hasOddFirstWeight;
    private final boolean hasWeights;

    /** KONECT numbers each side of a bipartite graph from 1. */
    private final boolean isBipartite;

    private final Nodes nodes = new Nodes();
    private final Triplets edges = new Triplets();
    private final Digits digits = new Digits();

    private int lineWithWeight;
    private int lineWithoutWeight;
    private int lineWithOneNode;
    private int lineWithOtherNumber;
    private boolean firstPairRecurs;
    private boolean firstNodeRecurs;
    private long repeats;
    private long conflicts;

    EdgeListReader(Cursor cursor, String sample, @Nullable Character given, Request request, List<String> warnings)
            throws IOException {
        this.cursor = cursor;
        this.request = request;
        this.warnings = warnings;
        EdgeSample sampled = EdgeSample.of(sample, cursor.line(), given, request.decimalMark(), warnings);
        List<Line> lines = sampled.lines();
        numeral = sampled.numeral();
        columns = EdgeColumns.of(lines, sample.matches("(?s)% ?(a?sym|bip)\\b.*"), request, numeral, warnings);
        first = lines.get(0);
        firstLine = first.number();
        hasOddFirstWeight = first.cells().size() > 2
                && lines.stream()
                        .skip(1)
                        .noneMatch(line ->
                                line.cells().size() > 2 && line.cells().get(2).matches("\\d+"));
        hasWeights = columns.weight() >= 0
                && lines.stream().anyMatch(line -> line.cells().size() > columns.weight());
        headerInDoubt = request.header() == null && columns.headerLine() == 0;
        cells = new Cells(cursor, sampled.separator(), sampled.hasTags());
        isBipartite = sample.matches("(?s)% ?bip\\b.*");
        if (isBipartite) {
            warnings.add("the graph is marked as bipartite, so its nodes were named 'left 1', 'right 1' and so on");
        }
    }

    Contents read() throws IOException {
        int commented = 0;
        while (cells.nextRow()) {
            if (cells.isCommented()) {
                commented = commented == 0 && cells.line() > firstLine && Character.isLetterOrDigit(cursor.peek(1))
                        ? cells.line()
                        : commented;
            } else if (cells.line() > firstLine || (cells.line() == firstLine && columns.headerLine() == 0)) {
                readEdge();
            }
        }
        if (edges.size() == 0) {
            throw new InvalidInputException("it holds no edges");
        }
        if (commented > 0) {
            warnings.add("line " + commented
                    + " was passed over as a comment. Put quotes around a node that begins with # or %");
        }
        if (headerInDoubt
                && !firstPairRecurs
                && edges.size() > Math.max(3, nodes.count() - 3)
                && !nodes.isFirstNumbered()) {
            warnings.add("line " + firstLine
                    + " was read as an edge, though its nodes occur nowhere else. If it is a header, use --header");
        } else if (headerInDoubt) {
            warnOfNumericHeader();
        }
        List<String> labels = nodes.finish(edges, warnings);
        SparseMatrix matrix = request.symmetrization() == null
                ? edges.mirrored(labels.size(), 1, this::merge)
                : edges.compress(labels.size(), labels.size(), this::merge);
        warnOfOddLines(matrix);
        return new Contents(matrix, List.copyOf(labels), digits.rounding(), null);
    }

    /** A first line of numbers stays an edge, but it is named where it fits a header or a line of sizes better. */
    private void warnOfNumericHeader() {
        List<String> head = first.cells();
        int later = edges.size() - 1;
        if (EdgeColumns.isColumnCount(first) && later > 1 && (!firstNodeRecurs || hasOddFirstWeight)) {
            warnings.add("line " + firstLine
                    + " was read as an edge. If it numbers the columns, as pandas does, use --header");
        } else if (later > 2
                && head.get(head.size() - 1).equals(Integer.toString(later))
                && IntStream.rangeClosed(nodes.count() - 2, nodes.count())
                        .anyMatch(count -> head.get(0).equals(Integer.toString(count)))) {
            warnings.add("line " + firstLine
                    + " was read as an edge. If it counts the nodes and edges, pass over it with --skip-lines "
                    + firstLine);
        }
    }

    private void readEdge() throws IOException {
        int source = -1;
        int target = -1;
        boolean hasAttributes = false;
        double weight = 1;
        while (cells.nextCell()) {
            int column = cells.column();
            if (cells.token.length == 0) {
                continue;
            }
            if (column == columns.source()) {
                source = node("left ");
            } else if (column == columns.target()) {
                target = node("right ");
            } else if (cells.token.chars[0] == '{' && column == 2) {
                hasAttributes = true;
                weight = attribute(cells.token + cursor.readToLineEnd());
            } else if (column == columns.weight()) {
                cells.dropRemark(numeral);
                weight = weight(cells.token.chars, cells.token.length);
            } else if (column >= columns.count()) {
                throw failure(
                        "an edge is two nodes and a weight, and there are more cells here. Name the columns in a header"
                                + " (source, target, weight), or leave out --edges if this is a matrix");
            }
        }
        boolean weighted = lineWithWeight == cells.line();
        if (source >= 0 && target >= 0) {
            if (!weighted
                    && hasWeights
                    && request.unknownEntries()
                    && !hasAttributes
                    && cells.span() > columns.weight()) {
                weight = Double.NaN;
            } else if (!weighted && lineWithoutWeight == 0) {
                lineWithoutWeight = cells.line();
            }
            firstPairRecurs |= edges.size() > 0 && Math.min(source, target) < 2;
            firstNodeRecurs |= edges.size() > 0 && Math.min(source, target) == 0;
            edges.add(source, target, weight);
            cursor.progress();
        } else if (target >= 0 || weighted) {
            throw new InvalidInputException(
                    Places.TEXT.cell(cells.line(), source < 0 ? columns.source() : columns.target())
                            + ": the node is missing");
        } else if (source >= 0 && lineWithOneNode == 0) {
            lineWithOneNode = cells.line();
        }
    }

    private int node(String side) {
        return isBipartite ? nodes.index(side + cells.token) : nodes.index(cells.token, cells.isQuoted());
    }

    /** The weight among the attributes that NetworkX writes, such as {'weight': 4}. */
    private double attribute(String attributes) {
        int at = attributes.replace('"', '\'').indexOf("'weight':");
        if (at < 0) {
            if (lineWithOtherNumber == 0 && attributes.matches(".*: *(np\\.|[-\\d]).*")) {
                lineWithOtherNumber = cells.line();
                warnings.add("line " + cells.line() + ": no attribute is named 'weight', so such edges have weight 1");
            }
            return 1;
        }
        String number = attributes
                .substring(at + "'weight':".length())
                .split("[,})]", 2)[0]
                .replaceFirst(".*\\(", "")
                .strip();
        return weight(number.toCharArray(), number.length());
    }

    private double weight(char[] text, int length) {
        lineWithWeight = cells.line();
        if (!numeral.parse(text, length) || numeral.defect(false) != null) {
            if (request.unknownEntries() && Row.meansMissing(new String(text, 0, length))) {
                return Double.NaN;
            }
            throw failure("the weight " + Places.notANumber(new String(text, 0, length)));
        }
        digits.add(numeral);
        return numeral.value();
    }

    private double merge(double earlier, double later) {
        repeats++;
        if (Double.isNaN(earlier) || Double.isNaN(later)) {
            return Double.isNaN(earlier) ? later : earlier;
        }
        conflicts += earlier == later ? 0 : 1;
        return Math.max(earlier, later);
    }

    private void warnOfOddLines(SparseMatrix matrix) {
        int offDiagonal = matrix.values().length;
        for (int i = 0; i < matrix.rows() && repeats > 0; i++) {
            offDiagonal -=
                    Arrays.binarySearch(matrix.columnIndices(), matrix.rowStarts()[i], matrix.rowStarts()[i + 1], i)
                                    >= 0
                            ? 1
                            : 0;
        }
        if (conflicts > 0) {
            warnings.add(
                    "some pairs are listed more than once with different weights; each is one edge, with the largest");
        } else if (repeats > 0 && (repeats != offDiagonal || request.symmetrization() != null)) {
            // Every edge once in each direction is just another way to list an undirected graph.
            warnings.add("some pairs are listed more than once, in the same or the other direction; each is one edge");
        }
        if (lineWithWeight > 0 && lineWithoutWeight > 0) {
            warnings.add("line " + lineWithoutWeight + " has no weight, though others do. Such edges have weight 1");
        }
        if (lineWithOneNode > 0) {
            warnings.add("line " + lineWithOneNode + " names one node only. Such lines add a node and no edge");
        }
    }

    private InvalidInputException failure(String cause) {
        return new InvalidInputException(Places.TEXT.cell(cells.line(), cells.column()) + ": " + cause);
    }
}
