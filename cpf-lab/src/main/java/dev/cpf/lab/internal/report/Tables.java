package dev.cpf.lab.internal.report;

import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Problem;
import dev.cpf.lab.internal.plan.Published;
import dev.cpf.lab.internal.plan.Published.Measure;
import dev.cpf.lab.internal.results.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The tables of success and of cost. */
final class Tables {
    private static final List<String> SUCCESS =
            List.of("accuracy", "solved", "runs", "success %", "95% low", "95% high", "published %", "p", "differs");

    private final Tally tally;
    private final Plan plan;

    Tables(Tally tally) {
        this.tally = tally;
        this.plan = tally.plan;
    }

    Table summary() {
        List<List<String>> rows = new ArrayList<>();
        List<String> pools = Stream.concat(
                        Stream.of(""), plan.published().stream().map(Published::problems))
                .distinct()
                .toList();
        for (String pool : pools) {
            List<Published> figures = plan.published().stream()
                    .filter(figure -> figure.problems().equals(pool))
                    .toList();
            for (int solver = 0; solver < plan.solvers().size(); solver++) {
                List<Row> runs = tally.of(solver).stream()
                        .filter(row -> pool.isEmpty()
                                || plan.problem(row.run()).groupName().equals(pool))
                        .toList();
                String problems = pool.isEmpty() && pools.size() > 1 ? "all" : pool;
                addSuccess(rows, List.of(plan.solvers().get(solver).name(), problems), runs, solver, figures);
            }
        }
        return new Table(join(List.of("solver", "problems"), SUCCESS), rows).compact();
    }

    Table success() {
        List<List<String>> rows = new ArrayList<>();
        forEachCell((names, runs, solver, published) -> addSuccess(rows, names, runs, solver, published));
        return new Table(join(List.of("problem", "solver"), SUCCESS), rows).compact();
    }

    private void addSuccess(
            List<List<String>> rows, List<String> names, List<Row> runs, int solver, List<Published> figures) {
        for (double accuracy : runs.isEmpty() ? List.<Double>of() : plan.accuracies()) {
            Rate rate = Rate.of(runs, accuracy);
            Optional<Published> published = tally.published(figures, solver, Measure.SUCCESS, accuracy);
            double p = published.map(rate::against).orElse(Double.NaN);
            rows.add(join(
                    names,
                    List.of(
                            Figures.rounded(accuracy),
                            Integer.toString(rate.solved()),
                            Integer.toString(rate.runs()),
                            Figures.percent(rate.share()),
                            Figures.percent(rate.interval().getLowerBound()),
                            Figures.percent(rate.interval().getUpperBound()),
                            published
                                    .map(figure -> Figures.rounded(figure.value()))
                                    .orElse(""),
                            Figures.rounded(p),
                            Double.isNaN(p) ? "" : p < Rate.SIGNIFICANCE ? "yes" : "no")));
        }
    }

    Table typicalCost() {
        List<List<String>> rows = new ArrayList<>();
        for (int solver = 0; solver < plan.solvers().size(); solver++) {
            List<Row> runs = tally.of(solver);
            rows.add(join(
                    List.of(plan.solvers().get(solver).name()),
                    Stream.of(
                                    median(runs, Row::error),
                                    median(runs, Row::iterations),
                                    median(runs, Row::evaluations),
                                    median(runs, Row::seconds),
                                    mean(runs, Row::seconds),
                                    mean(runs, Row::cpuSeconds))
                            .map(Figures::rounded)
                            .toList()));
        }
        List<String> header = List.of(
                "solver",
                "median error",
                "median iterations",
                "median evaluations",
                "median seconds",
                "mean seconds",
                "mean CPU seconds");
        return new Table(header, rows).compact();
    }

    Table cost() {
        List<List<String>> rows = new ArrayList<>();
        forEachCell((names, runs, solver, figures) -> {
            List<Row> solved =
                    runs.stream().filter(row -> row.isSolved(tally.accuracy())).toList();
            ToDoubleFunction<Measure> published = measure -> tally.published(figures, solver, measure, tally.accuracy())
                    .map(Published::value)
                    .orElse(Double.NaN);
            rows.add(join(
                    names,
                    Stream.of(
                                    mean(runs, Row::iterations),
                                    published.applyAsDouble(Measure.ITERATIONS),
                                    mean(runs, Row::restarts),
                                    published.applyAsDouble(Measure.RESTARTS),
                                    mean(runs, Row::evaluations),
                                    mean(runs, Row::seconds),
                                    published.applyAsDouble(Measure.SECONDS),
                                    mean(solved, Row::iterations),
                                    published.applyAsDouble(Measure.SOLVED_ITERATIONS),
                                    mean(solved, Row::seconds),
                                    published.applyAsDouble(Measure.SOLVED_SECONDS))
                            .map(Figures::rounded)
                            .toList()));
        });
        List<String> header = List.of(
                "problem",
                "solver",
                "iterations",
                "published iterations",
                "restarts",
                "published restarts",
                "evaluations",
                "seconds",
                "published seconds",
                "iterations if solved",
                "published iterations if solved",
                "seconds if solved",
                "published seconds if solved");
        return new Table(header, rows).compact();
    }

    private void forEachCell(CellVisitor visitor) {
        for (int index = 0; index < plan.problems().size(); index++) {
            Problem problem = plan.problems().get(index);
            for (int solver = 0; solver < plan.solvers().size(); solver++) {
                List<String> names =
                        List.of(problem.name(), plan.solvers().get(solver).name());
                visitor.visit(names, tally.of(index, solver), solver, problem.published());
            }
        }
    }

    private static double mean(List<Row> rows, ToDoubleFunction<Row> measure) {
        return rows.stream()
                .mapToDouble(measure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private static double median(List<Row> rows, ToDoubleFunction<Row> measure) {
        return new Median()
                .evaluate(rows.stream()
                        .mapToDouble(measure)
                        .filter(Double::isFinite)
                        .toArray());
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private interface CellVisitor {
        void visit(List<String> names, List<Row> runs, int solver, List<Published> published);
    }
}
