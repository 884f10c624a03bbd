package dev.cpf.lab.functions;

import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.descent.Minimizing;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;

/** Minimizers with their own tests of convergence turned off, all on the same Java functions under one referee. */
final class Contestants {
    private Contestants() {}

    static List<OptionalInt> ours(List<TestProblem> problems, String... settings) {
        Configuration configuration =
                Configuration.parse(settings).overriddenBy(Configuration.parse("stop.gradient-norm=none"));
        Minimizer minimizer =
                Plugins.builtIn().resolve(Minimizing.job(), configuration).solver();
        // The scalar kernel rounds alike on every processor, so the counts can be reproduced.
        RunOptions options = RunOptions.defaults().withKernel(Kernel.SCALAR);
        return score(problems, (referee, start) -> minimizer.minimize(referee, start, options));
    }

    /** Polak-Ribiere with the default line search. Only its values are counted; its gradients are free. */
    static List<OptionalInt> commonsMath(List<TestProblem> problems) {
        return score(problems, (referee, start) -> {
            try {
                new NonLinearConjugateGradientOptimizer(
                                NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                                (iteration, before, after) -> false)
                        .optimize(
                                new ObjectiveFunction(x -> referee.evaluate(x, new double[x.length])),
                                new ObjectiveFunctionGradient(referee::freeGradient),
                                GoalType.MINIMIZE,
                                new InitialGuess(start),
                                MaxEval.unlimited());
            } catch (MathIllegalStateException gaveUp) {
                // Its line search has a budget of its own. The problem counts as unsolved.
                return;
            }
        });
    }

    /** SciPy's CG, in a Python process that asks this one for every value and gradient. */
    static List<OptionalInt> scipy(List<TestProblem> problems) throws IOException {
        String python = System.getenv().getOrDefault("CPF_PYTHON", "python3");
        Process process = new ProcessBuilder(python, "src/test/python/scipy_cg.py")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (DataOutputStream out = new DataOutputStream(process.getOutputStream());
                DataInputStream in = new DataInputStream(process.getInputStream())) {
            return score(problems, (referee, start) -> {
                try {
                    serve(referee, start, in, out);
                } catch (IOException broken) {
                    throw new UncheckedIOException(python + " with SciPy is needed", broken);
                }
            });
        } finally {
            process.destroy();
        }
    }

    private static void serve(Referee referee, double[] start, DataInputStream in, DataOutputStream out)
            throws IOException {
        double[] point = new double[start.length];
        double[] gradient = new double[start.length];
        send(out, 'S', start.length, start);
        while (in.readByte() == 'E') {
            for (int i = 0; i < point.length; i++) {
                point[i] = in.readDouble();
            }
            try {
                send(out, 'V', referee.evaluate(point, gradient), gradient);
            } catch (RuntimeException over) {
                out.writeByte('X');
                throw over;
            }
        }
    }

    private static void send(DataOutputStream out, char kind, double first, double[] rest) throws IOException {
        out.writeByte(kind);
        out.writeDouble(first);
        for (double number : rest) {
            out.writeDouble(number);
        }
        out.flush();
    }

    private static List<OptionalInt> score(List<TestProblem> problems, BiConsumer<Referee, double[]> contestant) {
        List<OptionalInt> scores = new ArrayList<>();
        for (TestProblem problem : problems) {
            Referee referee = new Referee(problem);
            scores.add(referee.score(() -> contestant.accept(referee, problem.start())));
        }
        return scores;
    }

    static long solved(List<OptionalInt> scores) {
        return scores.stream().filter(OptionalInt::isPresent).count();
    }

    /** The geometric mean of the ratio of evaluations, over the problems that both solve. */
    static double ratio(List<OptionalInt> ours, List<OptionalInt> theirs) {
        return Math.exp(IntStream.range(0, ours.size())
                .filter(i -> ours.get(i).isPresent() && theirs.get(i).isPresent())
                .mapToDouble(i ->
                        Math.log((double) ours.get(i).getAsInt() / theirs.get(i).getAsInt()))
                .average()
                .orElseThrow());
    }
}
