package dev.cpf.solvers;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.approximate.Nearest;
import dev.cpf.api.approximate.NearestProblem;
import dev.cpf.api.approximate.NearestSolver;
import dev.cpf.api.approximate.Placement;
import dev.cpf.api.approximate.PlacementProblem;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.proof.Answer;
import dev.cpf.proof.Prover;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.solvers.approximate.Approximating;
import dev.cpf.solvers.approximate.Nearing;
import dev.cpf.solvers.approximate.Placing;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.descent.Minimizing;
import dev.cpf.solvers.observe.Listeners;
import dev.cpf.solvers.observe.Metrics;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The entry point: factors, approximates or certifies a matrix, or minimizes a function, with a solver that is chosen by
 * configuration. Immutable, so many threads can share one. Interrupting the calling thread ends a run with its best
 * result so far.
 *
 * <p>Settings are the command line's keys, written {@code key=value}. They are checked before any work, and a mistake
 * in them or in the input is a {@link dev.cpf.api.InvalidInputException}.
 */
public final class Cpf {
    private final Catalogue catalogue;
    private final Configuration configuration;
    private final RunOptions shared;
    private final @Nullable MeterRegistry registry;

    private Cpf(Catalogue catalogue, Configuration configuration, RunOptions shared, @Nullable MeterRegistry registry) {
        this.catalogue = catalogue;
        this.configuration = configuration;
        this.shared = shared;
        this.registry = registry;
    }

    /** Finds {@code B >= 0} with A = B B'. */
    public static Factorization factor(double[][] a, String... settings) {
        return factor(DenseMatrix.of(a), settings);
    }

    /** Finds {@code B >= 0} with A = B B'. */
    public static Factorization factor(Matrix a, String... settings) {
        return of(Configuration.parse(settings)).solve(FactorProblem.of(a));
    }

    /** Finds the {@code B >= 0} with this many columns that brings B B' nearest to A. */
    public static Approximation approximate(Matrix a, int columns, String... settings) {
        return of(Configuration.parse(settings)).solve(ApproximationProblem.of(a, columns));
    }

    /** Proves that A, taken as exactly these doubles, is or is not completely positive. */
    public static Answer certify(double[][] a, String... settings) {
        return certify(DenseMatrix.of(a), settings);
    }

    /** Proves that A, taken as exactly these doubles, is or is not completely positive. */
    public static Answer certify(Matrix a, String... settings) {
        return certify(ExactMatrix.of(a), settings);
    }

    /** Proves that A is or is not completely positive. */
    public static Answer certify(ExactMatrix a, String... settings) {
        return of(Configuration.parse(settings)).prove(a, Rounding.NONE);
    }

    /** The same, with the columns chosen by held-out pairs unless a setting gives them. An entry that is NaN is unknown. */
    public static Approximation approximate(Matrix a, String... settings) {
        return of(Configuration.parse(settings)).solve(ApproximationProblem.of(a));
    }

    /** Finds the completely positive matrix nearest to A, as a factor, and a lower bound on its distance. */
    public static Nearest nearest(Matrix a, String... settings) {
        return of(Configuration.parse(settings)).solve(NearestProblem.of(a));
    }

    /** Finds the rows that new items would have in a fitted factor, from their similarities to its items. */
    public static Placement place(Matrix rows, Matrix factor, String... settings) {
        return of(Configuration.parse(settings)).solve(PlacementProblem.of(rows, factor));
    }

    /** Minimizes a smooth function from {@code start}, which is not modified. */
    public static Minimum minimize(Objective objective, double[] start, String... settings) {
        return of(Configuration.parse(settings)).solve(objective, start);
    }

    /** With the built-in parts, and those of plug-ins on the class path. */
    public static Cpf of(Configuration configuration) {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return of(configuration, Plugins.discover(context == null ? Cpf.class.getClassLoader() : context));
    }

    public static Cpf of(Configuration configuration, Catalogue catalogue) {
        return new Cpf(catalogue, configuration, RunOptions.defaults(), null);
    }

    /** The default is every processor. The result does not depend on it. */
    public Cpf withThreads(int threads) {
        return new Cpf(catalogue, configuration, shared.withThreads(threads), registry);
    }

    /** Adds a listener to those it has. */
    public Cpf withListener(RunListener listener) {
        return new Cpf(
                catalogue, configuration, shared.withListener(Listeners.both(shared.listener(), listener)), registry);
    }

    /** A run returns its best result soon after this turns true. */
    public Cpf withCancellation(BooleanSupplier cancellation) {
        return new Cpf(catalogue, configuration, shared.withCancellation(cancellation), registry);
    }

    /** Records every run on this registry, as {@link Metrics} describes. */
    public Cpf withMetrics(MeterRegistry meters) {
        return new Cpf(catalogue, configuration, shared, meters);
    }

    /** Factors. Columns, tolerance and samples that the configuration sets win over the problem's. */
    public Factorization solve(FactorProblem problem) {
        return Configured.factorizer(catalogue.resolve(Factoring.job(), configuration), registry)
                .factor(problem, shared);
    }

    /** Approximates. Columns, tolerance and normalization that the configuration sets win over the problem's. */
    public Approximation solve(ApproximationProblem problem) {
        return Configured.approximator(catalogue.resolve(Approximating.job(), configuration), registry)
                .approximate(problem, shared);
    }

    /** Finds the nearest completely positive matrix. */
    public Nearest solve(NearestProblem problem) {
        Resolved<NearestSolver> resolved = catalogue.resolve(Nearing.job(), configuration);
        return new Configured(resolved, registry)
                .run(
                        shared,
                        options -> resolved.solver().nearest(problem, options),
                        result -> result.outcome().label(),
                        Nearest::elapsed);
    }

    /** Places new items. */
    public Placement solve(PlacementProblem problem) {
        Resolved<Approximator> resolved = catalogue.resolve(Approximating.job(), configuration);
        return new Configured(resolved, registry)
                .run(
                        shared,
                        options -> Placing.place(Placing.configure(problem, resolved), options),
                        result -> result.unplacedRows() == 0 ? "placed" : "not-found",
                        Placement::elapsed);
    }

    /** Minimizes from {@code start}, which is not modified. */
    public Minimum solve(Objective objective, double[] start) {
        return Configured.minimizer(catalogue.resolve(Minimizing.job(), configuration), registry)
                .minimize(objective, start, shared);
    }

    /**
     * Certifies. If A is asymmetric by no more than rounding, the answer is about the exact (A + A') / 2 and warns of it.
     *
     * @param rounding how far the entries may be from those that were meant, which only adds warnings
     */
    public Answer prove(ExactMatrix a, Rounding rounding) {
        Resolved<Factorizer> resolved = catalogue.resolve(Certifying.job(), configuration);
        boolean isSymmetric = a.isSymmetric();
        ExactMatrix symmetric = isSymmetric ? a : Prover.symmetrize(a, rounding);
        Answer answer = new Configured(resolved, registry)
                .run(
                        shared,
                        options -> new Prover(resolved.solver()).prove(symmetric, rounding, options),
                        result -> result.verdict().label(),
                        Answer::elapsed);
        return isSymmetric
                ? answer
                : answer.withWarning("A is asymmetric by rounding, so the verdict is about the exact (A + A') / 2");
    }
}
