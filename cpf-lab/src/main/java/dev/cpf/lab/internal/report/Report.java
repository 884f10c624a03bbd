package dev.cpf.lab.internal.report;

import dev.cpf.io.OutputFiles;
import dev.cpf.lab.internal.html.Charts;
import dev.cpf.lab.internal.html.LinePlot;
import dev.cpf.lab.internal.html.Page;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.results.ResultsFolder;
import dev.cpf.lab.internal.results.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes report.html, and beside it each table as CSV and LaTeX and each plot as SVG. */
public final class Report {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 370;
    private static final int LONGEST_UNFOLDED = 60;
    private static final int MOST_HEAT_MAPS = 24;
    private static final int MOST_PROBLEM_PLOTS = 8;
    private static final int MOST_FAILURES = 50;
    private static final double LEAST_PROCESSOR_SHARE = 0.8;

    private final Path folder;
    private final Plan plan;
    private final ResultsFolder results;
    private final Tally tally;
    private final Tables tables;
    private final Page page;
    private final boolean canPlot = Charts.available();

    public Report(Path folder, Plan plan, ResultsFolder results) {
        this.folder = folder;
        this.plan = plan;
        this.results = results;
        tally = new Tally(plan, results.rows());
        tables = new Tables(tally);
        page = new Page(plan.title());
    }

    /**
     * Writes everything, and returns the page's path.
     *
     * @param configurations each solver's keys on the first problem, defaults included
     */
    public Path write(List<Map<String, Object>> configurations) throws IOException {
        Files.createDirectories(folder.resolve("tables"));
        Files.createDirectories(folder.resolve("plots"));
        introduce();
        summarize();
        heatMaps();
        if (canPlot && !results.rows().isEmpty()) {
            plots(new Plots(tally));
        }
        page.section("Success by problem");
        table("success", tables.success());
        page.section("Cost by problem").note("Means over all runs, and over those that were solved.");
        table("cost", tables.cost());
        failures();
        setup(configurations);
        Path file = folder.resolve("report.html");
        OutputFiles.writeText(file, page.toHtml());
        return file;
    }

    /** The success of each solver, in aligned columns. */
    public String summaryText() {
        Table table = tables.summary();
        List<List<String>> lines =
                Stream.concat(Stream.of(table.header()), table.rows().stream()).toList();
        String layout = IntStream.range(0, table.header().size())
                .mapToObj(j -> (j == 0 ? "%-" : "%")
                        + lines.stream().mapToInt(line -> line.get(j).length()).reduce(1, Math::max) + "s")
                .collect(Collectors.joining("  "));
        return lines.stream()
                .map(line -> String.format(Locale.ROOT, layout, line.toArray()).stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    private void introduce() {
        plan.description().lines().filter(line -> !line.isBlank()).forEach(page::paragraph);
        page.note(String.format(
                Locale.ROOT,
                "Problems: %d. Solvers: %d. Repeats: %d. Each run had one thread, and all "
                        + "solvers had the same instances and seeds.",
                plan.problems().size(),
                plan.solvers().size(),
                plan.repeats()));
        if (results.rows().size() < plan.runs()) {
            page.warning("Only " + results.rows().size() + " of " + plan.runs()
                    + " runs are done. Run the same command again to resume.");
        }
        long failed = results.rows().values().stream().filter(Row::hasFailed).count();
        if (failed > 0) {
            page.warning("Runs that failed with an error, and count as unsolved: " + failed + ".");
        }
        List<Row> timed = results.rows().values().stream()
                .filter(row -> row.cpuSeconds() >= 0)
                .toList();
        double wall = timed.stream().mapToDouble(Row::seconds).sum();
        double share = timed.stream().mapToDouble(Row::cpuSeconds).sum() / wall;
        if (wall > 1 && share < LEAST_PROCESSOR_SHARE) {
            page.warning(
                    "The runs had a processor for only " + Figures.percent(share) + "% of their time, so the machine "
                            + "was busy. Wall times are inflated, and time limits were harsher than they look.");
        }
        if (!canPlot) {
            page.warning(Charts.UNAVAILABLE);
        }
    }

    private void summarize() {
        page.section("Summary");
        page.note("A run is solved if " + plan.judge().phrase() + " is below the accuracy. Intervals are Wilson's.");
        if (!plan.published().isEmpty()
                || plan.problems().stream()
                        .anyMatch(problem -> !problem.published().isEmpty())) {
            page.note("A rate differs from the published one (*) if Fisher's exact test gives p below "
                    + Rate.SIGNIFICANCE + ". Published times are from other hardware.");
        }
        table("summary", tables.summary());
        table("typical-cost", tables.typicalCost());
    }

    private void heatMaps() {
        List<SuccessGrid> grids = SuccessGrid.all(tally);
        if (grids.isEmpty()) {
            return;
        }
        page.section("Heat maps").note("Percent solved, with any published figure in brackets. Darker is harder.");
        for (int i = 0; i < grids.size(); i++) {
            String name = "heat-map-" + (i + 1);
            SuccessGrid grid = grids.get(i);
            save(name, grid.title(), grid.table());
            if (canPlot && i < MOST_HEAT_MAPS) {
                figure(name, grid.svg(name));
            } else {
                page.folded(
                        grid.title(),
                        () -> page.table(grid.table().header(), grid.table().rows()));
            }
        }
    }

    private void plots(Plots plots) {
        page.section("Errors and times")
                .note("Errors below " + Figures.rounded(Plots.FLOOR)
                        + " are drawn there. A run without a result has no point.");
        figure("sorted-errors", plots.sortedErrors("Sorted errors", tally::of));
        figure("sorted-seconds", plots.sortedSeconds());
        int problems = plan.problems().size();
        for (int i = 0; problems > 1 && problems <= MOST_PROBLEM_PLOTS && i < problems; i++) {
            int problem = i;
            figure(
                    "sorted-errors-" + (i + 1),
                    plots.sortedErrors(plan.problems().get(i).name(), solver -> tally.of(problem, solver)));
        }
        if (plan.solvers().size() > 1) {
            page.section("Performance profiles")
                    .note("Dolan and Mor\u00e9's profiles: the share of instances that a solver solved within a given "
                            + "multiple of the best solver's cost. The left edge shows how often it won, the right how "
                            + "often it succeeded.");
            figure("profile-seconds", plots.profile("time", row -> Math.max(1e-9, row.seconds())));
            figure(
                    "profile-work",
                    plan.minimizes()
                            ? plots.profile("evaluations", row -> Math.max(1, row.evaluations()))
                            : plots.profile("iterations", row -> Math.max(1, row.iterations())));
        }
        List<LinePlot> curves = plots.convergence(results.curves());
        if (!curves.isEmpty()) {
            page.section("Convergence")
                    .note("The first repeat of up to six problems."
                            + (plan.minimizes()
                                    ? ""
                                    : " Each method has its own objective, so compare shapes rather than heights."));
            IntStream.range(0, curves.size()).forEach(i -> figure("convergence-" + (i + 1), curves.get(i)));
        }
    }

    private void failures() {
        List<List<String>> rows = results.rows().values().stream()
                .filter(Row::hasFailed)
                .limit(MOST_FAILURES)
                .map(row -> List.of(
                        Integer.toString(row.run()),
                        plan.problem(row.run()).name(),
                        plan.solver(row.run()).name(),
                        row.message()))
                .toList();
        if (!rows.isEmpty()) {
            page.section("Failed runs")
                    .note("Up to " + MOST_FAILURES + " are listed; results.csv has them all.")
                    .table(List.of("run", "problem", "solver", "error"), rows);
        }
    }

    private void setup(List<Map<String, Object>> configurations) {
        page.section("Setup")
                .note("Seed " + plan.seed() + ". Each solver was warmed up before any run was timed, for up to "
                        + Figures.rounded(plan.warmUp()) + " s. study.json has every key for every problem.");
        for (int solver = 0; solver < configurations.size(); solver++) {
            String keys = configurations.get(solver).entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + entry.getValue())
                    .collect(Collectors.joining("\n"));
            page.folded(plan.solvers().get(solver).name() + ": keys on the first problem", () -> page.code(keys));
        }
        results.rows().values().stream()
                .map(Row::kernel)
                .filter(kernel -> !kernel.isEmpty())
                .distinct()
                .reduce((some, other) -> some + " and " + other)
                .ifPresent(kernels -> page.note("The runs used the " + kernels + " kernels."));
        if (results.environments().size() > 1) {
            page.note("The study was resumed. Times are comparable only if these environments are.");
        }
        results.environments().forEach(page::facts);
    }

    private void table(String name, Table table) {
        save(name, name, table);
        if (table.rows().size() > LONGEST_UNFOLDED) {
            page.folded(table.rows().size() + " rows", () -> page.table(table.header(), table.rows()));
        } else {
            page.table(table.header(), table.rows());
        }
    }

    private void save(String name, String title, Table table) {
        OutputFiles.writeText(folder.resolve("tables/" + name + ".csv"), table.toCsv());
        OutputFiles.writeText(
                folder.resolve("tables/" + name + ".tex"),
                "% " + title.replaceAll("\\R", " ") + "\n" + table.toLatex());
    }

    private void figure(String name, LinePlot plot) {
        figure(name, plot.svg(name, WIDTH, HEIGHT));
    }

    private void figure(String name, String svg) {
        OutputFiles.writeText(folder.resolve("plots/" + name + ".svg"), svg);
        page.figure(svg, "plots/" + name + ".svg");
    }
}
