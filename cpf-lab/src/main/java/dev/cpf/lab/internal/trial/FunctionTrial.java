package dev.cpf.lab.internal.trial;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.DescentState;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.lab.internal.plan.Judge;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Source;
import dev.cpf.lab.internal.results.Row;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.descent.Minimizing;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Minimizes a test function until the study's tightest accuracy is reached, so that costs compare like with like. The
 * first repeat has the standard start, and the others move each coordinate by up to a tenth of its size, or of 1.
 */
final class FunctionTrial implements Trial {
    private static final double SHAKE = 0.1;

    private final Resolved<Minimizer> resolved;
    private final Objective objective;
    private final double[] start;
    private final boolean byGradient;
    private final double first;
    private final double minimum;
    private final double accuracy;
    private long evaluations;
    private boolean isReached;

    FunctionTrial(Plan plan, int run, Source.Smooth source, Catalogue catalogue) {
        resolved = catalogue.resolve(Minimizing.job(), plan.configuration(run));
        TestProblem problem = source.problem(catalogue);
        objective = problem.objective();
        start = problem.start();
        RandomGenerator random = new SplittableRandom(plan.startSeed(run));
        for (int i = 0; plan.repeat(run) > 0 && i < start.length; i++) {
            start[i] += SHAKE * Math.max(1, Math.abs(start[i])) * (2 * random.nextDouble() - 1);
        }
        byGradient = plan.judge() == Judge.GRADIENT;
        first = byGradient ? Double.NaN : objective.evaluate(start, new double[start.length]);
        minimum = byGradient ? Double.NaN : highestMinimumBelow(first, problem);
        accuracy = Collections.min(plan.accuracies());
    }

    /** A descent cannot be blamed for a published local minimum. */
    private static double highestMinimumBelow(double value, TestProblem problem) {
        return problem.minima().stream()
                .filter(known -> known < value)
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new InvalidInputException("no minimum is known at this dimension, so no run could be"
                        + " judged; 'judge: gradient' at the top of the study needs none"));
    }

    @Override
    public Resolved<?> resolved() {
        return resolved;
    }

    @Override
    public Row run(int number, RunOptions options, CurveRecorder curve) {
        RunListener referee = new RunListener() {
            @Override
            public boolean wantsIterations() {
                return true;
            }

            @Override
            public void iterated(int attempt, Progress progress) {
                double error = byGradient ? largestEntry(progress, curve.wantsIterations()) : gap(progress.value());
                curve.add(error);
                isReached = error < accuracy;
            }
        };
        Objective counted = (point, gradient) -> {
            evaluations++;
            return objective.evaluate(point, gradient);
        };
        RunOptions refereed = options.withListener(referee)
                .withCancellation(() -> isReached || options.cancellation().getAsBoolean());
        isReached = errorAt(start) < accuracy;
        Stopwatch watch = new Stopwatch();
        Minimum end = resolved.solver().minimize(counted, start, refereed);
        double seconds = watch.seconds();
        double cpuSeconds = watch.cpuSeconds();
        return new Row(
                number,
                isReached ? "reached" : end.status().label(),
                errorAt(end.point()),
                Double.NaN,
                Double.NaN,
                (double) end.iterations(),
                (double) end.resets(),
                (double) evaluations,
                seconds,
                cpuSeconds,
                "",
                isReached ? "" : end.reason().message());
    }

    /**
     * The largest gradient entry, or the Euclidean norm above it: where the minimizer shows no more, or where that norm
     * already rules the accuracy out. The pass that this saves would count in the run's time.
     */
    private double largestEntry(Progress progress, boolean isPlotted) {
        boolean isNear = progress.gradientNorm() < 2 * Math.sqrt(start.length) * accuracy;
        return (isNear || isPlotted) && progress instanceof DescentState state
                ? state.gradientMaxNorm()
                : progress.gradientNorm();
    }

    private double errorAt(double[] point) {
        double[] gradient = new double[point.length];
        // An entry that the function does not write must not pass for zero.
        Arrays.fill(gradient, Double.NaN);
        double value = objective.evaluate(point.clone(), gradient);
        if (!byGradient) {
            return gap(value);
        }
        return Double.isFinite(value) ? Arrays.stream(gradient).map(Math::abs).reduce(0, Math::max) : Double.NaN;
    }

    private double gap(double value) {
        return Math.max(0, (value - minimum) / (first - minimum));
    }
}
