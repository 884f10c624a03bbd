package dev.cpf.cli;

import dev.cpf.api.approximate.Nearest;
import dev.cpf.api.approximate.NearestProblem;
import dev.cpf.api.approximate.NearestSolver;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.MatrixInput;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Session;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.cli.frame.Text;
import dev.cpf.io.MatrixFile;
import dev.cpf.io.MatrixFiles;
import dev.cpf.lab.page.ResultPage;
import dev.cpf.solvers.approximate.Nearing;
import dev.cpf.solvers.config.Resolved;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code cpf nearest}. */
final class NearestCommand implements Command {
    private static final Option OUTPUT = Option.output("OUT", "Write B as .csv, .tsv, .mtx, .npy or .mat.");
    private static final Option PRODUCT = Option.value("--matrix", "OUT", "Write the nearest matrix B B' itself.");
    private static final Option GAP =
            Option.setting("--gap", "G", "Stop once the error is within this share of its lower bound.");

    @Override
    public Syntax syntax() {
        return Syntax.of("Find the completely positive matrix B B' nearest to A, and bound its distance from below.")
                .add(MatrixInput.FILE, OUTPUT, PRODUCT, GAP, Report.OPTION)
                .add(SolverOptions.ALL)
                .add(MatrixInput.OPTIONS)
                .notes("Example:", "  cpf nearest estimate.csv -o B.csv --report page.html");
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        try (Session<NearestSolver> session = Session.open(invocation, Nearing.job())) {
            Resolved<NearestSolver> resolved = session.resolved();
            FactorOutput output = FactorOutput.checked(invocation, OUTPUT, false);
            Optional<Path> product = invocation.matrixOutput(PRODUCT);
            Report report = new Report(invocation);
            MatrixFile file = MatrixInput.read(
                    invocation,
                    MatrixInput.FILE,
                    MatrixInput.options(invocation).build());
            Nearest result = resolved.solver()
                    .nearest(
                            NearestProblem.of(file.matrix()).withRounding(file.rounding()),
                            session.start(report.listener()));
            result.warnings().forEach(invocation::warn);

            Outcome outcome = summary(result);
            output.write(List.of(result.factor()), file.labels(), outcome);
            if (product.isPresent()) {
                MatrixFiles.write(product.get(), result.product(), file.labels());
                outcome.put("matrix", product.get().toString()).line("Wrote B B' to " + product.get());
            }
            if (report.isWanted()) {
                report.write(ResultPage.of(result), file, resolved, outcome);
            }
            return session.finish(outcome);
        }
    }

    private static Outcome summary(Nearest result) {
        String excess = result.lowerBound() == 0
                ? ""
                : "; the error is at most " + Math.ceil(1e4 * (result.relativeError() / result.lowerBound() - 1)) / 100
                        + "% above the least possible";
        BigDecimal shownBound = new BigDecimal(result.lowerBound(), new MathContext(6, RoundingMode.DOWN));
        return Outcome.of("approximated", Exit.DONE)
                .put("order", result.order())
                .put("columns", result.columns())
                .put("relativeError", result.relativeError())
                .put("lowerBound", result.lowerBound())
                .put("outcome", result.outcome().label())
                .put("iterations", result.iterations())
                .put("seconds", result.elapsed().toNanos() / 1e9)
                .put("kernel", result.kernel().label())
                .line("approximated: A ~ B B' with B >= 0")
                .line("matrix", "order " + result.order())
                .line("columns", Integer.toString(result.columns()))
                .line(
                        "relative error",
                        ApproximateSummary.error(result.relativeError()) + " ("
                                + result.outcome().label() + ")")
                .line("lower bound", shownBound.toString().replace('E', 'e') + excess)
                .line("work", Text.count(result.iterations(), "iteration") + ", " + Text.seconds(result.elapsed()));
    }
}
