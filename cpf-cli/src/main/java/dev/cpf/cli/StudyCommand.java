package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.Scheduler;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.ProgressLine;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.cli.frame.Text;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.lab.cluster.Cluster;
import dev.cpf.lab.study.Study;
import dev.cpf.lab.study.StudyResult;
import dev.cpf.lab.study.StudyRun;
import dev.cpf.solvers.config.Configuration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** {@code cpf study}. */
final class StudyCommand implements Command {
    private static final Option STUDY = Option.positional("FILE|PRESET", "A study in YAML, or the name of a preset.");
    private static final Option OUTPUT =
            Option.output("FOLDER", "Where the results and the report go. The same command resumes there.");
    private static final Option REPEATS = Option.value("--repeats", "N", "Runs for each problem and solver.");
    private static final Option SOLVER = Option.value(
                    "--solver", "NAME", "Run only this solver, of the study or of 'cpf parts'. Repeatable.")
            .repeatable();
    private static final Option TIME_LIMIT = Option.setting("--time-limit", "SECONDS", "The limit for each run.");
    private static final Option PRINT =
            Option.flag("--print", "Print the study's YAML, to copy and edit, and run nothing.");

    @Override
    public Syntax syntax() {
        return Syntax.of("Compare solvers on many problems, and write a report.")
                .add(STUDY, OUTPUT, REPEATS, SOLVER, SolverOptions.SET, TIME_LIMIT, SolverOptions.SEED)
                .add(SolverOptions.THREADS, SolverOptions.PLUGIN, SparkOption.SPARK, PRINT)
                .notes(
                        "Presets: quick, table-1 to table-7, weak-cpf, comparison, large-scale,",
                        "  single-start, ncg-variants, ncg-large",
                        "",
                        "Examples:",
                        "  cpf study quick -o first",
                        "  cpf study table-2 --repeats 10 -o table-2",
                        "  cpf study comparison --print > mine.yaml");
    }

    @Override
    public Outcome run(Invocation invocation) {
        Study study = study(invocation);
        if (invocation.has(PRINT)) {
            Outcome outcome = Outcome.of("printed", Exit.DONE).put("study", study.text());
            study.text().lines().forEach(outcome::line);
            return outcome;
        }
        Path folder = invocation
                .path(OUTPUT)
                .orElseThrow(() -> new InvalidInputException("a study needs a folder for its results: add -o FOLDER"));
        StudyRun run = withOptions(study, invocation).prepare(SolverOptions.catalogue(invocation));
        if (!invocation.has(SparkOption.SPARK)) {
            return run(invocation, run, folder, new ThreadScheduler(SolverOptions.threads(invocation)));
        }
        try (Cluster cluster = SparkOption.connect(invocation)) {
            return run(invocation, run, folder, cluster);
        }
    }

    /** A preset wins over a folder of its name, which is likely to hold its results. */
    private static Study study(Invocation invocation) {
        String name = invocation.required(STUDY);
        Path file = invocation.path(STUDY).orElseThrow();
        boolean isPreset = Study.presets().contains(name)
                ? !Files.isRegularFile(file)
                : !Files.exists(file) && name.matches("[\\w-]+");
        return isPreset ? Study.preset(name) : Study.read(file);
    }

    private static Study withOptions(Study study, Invocation invocation) {
        Map<String, String> keys =
                new LinkedHashMap<>(SolverOptions.configuration(invocation).asMap());
        String seed = keys.remove("seed");
        if (keys.containsKey(Configuration.SOLVER)) {
            throw new InvalidInputException("choose a study's solvers with --solver, not with --set");
        }
        Study changed = study.withSolvers(invocation.texts(SOLVER)).withSettings(Configuration.of(keys));
        if (invocation.has(REPEATS)) {
            changed = changed.withRepeats(invocation.integer(REPEATS).orElseThrow());
        }
        try {
            return seed == null ? changed : changed.withSeed(Long.parseLong(seed));
        } catch (NumberFormatException e) {
            throw new InvalidInputException("seed must be a whole number, not '" + seed + "'", e);
        }
    }

    private static Outcome run(Invocation invocation, StudyRun run, Path folder, Scheduler scheduler) {
        ProgressLine progress = invocation.progress(() -> run.done() + " of " + run.runs() + " runs"
                + run.timeLeft().map(left -> ", about " + clock(left) + " left").orElse(""));
        StudyResult result;
        try (progress) {
            result = run.run(folder, scheduler, invocation.cancellation());
        }
        run.warnings().forEach(invocation::warn);
        if (result.failed() > 0) {
            invocation.warn(Text.count(result.failed(), "run") + " failed with an error; the report lists the causes");
        }
        Outcome outcome = result.isComplete()
                ? Outcome.of("completed", Exit.DONE)
                        .line("Completed " + Text.count(result.runs(), "run")
                                + (result.resumed() > 0 ? ", " + result.resumed() + " of them earlier." : "."))
                : Outcome.of("interrupted", Exit.NO_ANSWER)
                        .line("Stopped after " + result.done() + " of " + result.runs()
                                + " runs. The same command resumes.");
        ("\n" + result.summary() + "\n\nReport: " + result.report()).lines().forEach(outcome::line);
        return outcome.put("runs", result.runs())
                .put("done", result.done())
                .put("resumed", result.resumed())
                .put("failed", result.failed())
                .put("report", result.report().toString());
    }

    private static String clock(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }
}
