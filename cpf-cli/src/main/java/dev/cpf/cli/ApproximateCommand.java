package dev.cpf.cli;

import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Session;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.io.MatrixFile;
import dev.cpf.io.MatrixFiles;
import dev.cpf.io.ReadOptions;
import dev.cpf.lab.page.ResultPage;
import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.config.Resolved;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code cpf approximate}. */
final class ApproximateCommand implements Command {
    private static final Option COLUMNS =
            Option.setting("--columns", "K", "Columns of B, which is the number of clusters. Required.");
    private static final Option OUTPUT = Option.output("OUT", "Write B as .csv, .tsv, .mtx, .npy or .mat.");
    private static final Option EDGES =
            Option.flag("--edges", "FILE lists the edges of a graph: two nodes a line, and a weight if you like.");
    private static final Option NORMALIZE =
            Option.flagSetting("--normalize", "Approximate D^(-1/2) A D^(-1/2), where D holds the degrees.");
    private static final Option LABELS =
            Option.value("--labels", "OUT", "Write node,cluster as CSV. Clusters count from 0; -1 is none.");
    private static final Option TOLERANCE =
            Option.setting("--tolerance", "T", "Stop at this relative error, and exit with 1 if it is not reached.");

    @Override
    public Syntax syntax() {
        return Syntax.of("Find the B >= 0 with K columns that brings B B' nearest to A, and its clusters.")
                .add(MatrixInput.FILE, COLUMNS, OUTPUT, EDGES, NORMALIZE, LABELS, TOLERANCE, Report.OPTION)
                .add(SolverOptions.ALL)
                .add(MatrixInput.OPTIONS)
                .notes(
                        "Examples:",
                        "  cpf approximate similarity.csv --columns 3 -o B.csv --labels clusters.csv",
                        "  cpf approximate graph.txt --edges --normalize --columns 10 --set starts=20 --json");
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        try (Session<Approximator> session = Session.open(invocation, Approximating.job())) {
            Resolved<Approximator> resolved = session.resolved();
            int columns = Approximating.columns(resolved);
            FactorOutput output = FactorOutput.checked(invocation, OUTPUT, false);
            Optional<Path> labels = invocation.output(LABELS);
            Report report = new Report(invocation);
            ReadOptions options = MatrixInput.options(invocation).build();
            MatrixFile file = invocation.has(EDGES)
                    ? MatrixInput.readEdges(invocation, MatrixInput.FILE, options)
                    : MatrixInput.read(invocation, MatrixInput.FILE, options);
            ApproximationProblem problem =
                    Approximating.configure(ApproximationProblem.of(file.matrix(), columns), resolved);
            Approximation result = resolved.solver().approximate(problem, session.start(report.listener()));
            for (String warning : result.warnings()) {
                invocation.warn(warning);
            }

            Outcome outcome = ApproximateSummary.of(problem, result, resolved.name());
            output.write(List.of(result.factor()), file.labels(), outcome);
            outcome.attach("labels", result.clusters().assignments());
            if (labels.isPresent()) {
                MatrixFiles.writeClusters(
                        labels.get(), file.labels(), result.clusters().assignments());
                outcome.put("labels", labels.get().toString()).line("Wrote the clusters to " + labels.get());
            } else if (columns > 1) {
                outcome.hint("Add --labels clusters.csv to keep the clusters.");
            }
            if (report.isWanted()) {
                report.write(ResultPage.of(problem, result), file, resolved, outcome);
            }
            return session.finish(outcome);
        }
    }
}
