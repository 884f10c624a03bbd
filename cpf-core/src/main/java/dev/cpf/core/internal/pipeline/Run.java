package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.root.PresumedRoot;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of a solver: its clock, its threads and its listener. Only the calling thread may start races. */
public final class Run implements BooleanSupplier {
    /** Up to this many multiply-adds, plain loops finish before a fresh JVM has compiled the vector kernels. */
    private static final double SCALAR_WORK = 3e6;
    /** From this many multiply-adds an iteration, the threads share each product and attempts take turns. */
    private static final double TEAM_WORK = 2e6;

    /** Most runs end in their first attempt, and sooner if a spare one does not take the core that the JIT needs. */
    public static final Duration HEAD_START = Duration.ofMillis(250);

    private final RunOptions options;
    private final Team team;
    private final Clock clock;
    private final boolean isPart;
    private final AtomicReference<Kernel> loadedKernel;
    private volatile @Nullable PresumedRoot presumed;
    private double lowestError = Double.POSITIVE_INFINITY;
    private int fewestColumns = Integer.MAX_VALUE;

    Run(RunOptions options, Team team) {
        this(options, team, new Clock(options), false, new AtomicReference<>());
    }

    private Run(RunOptions options, Team team, Clock clock, boolean isPart, AtomicReference<Kernel> loadedKernel) {
        this.loadedKernel = loadedKernel;
        this.options = options;
        this.team = team;
        this.clock = clock;
        this.isPart = isPart;
    }

    /** A run on the same clock for a piece of the work, with its own random streams. It always runs all its attempts. */
    public Run part(int number) {
        return new Run(options.withSeed(random(-1 - number).nextLong()), team, clock, true, loadedKernel);
    }

    /** Until this is called with null, this root measures the factors, and stops the run if it proves wrong. */
    void presume(@Nullable PresumedRoot root) {
        presumed = root;
    }

    public RunOptions options() {
        return options;
    }

    /** The kernels that were asked for, with all the threads. */
    public LinearAlgebra algebra() {
        return algebraFor(Double.POSITIVE_INFINITY, team);
    }

    /** The kernels that the run used, or would have if its work had been large enough to load them. */
    Kernel kernelInForce() {
        Kernel loaded = loadedKernel.get();
        return loaded != null ? loaded : Kernels.hasVectorModule() ? options.kernel() : Kernel.SCALAR;
    }

    /** For a one-off job of about this many multiply-adds. */
    public LinearAlgebra algebraFor(double work) {
        return algebraFor(work, team);
    }

    LinearAlgebra algebraFor(double work, Team workers) {
        if (work <= SCALAR_WORK) {
            return new LinearAlgebra(Kernels.of(Kernel.SCALAR), workers);
        }
        Kernels kernels = Kernels.of(options.kernel());
        loadedKernel.set(kernels.kind());
        kernels.expectProducts(Double.isFinite(work) ? work : 0);
        return new LinearAlgebra(kernels, workers);
    }

    /** Whether the time is up, or the run was cancelled or interrupted. */
    public boolean stopped() {
        PresumedRoot root = presumed;
        return clock.isPast(1) || (root != null && root.isWrong());
    }

    @Override
    public boolean getAsBoolean() {
        return stopped();
    }

    /** For a problem of its own inside this run: its own seed, the time that is left, and no listener. */
    public RunOptions optionsOfPart(int number, int threads) {
        Duration left = options.timeLimit().minus(elapsed());
        return RunOptions.defaults()
                .withSeed(random(-1 - number).nextLong())
                .withKernel(options.kernel())
                .withThreads(threads)
                .withTimeLimit(left.compareTo(Duration.ZERO) > 0 ? left : Duration.ofNanos(1))
                .withCancellation(this);
    }

    /** Saves this share of the time limit for work that follows the next call. */
    public void keepBack(double share) {
        clock.keepBack(share);
    }

    boolean isOutOfTime() {
        return clock.isOutOfTime();
    }

    Duration elapsed() {
        return clock.elapsed();
    }

    SplittableRandom random(int number) {
        return random(options.seed(), number);
    }

    /** The stream of the given attempt, whatever thread or machine runs it. Negative numbers are for other work. */
    public static SplittableRandom random(long seed, int number) {
        return new SplittableRandom(new SplittableRandom(new SplittableRandom(seed).nextLong() + number).nextLong());
    }

    public Candidate measure(Instance instance, DenseMatrix factor, String stage) {
        return measure(instance, factor, stage, team);
    }

    Candidate measure(Instance instance, DenseMatrix factor, String stage, Team workers) {
        double width = factor.columns() + instance.rank();
        double work = instance.order()
                * (instance.matrix() == null ? 4 * width * width : (double) instance.order() * factor.columns());
        PresumedRoot root = presumed;
        LinearAlgebra algebra = algebraFor(work, workers);
        Candidate candidate = root == null
                ? instance.measure(factor, stage, algebra)
                : new Candidate(
                        factor,
                        root.measure(instance.withZeroRows(Instance.nonnegative(factor, stage)), algebra, this),
                        stage);
        if (!isPart) {
            announce(candidate, instance.tolerance());
        }
        return candidate;
    }

    synchronized void announce(Candidate candidate, double tolerance) {
        int columns = candidate.factor().columns();
        boolean isExact = candidate.isWithin(tolerance);
        if (isExact ? columns < fewestColumns : candidate.errors().relative() < lowestError) {
            lowestError = isExact ? 0 : candidate.errors().relative();
            fewestColumns = isExact ? columns : fewestColumns;
            options.listener().improved(candidate.errors().relative(), columns);
        }
    }

    /**
     * Runs attempts 0 to {@code count - 1} until the instance has its factors. The lowest-numbered successes win, so the
     * result does not depend on the threads.
     */
    public Outcome race(Instance instance, int count, Consumer<Attempt> body) {
        return race(instance, count, (double) instance.order() * instance.rank() * instance.width(0), HEAD_START, body);
    }

    /** The same, for a method whose iterations cost this many multiply-adds, and whose first attempt runs alone so long. */
    public Outcome race(
            Instance instance, int count, double iterationWork, Duration headStart, Consumer<Attempt> body) {
        boolean isSingle =
                !isPart && instance.samples() == 1 && options.onlyAttempt().isPresent();
        int first = isSingle ? options.onlyAttempt().getAsInt() : 0;
        if (first >= count) {
            return Outcome.EMPTY;
        }
        int wanted = isSingle ? 1 : count;
        boolean sharesProducts = wanted == 1 || (iterationWork >= TEAM_WORK && instance.samples() == 1);
        Race race = new Race(this, instance, first, sharesProducts ? team : Team.serial(), body);
        return race.run(wanted, sharesProducts ? 1 : options.threads(), headStart);
    }
}
