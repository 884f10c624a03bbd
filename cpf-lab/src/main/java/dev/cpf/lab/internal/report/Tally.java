package dev.cpf.lab.internal.report;

import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Published;
import dev.cpf.lab.internal.results.Row;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A study's finished runs, sorted by problem and solver. */
final class Tally {
    final Plan plan;
    private final Map<Integer, Row> rows;

    Tally(Plan plan, Map<Integer, Row> rows) {
        this.plan = plan;
        this.rows = rows;
    }

    List<Row> of(int problem, int solver) {
        int stride = plan.problems().size() * plan.solvers().size();
        return IntStream.range(0, plan.repeats())
                .mapToObj(repeat -> repeat * stride + problem * plan.solvers().size() + solver)
                .map(rows::get)
                .filter(Objects::nonNull)
                .toList();
    }

    List<Row> of(int solver) {
        return rows.values().stream()
                .filter(row -> plan.solverIndex(row.run()) == solver)
                .toList();
    }

    /** For each instance that every solver has finished, their rows in the solvers' order. */
    List<List<Row>> contests() {
        return rows.values().stream()
                .collect(Collectors.groupingBy(row -> row.run() / plan.solvers().size()))
                .values()
                .stream()
                .filter(contest -> contest.size() == plan.solvers().size())
                .toList();
    }

    double accuracy() {
        return plan.accuracies().get(0);
    }

    Optional<Published> published(List<Published> figures, int solver, Published.Measure measure, double accuracy) {
        return figures.stream()
                .filter(figure -> figure.measure() == measure
                        && figure.accuracy() == accuracy
                        && plan.solvers().get(solver).isCalled(figure.solver()))
                .findFirst();
    }
}
