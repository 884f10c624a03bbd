package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.exterior.Start;
import dev.cpf.core.internal.fit.DescentReport;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.FactorMethod;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Run;
import java.util.function.DoubleSupplier;

/** Runs a rival's descents as the pipeline's attempts. Only a measured error counts as success. */
record BaselineMethod(String name, Rival rival, Start start, long descentIterations, int attempts)
        implements FactorMethod {
    /** The most that a descent gets while there are wider factors to try, as for the exterior point method. */
    private static final long WIDENING_ITERATIONS = 50_000;

    @Override
    public Outcome solve(Instance instance, Run run) {
        Root root = Root.of(instance.root(), run.algebra());
        try {
            return race(instance, run, root, rival.prepare(root, run.algebra().until(run)));
        } catch (Stopped e) {
            return Outcome.EMPTY;
        }
    }

    private Outcome race(Instance instance, Run run, Root root, Rival.Prepared prepared) {
        int widenings = instance.widenings();
        int count = (int) Math.min(Integer.MAX_VALUE, widenings + (long) attempts * instance.samples());
        return run.race(instance, count, attempt -> {
            int number = attempt.number();
            Rival.Launch launch = new Rival.Launch(
                    attempt,
                    instance.rank(),
                    instance.width(number),
                    start == Start.IDENTITY && number == 0,
                    instance.tolerance());
            long limit = number < widenings ? Math.min(WIDENING_ITERATIONS, descentIterations) : descentIterations;
            DescentReport report = new DescentReport(attempt.listener(), number);
            Rival.Iteration iteration;
            try {
                iteration = prepared.begin(launch);
            } catch (Stopped e) {
                return;
            }
            report.ended(descend(iteration, root, launch, limit, report), iteration.value());
            attempt.addIterations(report.iteration());
        });
    }

    private String descend(
            Rival.Iteration iteration, Root root, Rival.Launch launch, long limit, DescentReport report) {
        Attempt attempt = launch.attempt();
        DoubleSupplier gradientNorm = iteration::gradientNorm;
        double worthMeasuring = launch.tolerance();
        while (true) {
            String ending = iteration.ending();
            if (ending == null && report.iteration() >= limit) {
                ending = "iteration-limit";
            } else if (ending == null && attempt.stopped()) {
                ending = "stopped";
            }
            if (ending != null || iteration.errorEstimate() < worthMeasuring) {
                DenseMatrix factor = iteration.factor();
                attempt.algebra().kernels().combine(root.unit(), factor.data(), 0, factor.data(), factor.data());
                if (attempt.offer(factor, name)) {
                    return "converged";
                }
                if (ending != null) {
                    return ending;
                }
                worthMeasuring = 0.7 * iteration.errorEstimate();
            }
            try {
                iteration.step();
            } catch (Stopped e) {
                // The next turn sees the signal too, and offers what there is.
                continue;
            }
            report.iterated(iteration.value(), gradientNorm);
        }
    }
}
