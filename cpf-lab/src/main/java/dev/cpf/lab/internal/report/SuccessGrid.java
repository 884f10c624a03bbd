package dev.cpf.lab.internal.report;

import dev.cpf.lab.internal.html.HeatMap;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Problem;
import dev.cpf.lab.internal.plan.Published;
import dev.cpf.lab.internal.results.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One solver's success over two keys of a grid of problems: sparsity by rank where the study varies them. */
final class SuccessGrid {
    private final String title;
    private final String rowKey;
    private final String columnKey;
    private final List<String> rows;
    private final List<String> columns;
    private final Map<List<String>, Cell> cells = new HashMap<>();

    private record Cell(double share, String text) {}

    private SuccessGrid(
            Tally tally, List<Integer> problems, int solver, double accuracy, List<String> axes, String facet) {
        Plan plan = tally.plan;
        title = plan.solvers().get(solver).name() + ", " + facet
                + (plan.accuracies().size() > 1 ? ", below " + Figures.rounded(accuracy) : "");
        rowKey = axes.get(0);
        columnKey = axes.get(1);
        rows = values(plan, problems, rowKey);
        columns = values(plan, problems, columnKey);
        for (int index : problems) {
            Problem problem = plan.problems().get(index);
            List<Row> runs = tally.of(index, solver);
            if (!runs.isEmpty()) {
                Rate rate = Rate.of(runs, accuracy);
                String published = tally.published(problem.published(), solver, Published.Measure.SUCCESS, accuracy)
                        .map(figure -> " (" + Figures.rounded(figure.value()) + ")" + rate.mark(figure))
                        .orElse("");
                cells.put(
                        List.of(value(problem, rowKey), value(problem, columnKey)),
                        new Cell(rate.share(), Math.round(100 * rate.share()) + published));
            }
        }
    }

    /** One for each solver, accuracy and setting of the other keys, in each entry that varies two keys or more. */
    static List<SuccessGrid> all(Tally tally) {
        Plan plan = tally.plan;
        Map<List<String>, List<Integer>> facets = new LinkedHashMap<>();
        for (int index = 0; index < plan.problems().size(); index++) {
            Problem problem = plan.problems().get(index);
            Map<String, String> rest = new LinkedHashMap<>(problem.coordinates());
            if (rest.size() >= 2) {
                List<String> keys = new ArrayList<>(rest.keySet());
                keys.sort(Comparator.comparingInt(List.of("sparsity", "rank")::indexOf));
                List<String> axes = keys.subList(keys.size() - 2, keys.size());
                rest.keySet().removeAll(axes);
                String facet = Stream.concat(
                                Stream.of(problem.groupName()),
                                rest.entrySet().stream().map(Object::toString))
                        .collect(Collectors.joining(" "));
                facets.computeIfAbsent(
                                List.of(axes.get(0), axes.get(1), facet, Integer.toString(problem.group())),
                                key -> new ArrayList<>())
                        .add(index);
            }
        }
        List<SuccessGrid> grids = new ArrayList<>();
        for (double accuracy : plan.accuracies()) {
            facets.forEach((key, problems) -> IntStream.range(0, plan.solvers().size())
                    .forEach(solver -> grids.add(new SuccessGrid(tally, problems, solver, accuracy, key, key.get(2)))));
        }
        return grids;
    }

    private static List<String> values(Plan plan, List<Integer> problems, String key) {
        return problems.stream()
                .map(index -> value(plan.problems().get(index), key))
                .distinct()
                .toList();
    }

    private static String value(Problem problem, String key) {
        return problem.coordinates().getOrDefault(key, "");
    }

    String title() {
        return title;
    }

    Table table() {
        List<String> header = new ArrayList<>(List.of(rowKey));
        columns.forEach(column -> header.add(columnKey + " " + column));
        List<List<String>> lines = new ArrayList<>();
        for (String row : rows) {
            List<String> line = new ArrayList<>(List.of(row));
            columns.forEach(column -> line.add(cells.getOrDefault(List.of(row, column), new Cell(0, "")).text));
            lines.add(line);
        }
        return new Table(header, lines);
    }

    String svg(String id) {
        HeatMap map = new HeatMap(title, columnKey, columns, rowKey, rows);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < columns.size(); j++) {
                Cell cell = cells.get(List.of(rows.get(i), columns.get(j)));
                if (cell != null) {
                    map.put(i, j, cell.share, cell.text);
                }
            }
        }
        return map.svg(id);
    }
}
