package dev.cpf.cli;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.StopReason;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.cli.frame.Caller;
import dev.cpf.cli.frame.Command;
import dev.cpf.cli.frame.Exit;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.cli.frame.Session;
import dev.cpf.cli.frame.SolverOptions;
import dev.cpf.cli.frame.Syntax;
import dev.cpf.cli.frame.Text;
import dev.cpf.io.MatrixFiles;
import dev.cpf.lab.functions.CutestFunction;
import dev.cpf.lab.functions.TestFunction;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.lab.functions.TestProblems;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.descent.Minimizing;
import dev.cpf.solvers.diagnostics.GradientCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code cpf minimize}. */
final class MinimizeCommand implements Command {
    private static final Option PROBLEM =
            Option.positional("PROBLEM", "A function's name, or its number from 1 to 35.");
    private static final Option DIMENSION =
            Option.value("--dimension", "N", "The number of variables, where it is free.");
    private static final Option PARAMETER = Option.value(
                    "--parameter", "KEY=VALUE", "A parameter of a plug-in's function. Repeatable.")
            .repeatable();
    private static final Option START_SCALE =
            Option.setting("--start-scale", "C", "Start at C times the standard start (default 1).");
    private static final Option OUTPUT = Option.output("OUT", "Write the last point as one column of a matrix file.");
    private static final Option CHECK =
            Option.flag("--check-gradient", "Also hold the gradient against differences, at the start.");

    /** A longer point goes only to the file. */
    private static final int LONGEST_SHOWN = 100;

    private static final int NAMES_IN_A_ROW = 7;

    @Override
    public Syntax syntax() {
        List<String> notes =
                new ArrayList<>(List.of("Problems (More, Garbow and Hillstrom), with their default dimensions:"));
        for (TestFunction function : TestFunction.values()) {
            notes.add("  " + Text.padded(String.valueOf(function.number()), 4) + Text.padded(function.label(), 28)
                    + function.defaultDimension());
        }
        notes.addAll(List.of("", "Scalable problems (CUTEst), with 1000 variables by default:"));
        List<String> scalable = Arrays.stream(CutestFunction.values())
                .map(function -> Text.padded(function.label(), 10))
                .toList();
        for (int i = 0; i < scalable.size(); i += NAMES_IN_A_ROW) {
            notes.add("  "
                    + String.join("", scalable.subList(i, Math.min(i + NAMES_IN_A_ROW, scalable.size())))
                            .strip());
        }
        notes.addAll(List.of(
                "",
                "Examples:",
                "  cpf minimize rosenbrock",
                "  cpf minimize bdqrtic --dimension 10000 --solver lbfgs --set stop.gradient-max-norm=1e-6",
                "  cpf minimize wood --set direction=hager-zhang --set line-search=more-thuente --trace wood.csv"));
        return Syntax.of("Minimize a standard test function with any parts.")
                .add(PROBLEM, DIMENSION, PARAMETER, START_SCALE, OUTPUT, CHECK)
                .add(SolverOptions.ALL)
                .notes(notes.toArray(new String[0]));
    }

    @Override
    public Outcome run(Invocation invocation) throws IOException {
        Job<Minimizer> job = Minimizing.job().with(Parameter.real("start-scale", 1, "multiple of the standard start"));
        try (Session<Minimizer> session = Session.open(invocation, job)) {
            Optional<Path> output = invocation.matrixOutput(OUTPUT);
            // A start that the caller sent stands for the caller's own function.
            Optional<Matrix> sent = invocation.sentMatrix(PROBLEM);
            Optional<Caller> owner = invocation.caller().filter(caller -> sent.isPresent());
            String function = owner.isPresent()
                    ? "the caller's function"
                    : TestProblems.label(invocation.required(PROBLEM), session.catalogue());
            TestProblem problem = owner.isPresent()
                    ? TestProblem.of(
                            owner.get().objective(),
                            sent.orElseThrow().toDense().data())
                    : TestProblems.build(function, parameters(invocation).asMap(), session.catalogue());
            double[] start = problem.start();
            double scale = session.resolved().arguments().real("start-scale");
            Arrays.setAll(start, i -> scale * start[i]);
            Optional<GradientCheck> check = invocation.has(CHECK)
                    ? Optional.of(GradientCheck.of(problem.objective(), start))
                    : Optional.empty();

            RunOptions options = session.start(owner.map(Caller::listener).orElse(RunListener.NONE));
            Minimum end = session.resolved().solver().minimize(problem.objective(), start, options);

            DenseMatrix point = DenseMatrix.wrap(start.length, 1, end.point());
            Outcome outcome = summary(function, problem, end).attach("point", point);
            check.ifPresent(
                    done -> outcome.put("gradientCheck", done.verdict().name().toLowerCase(Locale.ROOT))
                            .line("gradient check", done.toString()));
            if (output.isPresent()) {
                MatrixFiles.write(output.get(), point);
                outcome.put("output", output.get().toString())
                        .line("written to", output.get().toString());
            }
            return session.finish(outcome);
        }
    }

    private static Configuration parameters(Invocation invocation) {
        Configuration given = Configuration.parse(invocation.texts(PARAMETER).toArray(new String[0]));
        return invocation.has(DIMENSION)
                ? given.with(
                        TestProblems.DIMENSION, invocation.integer(DIMENSION).orElseThrow())
                : given;
    }

    private static Outcome summary(String function, TestProblem problem, Minimum end) {
        StopReason reason = end.reason();
        Outcome outcome = Outcome.of(end.outcome(), reason.isConvergence() ? Exit.DONE : Exit.NO_ANSWER)
                .put("problem", function)
                .put("dimension", problem.dimension())
                .put("value", end.value())
                .put("gradientNorm", end.gradientNorm())
                .put("knownMinima", problem.minima())
                .put("iterations", end.iterations())
                .put("evaluations", end.evaluations())
                .put("resets", end.resets())
                .put("rule", reason.rule())
                .put("reason", reason.message())
                .put("seconds", end.elapsed().toNanos() / 1e9)
                .line(end.outcome() + ": " + reason.message())
                .line("problem", function + ", " + Text.count(problem.dimension(), "variable"))
                .line("value", String.valueOf(end.value()))
                .line("gradient norm", Text.scientific(end.gradientNorm()));
        if (!problem.minima().isEmpty()) {
            outcome.line(
                    "known minima",
                    problem.minima().stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
        if (problem.dimension() <= LONGEST_SHOWN) {
            outcome.put("point", Arrays.stream(end.point()).boxed().toList());
        }
        return outcome.line(
                "work",
                Text.count(end.iterations(), "iteration") + ", " + Text.count(end.evaluations(), "evaluation") + ", "
                        + Text.count(end.resets(), "reset") + " in " + Text.seconds(end.elapsed()));
    }
}
