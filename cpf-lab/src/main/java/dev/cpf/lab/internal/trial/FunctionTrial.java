package dev.cpf.lab.internal.trial;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Source;
import dev.cpf.lab.internal.results.Row;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.descent.Minimizing;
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
        first = valueAt(start);
        // A descent cannot be blamed for a published local minimum, so the highest one below the start counts.
        minimum = problem.minima().stream()
                .filter(known -> known < first)
                .max(Comparator.naturalOrder())
                .orElseThrow(() ->
                        new InvalidInputException("no minimum is known at this dimension, so no run could be judged"));
        accuracy = Collections.min(plan.accuracies());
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
                curve.add(gap(progress.value()));
                isReached = gap(progress.value()) < accuracy;
            }
        };
        Objective counted = (point, gradient) -> {
            evaluations++;
            return objective.evaluate(point, gradient);
        };
        RunOptions refereed = options.withListener(referee)
                .withCancellation(() -> isReached || options.cancellation().getAsBoolean());
        Stopwatch watch = new Stopwatch();
        Minimum end = resolved.solver().minimize(counted, start, refereed);
        double seconds = watch.seconds();
        double cpuSeconds = watch.cpuSeconds();
        return new Row(
                number,
                isReached ? "reached" : end.status().label(),
                gap(valueAt(end.point())),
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

    private double valueAt(double[] point) {
        return objective.evaluate(point, new double[point.length]);
    }

    private double gap(double value) {
        return Math.max(0, (value - minimum) / (first - minimum));
    }
}
