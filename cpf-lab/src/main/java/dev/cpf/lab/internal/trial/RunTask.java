package dev.cpf.lab.internal.trial;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.run.RunOptions;
import dev.cpf.api.run.Scheduler;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.results.Point;
import dev.cpf.lab.internal.results.Row;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Catalogue;
import java.io.Serializable;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Does the runs that are still to do. A copy in another JVM finds its own parts there, and warms up again. */
public final class RunTask implements Scheduler.Task<RunTask.Result>, Serializable {
    private static final long serialVersionUID = 1;
    /** A study of many solvers warms up for no longer than one of this many, since they share most of their code. */
    private static final int MOST_WARM_UPS = 8;

    private final Plan plan;
    private final int[] runs;
    private transient @Nullable Catalogue catalogue;
    private transient boolean isWarm;

    /** A run that was abandoned was cut short, and must not be recorded. */
    public record Result(Row row, List<Point> curve, boolean wasAbandoned) implements Serializable {}

    public RunTask(Plan plan, int[] runs, Catalogue catalogue) {
        this.plan = plan;
        this.runs = runs;
        this.catalogue = catalogue;
    }

    @Override
    public Result run(int number, BooleanSupplier abandoned) {
        int run = runs[number];
        CurveRecorder curve = new CurveRecorder(plan.isTraced(run));
        Row row = attempt(run, warmCatalogue(abandoned), abandoned, curve);
        return new Result(row, curve.points(), abandoned.getAsBoolean());
    }

    private Row attempt(int run, Catalogue parts, BooleanSupplier stop, CurveRecorder curve) {
        try {
            Trial trial = Trial.prepare(plan, run, parts);
            RunOptions options = trial.resolved().runOptions();
            return trial.run(
                    run, options.withSeed(plan.startSeed(run)).withThreads(1).withCancellation(stop), curve);
        } catch (InvalidInputException e) {
            return Row.failed(run, String.valueOf(e.getMessage()));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return Row.failed(run, e.toString());
        }
    }

    /** Other threads wait here meanwhile, which leaves their cores to the JIT compiler. */
    private synchronized Catalogue warmCatalogue(BooleanSupplier abandoned) {
        if (catalogue == null) {
            catalogue = Plugins.discover(Thread.currentThread().getContextClassLoader());
        }
        int solvers = plan.solvers().size();
        for (int solver = 0; !isWarm && solver < solvers; solver++) {
            Stopwatch watch = new Stopwatch();
            double seconds = plan.warmUp() * Math.min(1, (double) MOST_WARM_UPS / solvers);
            BooleanSupplier isOver = () -> watch.seconds() >= seconds || abandoned.getAsBoolean();
            for (int run = solver; !isOver.getAsBoolean(); run = (run + solvers) % plan.runs()) {
                attempt(run, catalogue, isOver, new CurveRecorder(plan.isTraced(run)));
            }
        }
        isWarm = true;
        return catalogue;
    }
}
