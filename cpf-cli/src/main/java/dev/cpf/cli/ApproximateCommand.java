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
import dev.cpf.io.ReadOptions;
import dev.cpf.lab.page.ResultPage;
import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.config.Resolved;
import java.io.IOException;
import java.util.List;

/** {@code cpf approximate}. */
final class ApproximateCommand implements Command {
    private static final Option COLUMNS = Option.setting(
            "--columns", "K", "Columns of B, which is the number of clusters; LOW:HIGH or auto chooses them.");
    private static final Option OUTPUT = Option.output("OUT", "Write B as .csv, .tsv, .mtx, .npy or .mat.");
    private static final Option EDGES =
            Option.flag("--edges", "FILE lists the edges of a graph: two nodes a line, and a weight if you like.");
    private static final Option NORMALIZE =
            Option.flagSetting("--normalize", "Approximate D^(-1/2) A D^(-1/2), where D holds the degrees.");
    private static final Option IGNORE_DIAGONAL =
            Option.flagSetting("--ignore-diagonal", "Leave the diagonal of A out of the fit.");
    private static final Option ABSENT_UNKNOWN = Option.flagSetting(
            "--absent-unknown", "A pair that an edge list or sparse file leaves out is unknown, not 0.");
    private static final Option START =
            Option.value("--start", "B", "Go on from this factor, and keep the order of its columns.");
    private static final Option TOLERANCE =
            Option.setting("--tolerance", "T", "Stop at this relative error, and exit with 1 if it is not reached.");

    @Override
    public Syntax syntax() {
        return Syntax.of("Find the B >= 0 with K columns that brings B B' nearest to A, and its clusters.")
                .add(MatrixInput.FILE, COLUMNS, OUTPUT, EDGES, NORMALIZE, IGNORE_DIAGONAL, ABSENT_UNKNOWN)
                .add(START, ClusterOutput.OPTION, TOLERANCE, Report.OPTION)
                .add(SolverOptions.ALL)
                .add(MatrixInput.OPTIONS)
                .notes(
                        "NA, NaN and empty cells are unknown entries, which are left out of the fit.",
                        "",
                        "Examples:",
                        "  cpf approximate similarity.csv --columns 3 -o B.csv --labels clusters.csv",
                        "  cpf approximate ratings.csv --columns auto --ignore-diagonal --report page.html",
                        "  cpf approximate graph.txt --edges --normalize --columns 10 --set starts=20 --json");
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        try (Session<Approximator> session = Session.open(invocation, Approximating.job())) {
            Resolved<Approximator> resolved = session.resolved();
            if (!invocation.has(START)) {
                Approximating.columns(resolved);
            }
            FactorOutput output = FactorOutput.checked(invocation, OUTPUT, false);
            ClusterOutput clusters = new ClusterOutput(invocation);
            Report report = new Report(invocation);
            ReadOptions options = MatrixInput.options(invocation)
                    .unknownEntries(true)
                    .absentUnknown(resolved.arguments().flag("absent-unknown"))
                    .build();
            MatrixFile file = invocation.has(EDGES)
                    ? MatrixInput.readEdges(invocation, MatrixInput.FILE, options)
                    : MatrixInput.read(invocation, MatrixInput.FILE, options);
            ApproximationProblem problem =
                    ApproximationProblem.of(file.matrix()).withRounding(file.rounding());
            if (invocation.has(START)) {
                MatrixFile start = MatrixInput.read(
                        invocation,
                        START,
                        ReadOptions.builder().rectangular(true).build());
                problem = problem.withStart(LabelledRows.inOrder(start, "the start", file.labels(), invocation));
            }
            problem = Approximating.configure(problem, resolved);
            Approximation result = resolved.solver().approximate(problem, session.start(report.listener()));
            for (String warning : result.warnings()) {
                invocation.warn(warning);
            }

            Outcome outcome = ApproximateSummary.of(problem, result, resolved.name());
            output.write(List.of(result.factor()), file.labels(), outcome);
            clusters.write(result.clusters(), file.labels(), outcome);
            if (report.isWanted()) {
                report.write(ResultPage.of(problem, result), file, resolved, outcome);
            }
            return session.finish(outcome);
        }
    }
}
