package dev.cpf.solvers.approximate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.pipeline.Clock;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Symmetric nonnegative matrix factorization: rough descents from several starts, exchanges of columns to leave local minima,
 * and one accurate descent from the best. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>Listeners hear the relative error as the value of each iteration. While a large dense matrix is searched through its
 * leading eigenvectors, that is an estimate.
 */
public final class SymmetricNmf implements Approximator {
    static final int DEFAULT_DESCENT_ITERATIONS = 2000;
    static final double DEFAULT_LEAST_GAIN = 1e-7;

    private ApproximationMethod method = ApproximationMethod.QUASI_NEWTON;
    private OptionalInt starts = OptionalInt.empty();
    private OptionalInt exchanges = OptionalInt.empty();
    private int descentIterations = DEFAULT_DESCENT_ITERATIONS;
    private double leastGain = DEFAULT_LEAST_GAIN;
    private boolean sketches = true;

    private SymmetricNmf() {}

    /** The quasi-Newton method, with as many starts and exchanges as the size of the problem makes cheap. */
    public static SymmetricNmf defaults() {
        return new SymmetricNmf();
    }

    private SymmetricNmf with(Consumer<SymmetricNmf> change) {
        SymmetricNmf copy = new SymmetricNmf();
        copy.method = method;
        copy.starts = starts;
        copy.exchanges = exchanges;
        copy.descentIterations = descentIterations;
        copy.leastGain = leastGain;
        copy.sketches = sketches;
        change.accept(copy);
        return copy;
    }

    public SymmetricNmf withMethod(ApproximationMethod method) {
        return with(copy -> copy.method = method);
    }

    /** Independent starts. The first is spectral, and the others are random. */
    public SymmetricNmf withStarts(int starts) {
        requireAtLeast("starts", starts, 1);
        return with(copy -> copy.starts = OptionalInt.of(starts));
    }

    /** Attempts to improve the best factor by exchanging some of its columns. */
    public SymmetricNmf withExchanges(int exchanges) {
        requireAtLeast("exchanges", exchanges, 0);
        return with(copy -> copy.exchanges = OptionalInt.of(exchanges));
    }

    /** The iterations allowed to one descent. */
    public SymmetricNmf withDescentIterations(int descentIterations) {
        requireAtLeast("descent-iterations", descentIterations, 1);
        return with(copy -> copy.descentIterations = descentIterations);
    }

    /**
     * The last descent ends when five iterations gain less than this share of the squared error, or of the part of the squared
     * norm that the factor explains if that is less.
     */
    public SymmetricNmf withLeastGain(double leastGain) {
        requireAtLeast("least-gain", leastGain, 0);
        return with(copy -> copy.leastGain = leastGain);
    }

    /** Whether a large dense matrix may be searched through its leading eigenvectors. The last descent always uses all of it. */
    public SymmetricNmf withSketch(boolean sketches) {
        return with(copy -> copy.sketches = sketches);
    }

    private static void requireAtLeast(String name, Number value, int least) {
        if (!(value.doubleValue() >= least)) {
            throw new InvalidInputException(name + " must be at least " + least + ", not " + value);
        }
    }

    /** Tells the kernels the least work that the run takes. Compiling them for a job that ends before they do only slows it. */
    private static void announce(ApproximationProblem problem, Kernels kernels) {
        int order = problem.input().rows();
        if (problem.input() instanceof SparseMatrix sparse) {
            // A hundred iterations, in which an indexed multiply-add costs as much as six of a dense product.
            kernels.expect(600.0 * sparse.values().length * problem.columns());
        } else {
            kernels.expectProducts(10.0 * order * problem.columns() * Math.min(order, 1000));
        }
    }

    @Override
    public Approximation approximate(ApproximationProblem problem, RunOptions options) {
        Clock clock = new Clock(options);
        try (Team team = new Team(options.threads())) {
            LinearAlgebra algebra = new LinearAlgebra(Kernels.of(options.kernel()), team);
            announce(problem, algebra.kernels());
            Settings settings = new Settings(method, starts, exchanges, descentIterations, leastGain, sketches);
            return new Fitting(settings, problem, options, algebra, clock).run();
        }
    }
}
