package dev.cpf.lab.internal.results;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.cpf.lab.internal.plan.Contender;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The columns of results.csv. */
final class RowFormat {
    static final int VERSION = 1;

    private final Plan plan;
    private final List<String> problemKeys;
    private final List<String> solverKeys;

    RowFormat(Plan plan) {
        this.plan = plan;
        problemKeys = keys(plan.problems().stream().map(Problem::parameters));
        solverKeys = keys(plan.solvers().stream().map(Contender::coordinates));
    }

    private static List<String> keys(Stream<Map<String, String>> maps) {
        return maps.flatMap(map -> map.keySet().stream()).distinct().sorted().toList();
    }

    List<String> header() {
        List<String> header = new ArrayList<>(List.of(
                "format",
                "run",
                "problem",
                "solver",
                "repetition",
                "instance_seed",
                "seed",
                "status",
                "solved",
                "error",
                "scaled_error",
                "columns",
                "iterations",
                "restarts",
                "evaluations",
                "seconds",
                "cpu_seconds",
                "kernel"));
        problemKeys.forEach(key -> header.add("problem." + key));
        solverKeys.forEach(key -> header.add("solver." + key));
        header.add("message");
        return header;
    }

    List<String> cells(Row row) {
        int run = row.run();
        List<String> cells = new ArrayList<>();
        Stream.of(
                        VERSION,
                        run,
                        plan.problem(run).name(),
                        plan.solver(run).name(),
                        plan.repeat(run),
                        plan.instanceSeed(run),
                        plan.startSeed(run),
                        row.status())
                .forEach(cell -> cells.add(cell.toString()));
        cells.add(row.isSolved(plan.accuracies().get(0)) ? "TRUE" : "FALSE");
        Stream.of(
                        row.error(),
                        row.scaledError(),
                        row.columns(),
                        row.iterations(),
                        row.restarts(),
                        row.evaluations(),
                        row.seconds(),
                        row.cpuSeconds())
                .forEach(measure -> cells.add(Csv.number(measure)));
        cells.add(row.kernel());
        problemKeys.forEach(
                key -> cells.add(plain(plan.problem(run).parameters().getOrDefault(key, ""))));
        solverKeys.forEach(key -> cells.add(plan.solver(run).coordinates().getOrDefault(key, "")));
        cells.add(row.message());
        return cells;
    }

    /** A percentage becomes a fraction, so that its column is read as numbers. */
    private static String plain(String value) {
        return value.matches("\\d+(\\.\\d+)?%")
                ? new BigDecimal(value.replace("%", "")).movePointLeft(2).toPlainString()
                : value;
    }

    static Row parse(NamedCsvRecord record) {
        return new Row(
                Integer.parseInt(record.getField("run")),
                record.getField("status"),
                Csv.number(record, "error"),
                Csv.number(record, "scaled_error"),
                Csv.number(record, "columns"),
                Csv.number(record, "iterations"),
                Csv.number(record, "restarts"),
                Csv.number(record, "evaluations"),
                Csv.number(record, "seconds"),
                Csv.number(record, "cpu_seconds"),
                record.getField("kernel"),
                record.getField("message"));
    }
}
