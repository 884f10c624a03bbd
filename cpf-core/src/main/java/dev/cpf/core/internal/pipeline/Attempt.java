package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunListener;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One numbered try at an instance. What it finds must follow from its random stream alone, unless it is stopped. */
public final class Attempt implements BooleanSupplier {
    private final Run run;
    private final Instance instance;
    private final int number;
    private final Team team;
    private final BooleanSupplier abandoned;
    private final RandomGenerator random;
    private @Nullable Candidate best;
    private @Nullable String refutation;
    private long iterations;
    private long restarts;

    Attempt(Run run, Instance instance, int number, Team team, BooleanSupplier abandoned) {
        this.run = run;
        this.instance = instance;
        this.number = number;
        this.team = team;
        this.abandoned = abandoned;
        random = run.random(number);
    }

    public int number() {
        return number;
    }

    public RandomGenerator random() {
        return random;
    }

    public RunListener listener() {
        return run.options().listener();
    }

    public Kernel kernel() {
        return run.options().kernel();
    }

    /** The kernels that were asked for, with the threads that this attempt may use. */
    public LinearAlgebra algebra() {
        return algebraFor(Double.POSITIVE_INFINITY);
    }

    /** For a one-off job of about this many multiply-adds. */
    public LinearAlgebra algebraFor(double work) {
        return run.algebraFor(work, team);
    }

    /** Once true, offer the best factor so far and return. It is cheap enough to ask in every iteration. */
    public boolean stopped() {
        return abandoned.getAsBoolean() || run.stopped();
    }

    @Override
    public boolean getAsBoolean() {
        return stopped();
    }

    /** Measures a nonnegative factor, which is not copied, and keeps it if it is the best. True if it is within the tolerance. */
    public boolean offer(DenseMatrix factor, String stage) {
        return keep(measure(factor, stage));
    }

    /** Measures a factor without keeping it. */
    public Candidate measure(DenseMatrix factor, String stage) {
        return run.measure(instance, factor, stage, team);
    }

    /** Keeps a measured factor if it is the best. True if it is within the tolerance. */
    public boolean keep(Candidate candidate) {
        best = Candidate.better(best, candidate);
        return candidate.isWithin(instance.tolerance());
    }

    /** Ends the whole search: no completely positive matrix is within the tolerance, for this reason. */
    public void refute(String reason) {
        refutation = reason;
    }

    public void addIterations(long count) {
        iterations += count;
    }

    public long iterations() {
        return iterations;
    }

    /** Counts a restart and tells the listener. */
    public void restarted() {
        restarts++;
        listener().restarted(number);
    }

    Outcome outcome() {
        return new Outcome(best == null ? List.of() : List.of(best), refutation, iterations, restarts, 1);
    }
}
