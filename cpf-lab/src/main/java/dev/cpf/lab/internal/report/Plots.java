package dev.cpf.lab.internal.report;

import dev.cpf.lab.internal.html.LinePlot;
import dev.cpf.lab.internal.html.LinePlot.Scale;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.results.Point;
import dev.cpf.lab.internal.results.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The line plots of a study. A solver has the same colour in all of them. */
final class Plots {
    /** Where an error of 0 is drawn, since a logarithmic axis has no place for it. */
    static final double FLOOR = 1e-17;

    private final Tally tally;
    private final Plan plan;

    Plots(Tally tally) {
        this.tally = tally;
        this.plan = tally.plan;
    }

    LinePlot sortedErrors(String title, IntFunction<List<Row>> rowsOfSolver) {
        return sorted(title, plan.judge().label(), rowsOfSolver, row -> Math.max(FLOOR, row.error()));
    }

    LinePlot sortedSeconds() {
        return sorted("Sorted times", "seconds", tally::of, Row::seconds);
    }

    private LinePlot sorted(
            String title, String label, IntFunction<List<Row>> rowsOfSolver, ToDoubleFunction<Row> measure) {
        LinePlot plot = new LinePlot(title, "runs, sorted for each solver", Scale.COUNT, label, Scale.LOG);
        for (int solver = 0; solver < plan.solvers().size(); solver++) {
            double[] values = rowsOfSolver.apply(solver).stream()
                    .mapToDouble(measure)
                    .sorted()
                    .toArray();
            plot.add(
                    name(solver),
                    solver,
                    IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(),
                    values);
        }
        return plot;
    }

    LinePlot profile(String cost, ToDoubleFunction<Row> measure) {
        List<List<Row>> contests = tally.contests();
        List<double[]> ratios = IntStream.range(0, plan.solvers().size())
                .mapToObj(solver -> ratios(contests, solver, tally.accuracy(), measure))
                .toList();
        double widest = 1.3 * ratios.stream().flatMapToDouble(Arrays::stream).reduce(2, Math::max);
        LinePlot plot = new LinePlot(
                "Performance profile: " + cost,
                "ratio to the best solver's " + cost,
                Scale.LOG2,
                "share solved",
                Scale.SHARE);
        for (int solver = 0; solver < ratios.size(); solver++) {
            double[] own = ratios.get(solver);
            double[] x = new double[2 * own.length + 2];
            double[] y = new double[x.length];
            for (int corner = 0; corner < x.length; corner++) {
                int solved = corner / 2;
                x[corner] = corner == 0 ? 1 : corner == x.length - 1 ? widest : own[(corner - 1) / 2];
                y[corner] = (double) solved / contests.size();
            }
            plot.add(name(solver), solver, x, y);
        }
        return plot;
    }

    /** Dolan and More's ratios, rising: a solver's cost over the least of any that solved the instance, where it did. */
    static double[] ratios(List<List<Row>> contests, int solver, double accuracy, ToDoubleFunction<Row> cost) {
        return contests.stream()
                .filter(contest -> contest.get(solver).isSolved(accuracy))
                .mapToDouble(contest -> cost.applyAsDouble(contest.get(solver))
                        / contest.stream()
                                .filter(row -> row.isSolved(accuracy))
                                .mapToDouble(cost)
                                .min()
                                .orElseThrow())
                .sorted()
                .toArray();
    }

    /** One plot for each problem that has curves. */
    List<LinePlot> convergence(Map<Integer, List<Point>> curves) {
        Map<Integer, LinePlot> plots = new TreeMap<>();
        String label = plan.minimizes() ? plan.judge().label() : "lowest objective so far";
        curves.forEach((run, curve) -> plots.computeIfAbsent(
                        plan.problemIndex(run),
                        problem -> new LinePlot(plan.problem(run).name(), "iterations", Scale.LOG, label, Scale.LOG))
                .add(
                        plan.solver(run).name(),
                        plan.solverIndex(run),
                        curve.stream()
                                .mapToDouble(point -> (double) point.iteration())
                                .toArray(),
                        curve.stream()
                                .mapToDouble(point -> Math.max(FLOOR * FLOOR, point.value()))
                                .toArray()));
        return List.copyOf(plots.values());
    }

    private String name(int solver) {
        return plan.solvers().get(solver).name();
    }
}
