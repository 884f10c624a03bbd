package dev.cpf.lab.page;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.lab.internal.html.Page;
import dev.cpf.lab.page.Blocks.Run;
import dev.cpf.lab.page.MatrixPicture.Axis;
import dev.cpf.lab.page.MatrixPicture.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The heat maps and the table of clusters. */
final class MatrixSections {
    private static final int MOST_NAMED = 32;
    private static final int MOST_CLUSTERS = 60;
    private static final int MOST_MEMBERS = 12;
    private static final double ROUNDING_LEVEL = 1e-14;

    private final Matrix input;
    private final boolean isRoot;
    private final DenseMatrix factor;
    private final List<String> labels;
    private final Blocks blocks;
    private final List<Run> runs;

    MatrixSections(Matrix input, boolean isRoot, DenseMatrix factor, List<String> labels) {
        this.input = input;
        this.isRoot = isRoot;
        this.factor = factor;
        this.labels = labels;
        int[] none = new int[input.rows()];
        Arrays.fill(none, -1);
        blocks = new Blocks(
                factor, factor.columns() == 0 ? none : Clusters.of(factor).assignments());
        runs = blocks.runs();
    }

    void addTo(Page page, Mask mask) {
        page.section("Heat maps");
        Axis nodes = nodeAxis();
        DenseMatrix a = isRoot ? blocks.meansOfProduct(input) : blocks.means(input, mask);
        String averaged = blocks.size() == 1
                ? ""
                : " Each cell is the mean over " + blocks.size()
                        + " rows, and in the square maps over as many columns.";
        page.note((factor.columns() == 0
                        ? "There is no factor, so the rows are in the order given."
                        : "Rows are ordered by cluster, the column of B in which they are largest, and the strongest come first.")
                + averaged + " Each map has its own colour scale."
                + (Arrays.stream(a.data()).anyMatch(Double::isNaN)
                        ? " Grey cells are unknown, or were left out."
                        : ""));
        page.figure(MatrixPicture.svg(isRoot ? "A = W W\u2032" : "A", a, nodes, nodes), "");
        if (factor.columns() == 0) {
            return;
        }
        DenseMatrix fit = blocks.meansOfProduct(factor);
        DenseMatrix residual = a.copy();
        for (int at = 0; at < fit.data().length; at++) {
            residual.data()[at] -= fit.data()[at];
        }
        int group = Blocks.blockSize(factor.columns());
        page.figure(
                MatrixPicture.svg("B", blocks.meanRows(factor, group), nodes, columnAxis()),
                group == 1 ? "" : "Columns are averaged in groups of " + group + ".");
        page.figure(MatrixPicture.svg("B B\u2032", fit, nodes, nodes), "");
        page.figure(
                MatrixPicture.svg("Residual A \u2212 B B\u2032", residual, nodes, nodes),
                largest(residual) <= ROUNDING_LEVEL * largest(a)
                        ? "At this size, the colours show little but the rounding of the arithmetic."
                        : blocks.size() == 1 ? "" : "Errors of opposite sign cancel within a cell.");
        addClusters(page);
    }

    private static double largest(DenseMatrix values) {
        return Arrays.stream(values.data())
                .map(Math::abs)
                .filter(size -> size > 0)
                .max()
                .orElse(0);
    }

    private Axis nodeAxis() {
        double rows = blocks.rows();
        List<Double> borders = runs.size() > MOST_CLUSTERS || 2 * runs.size() > rows
                ? List.of()
                : runs.stream().skip(1).map(run -> run.start() / rows).toList();
        if (rows <= MOST_NAMED) {
            return new Axis(
                    "",
                    IntStream.range(0, blocks.rows())
                            .mapToObj(place -> new Span(name(place), place / rows, (place + 1) / rows))
                            .toList(),
                    borders);
        }
        return factor.columns() == 0
                ? new Axis("", List.of(), borders)
                : new Axis(
                        "cluster",
                        runs.stream()
                                .map(run -> new Span(name(run), run.start() / rows, run.end() / rows))
                                .toList(),
                        borders);
    }

    private Axis columnAxis() {
        double columns = factor.columns();
        return new Axis(
                "column",
                IntStream.range(0, factor.columns())
                        .mapToObj(j -> new Span(Integer.toString(j), j / columns, (j + 1) / columns))
                        .toList(),
                List.of());
    }

    private void addClusters(Page page) {
        List<List<String>> rows = runs.stream()
                .limit(MOST_CLUSTERS)
                .map(run -> List.of(name(run), Integer.toString(run.end() - run.start()), members(run)))
                .toList();
        page.section("Clusters").table(List.of("cluster", "rows", "members, strongest first"), rows);
        long empty = factor.columns()
                - runs.stream().filter(run -> run.cluster() >= 0).count();
        page.note((labels.isEmpty() ? "Rows and clusters" : "Clusters") + " count from 0."
                + (empty == 0 ? "" : " Columns in which no row is largest: " + empty + ".")
                + (runs.size() <= MOST_CLUSTERS ? "" : " Clusters not listed: " + (runs.size() - MOST_CLUSTERS) + "."));
    }

    private String members(Run run) {
        int end = Math.min(run.end(), run.start() + MOST_MEMBERS);
        return IntStream.range(run.start(), end).mapToObj(this::name).collect(Collectors.joining("; "))
                + (end == run.end() ? "" : " and " + (run.end() - end) + " more");
    }

    private String name(int place) {
        int row = blocks.rowAt(place);
        return labels.isEmpty() ? Integer.toString(row) : labels.get(row);
    }

    private static String name(Run run) {
        return run.cluster() < 0 ? "none" : Integer.toString(run.cluster());
    }
}
