package dev.cpf.cli;

import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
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
import dev.cpf.solvers.Factoring;
import dev.cpf.solvers.config.Resolved;
import java.io.IOException;

/** {@code cpf factor}. */
final class FactorCommand implements Command {
    static final Option FROM_FACTOR =
            Option.flag("--from-factor", "FILE is any real W, and A is W W'. A is never formed.");

    private static final Option OUTPUT =
            Option.output("OUT", "Write B as .csv, .tsv, .mtx, .npy, .npz or .mat. With --samples, OUT is a folder.");
    private static final Option COLUMNS = Option.setting(
            "--columns", "N|min", "Exactly N columns, or the fewest found in time (default: widen from the rank).");
    private static final Option TOLERANCE =
            Option.setting("--tolerance", "T", "Bound on the relative and the scaled error (default 1e-12).");
    private static final Option SAMPLES = Option.setting("--samples", "N", "Find N different factors.");

    @Override
    public Syntax syntax() {
        return Syntax.of("Find B >= 0 with A = B B', and measure its error.")
                .add(
                        MatrixInput.FILE,
                        OUTPUT,
                        FROM_FACTOR,
                        COLUMNS,
                        TOLERANCE,
                        SAMPLES,
                        SecondOrderOption.FLAG,
                        Report.OPTION)
                .add(SolverOptions.ALL)
                .add(SparkOption.SPARK)
                .add(MatrixInput.OPTIONS)
                .notes(
                        "Examples:",
                        "  cpf factor A.csv -o B.csv",
                        "  cpf factor A.csv --columns min --time-limit 10",
                        "  cpf factor W.npy --from-factor --solver repm --set direction=prp-plus --json");
    }

    @Override
    public boolean computesOnlyInSession() {
        return true;
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        try (Session<Factorizer> session = Session.open(invocation, Factoring.job())) {
            Resolved<Factorizer> resolved = session.resolved();
            int samples = resolved.arguments().integer("samples");
            FactorOutput output = FactorOutput.checked(invocation, OUTPUT, invocation.has(SAMPLES) || samples > 1);
            Report report = new Report(invocation);
            MatrixFile file = readMatrix(invocation);
            FactorProblem problem = Factoring.configure(problem(invocation, file), resolved);

            Factorization result = SparkOption.factor(invocation, resolved, problem, session.start(report.listener()));

            for (String warning : result.warnings()) {
                invocation.warn(warning);
            }
            Outcome outcome = FactorSummary.of(result, resolved.name(), samples);
            output.write(result, file.labels(), outcome);
            SecondOrderOption.report(invocation, problem, result, resolved, outcome);
            if (report.isWanted()) {
                report.write(ResultPage.of(problem, result), file, resolved, outcome);
            }
            return session.finish(outcome);
        }
    }

    static MatrixFile readMatrix(Invocation invocation) {
        ReadOptions options = MatrixInput.options(invocation)
                .rectangular(invocation.has(FROM_FACTOR))
                .build();
        return MatrixInput.read(invocation, MatrixInput.FILE, options);
    }

    static FactorProblem problem(Invocation invocation, MatrixFile file) {
        return (invocation.has(FROM_FACTOR) ? FactorProblem.ofRoot(file.matrix()) : FactorProblem.of(file.matrix()))
                .withRounding(file.rounding());
    }
}
