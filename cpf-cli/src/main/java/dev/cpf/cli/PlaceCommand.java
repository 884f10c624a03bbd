package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.api.approximate.Placement;
import dev.cpf.api.approximate.PlacementProblem;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Session;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.io.MatrixFile;
import dev.cpf.io.ReadOptions;
import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.approximate.Placing;
import java.io.IOException;
import java.util.List;

/** {@code cpf place}. */
final class PlaceCommand implements Command {
    private static final Option ROWS =
            Option.positional("ROWS", "A row for each new item, with its similarity to each row of B. NA is unknown.");
    private static final Option FACTOR = Option.positional("B", "The factor that 'cpf approximate' wrote.");
    private static final Option OUTPUT =
            Option.output("OUT", "Write the new items' rows as .csv, .tsv, .mtx, .npy or .mat.");
    private static final Option ABSENT_UNKNOWN =
            Option.flagSetting("--absent-unknown", "An entry that a sparse ROWS leaves out is unknown, not 0.");

    @Override
    public Syntax syntax() {
        return Syntax.of("Place new items against a fitted B, which stays as it is.")
                .add(ROWS, FACTOR, OUTPUT, ClusterOutput.OPTION, ABSENT_UNKNOWN)
                .add(SolverOptions.SET, SolverOptions.TIME_LIMIT, SolverOptions.THREADS)
                .add(MatrixInput.OPTIONS)
                .notes(
                        "The options for reading apply to ROWS.",
                        "",
                        "Example:",
                        "  cpf place new.csv B.csv -o placed.csv --labels clusters.csv");
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        if (MatrixInput.isSymmetrized(invocation)) {
            throw new InvalidInputException(
                    "--symmetrize does not apply to ROWS, which compares two different sets of items");
        }
        try (Session<Approximator> session = Session.open(invocation, Approximating.job())) {
            FactorOutput output = FactorOutput.checked(invocation, OUTPUT, false);
            ClusterOutput clusters = new ClusterOutput(invocation);
            MatrixFile rows = MatrixInput.read(
                    invocation,
                    ROWS,
                    MatrixInput.options(invocation)
                            .rectangular(true)
                            .unknownEntries(true)
                            .build());
            MatrixFile factor = MatrixInput.read(
                    invocation, FACTOR, ReadOptions.builder().rectangular(true).build());
            PlacementProblem problem = PlacementProblem.of(
                    rows.matrix(), LabelledRows.inOrder(factor, "B", rows.columnLabels(), invocation));
            Placement result = Placing.place(Placing.configure(problem, session.resolved()), session.start());
            result.warnings().forEach(invocation::warn);
            Outcome outcome = summary(result);
            output.write(List.of(result.factor()), rows.labels(), outcome);
            clusters.write(result.clusters(), rows.labels(), outcome);
            return outcome;
        }
    }

    private static Outcome summary(Placement result) {
        Outcome outcome = result.unplacedRows() == 0
                ? Outcome.of("placed", Exit.DONE).line("placed: ROWS ~ X B' with X >= 0")
                : Outcome.of("not-found", Exit.NO_ANSWER).line("not-found: the run ended before every row was placed");
        Clusters clusters = result.clusters();
        return outcome.put("rows", result.factor().rows())
                .put("columns", result.factor().columns())
                .put("relativeError", result.relativeError())
                .put("unknownEntries", result.unknownEntries())
                .put("underdeterminedRows", result.underdeterminedRows())
                .put("unplacedRows", result.unplacedRows())
                .put("clusterSizes", ApproximateSummary.sizes(clusters))
                .put("unassignedNodes", clusters.unassigned())
                .put("seconds", result.elapsed().toNanos() / 1e9)
                .line("rows", Integer.toString(result.factor().rows()))
                .line("relative error", ApproximateSummary.error(result.relativeError()))
                .line("cluster sizes", ApproximateSummary.describe(clusters));
    }
}
