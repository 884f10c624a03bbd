package dev.cpf.lab.study;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.Scheduler;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.report.Report;
import dev.cpf.lab.internal.results.ResultsFolder;
import dev.cpf.lab.internal.results.Row;
import dev.cpf.lab.internal.trial.Definition;
import dev.cpf.lab.internal.trial.Resumption;
import dev.cpf.lab.internal.trial.RunTask;
import dev.cpf.solvers.config.Catalogue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A checked study. One thread runs it, and any may ask how far it is. */
public final class StudyRun {
    private final Plan plan;
    private final Catalogue catalogue;
    private final Definition definition;
    private volatile List<String> warnings = List.of();
    private volatile Pace pace = new Pace(0, 0, 0, 0);

    /** Counted from the first result of this sitting, which leaves out the warm-up. */
    private record Pace(int done, int sinceFirst, long firstAt, long lastAt) {}

    StudyRun(Plan plan, Catalogue catalogue) {
        this.plan = plan;
        this.catalogue = catalogue;
        definition = new Definition(plan, catalogue);
    }

    /** Problems times solvers times repeats. */
    public int runs() {
        return plan.runs();
    }

    /** The runs that are recorded, earlier sittings included. */
    public int done() {
        return pace.done;
    }

    /** What to know about the folder of the last {@link #run}, such as the earlier defaults that it keeps. */
    public List<String> warnings() {
        return warnings;
    }

    /** An estimate, once a few runs have finished. */
    public Optional<Duration> timeLeft() {
        Pace now = pace;
        if (now.sinceFirst < 3) {
            return Optional.empty();
        }
        double each = (double) (now.lastAt - now.firstAt) / (now.sinceFirst - 1);
        double nanos = each * (runs() - now.done) - Math.min(each, (double) (System.nanoTime() - now.lastAt));
        return Optional.of(Duration.ofMillis((long) Math.max(0, nanos / 1e6)));
    }

    /**
     * Does the runs that the folder does not hold yet, and writes the report. Once cancelled or interrupted, it drops
     * the runs in progress and reports on the finished ones.
     *
     * @throws InvalidInputException if the folder holds another study, is in use, or cannot be written
     */
    public StudyResult run(Path folder, Scheduler scheduler, BooleanSupplier cancellation) {
        try (ResultsFolder results = ResultsFolder.open(folder, plan, definition.fields())) {
            Resumption resumption = new Resumption(plan, definition, catalogue, results);
            warnings = resumption.warnings();
            int earlier = results.rows().size();
            int[] missing = IntStream.range(0, runs())
                    .filter(run -> !results.rows().containsKey(run))
                    .toArray();
            pace = new Pace(earlier, 0, 0, 0);
            if (missing.length > 0) {
                results.begin(Environment.describe(scheduler));
                scheduler.run(
                        missing.length,
                        new RunTask(resumption.plan(), missing, catalogue),
                        new Recorder(results, cancellation));
            }
            Report report = new Report(folder, plan, results);
            Path page = report.write(resumption.firstConfigurations());
            int failed = (int)
                    results.rows().values().stream().filter(Row::hasFailed).count();
            return new StudyResult(runs(), results.rows().size(), earlier, failed, page, report.summaryText());
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException("cannot keep the study in " + folder + ": " + e.getMessage(), e);
        }
    }

    private final class Recorder implements Scheduler.Sink<RunTask.Result> {
        private final ResultsFolder results;
        private final BooleanSupplier cancellation;

        Recorder(ResultsFolder results, BooleanSupplier cancellation) {
            this.results = results;
            this.cancellation = cancellation;
        }

        @Override
        public void accept(int number, RunTask.Result result) {
            if (result.wasAbandoned()) {
                return;
            }
            try {
                results.add(result.row(), result.curve());
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
            long now = System.nanoTime();
            Pace before = pace;
            pace = new Pace(before.done + 1, before.sinceFirst + 1, before.sinceFirst == 0 ? now : before.firstAt, now);
        }

        @Override
        public int limit() {
            return cancellation.getAsBoolean() ? 0 : Integer.MAX_VALUE;
        }
    }
}
