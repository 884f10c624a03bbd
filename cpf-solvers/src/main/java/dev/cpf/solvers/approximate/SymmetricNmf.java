package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.run.RunOptions;
import dev.cpf.baselines.internal.symmetric.Factors;
import dev.cpf.baselines.internal.symmetric.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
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

    /** Without a tolerance, a descent ends at this error, which is near what rounding allows. */
    private static final double EXACT = 1e-13;

    /** The search leaves the rest of the time limit to the last descent. */
    private static final double SEARCH_SHARE = 0.75;

    private static final double SMALL_GRADIENT = 1e-3;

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

    @Override
    public Approximation approximate(ApproximationProblem problem, RunOptions options) {
        Clock clock = new Clock(options);
        try (Team team = new Team(options.threads())) {
            LinearAlgebra algebra = new LinearAlgebra(Kernels.of(options.kernel()), team);
            Similarity a = Similarity.of(problem.input(), problem.normalizes(), algebra.kernels());
            List<String> warnings = new ArrayList<>();
            Approximation.Builder result = a.largest() == 0
                    ? Approximation.builder(
                                    a.matrix(), DenseMatrix.zeros(a.matrix().rows(), problem.columns()), 0)
                            .outcome(ApproximationOutcome.WITHIN_TOLERANCE)
                    : solve(a, problem, options, algebra, clock, warnings);
            result.isolatedNodes(a.isolated().cardinality());
            warnings.addAll(Warnings.about(result.build()));
            return result.warnings(warnings)
                    .kernel(algebra.kernels().kind())
                    .elapsed(clock.elapsed())
                    .build();
        }
    }

    private Approximation.Builder solve(
            Similarity a,
            ApproximationProblem problem,
            RunOptions options,
            LinearAlgebra algebra,
            Clock clock,
            List<String> warnings) {
        SymmetricOperator whole = a.operator();
        SymmetricOperator searched =
                sketches ? Subspace.sketch(whole, problem.columns(), Search.random(options, -1), algebra) : whole;
        Descender rough = new Descender(method, searched, a.largest(), options.listener());
        Goal goal = new Goal(problem.tolerance().orElse(EXACT), leastGain, descentIterations);
        BooleanSupplier searchIsOver = () -> clock.isPast(SEARCH_SHARE);
        Standings standings = new Search(rough, problem, goal, options, algebra, searchIsOver).run(starts, exchanges);
        Trial best = standings.best();
        boolean searchWasCut = !best.isSuccess() && searchIsOver.getAsBoolean();
        long iterations = standings.iterations();
        if (searched.cost() < whole.cost()) {
            Goal fair = new Goal(goal.error(), Math.max(leastGain, 1e-4), descentIterations);
            iterations += rough.descend(best.number(), best.factor(), fair, algebra, searchIsOver)
                    .iterations();
        }
        Descender exact = new Descender(method, whole, a.largest(), options.listener());
        Trial last = exact.descend(best.number(), best.factor(), goal, algebra, () -> clock.isPast(1));

        Tidying.clearUnservedComponents(a, last.factor(), algebra);
        DenseMatrix factor = Tidying.sortColumns(last.factor(), algebra);
        double squaredError = whole.squaredError(factor, algebra);
        double error = exact.relativeError(squaredError);
        ApproximationOutcome outcome = last.outcome();
        if (error <= goal.error()) {
            outcome = ApproximationOutcome.WITHIN_TOLERANCE;
        } else if (last.isSuccess() || outcome == ApproximationOutcome.STALLED) {
            outcome = isStationary(whole, factor, squaredError, algebra)
                    ? ApproximationOutcome.STATIONARY
                    : ApproximationOutcome.STALLED;
        }
        if (searchWasCut || outcome == ApproximationOutcome.OUT_OF_TIME) {
            warnings.add(
                    "the run was cut short by its time limit or a cancellation, so a longer one may find a lower error");
        }
        options.listener().improved(error, factor.columns());
        algebra.kernels().combine(a.unit(), factor.data(), 0, factor.data(), factor.data());
        return Approximation.builder(a.matrix(), factor, error)
                .outcome(outcome)
                .iterations(iterations + last.iterations())
                .starts(standings.attempts())
                .bestStart(best.number());
    }

    /** The projected gradient is small beside the most that a residual of this size could make it. */
    private static boolean isStationary(
            SymmetricOperator a, DenseMatrix factor, double squaredError, LinearAlgebra algebra) {
        double norm = Factors.projectedNorm(Tidying.gradient(a, factor, algebra).data(), factor.data());
        return norm <= SMALL_GRADIENT * Math.sqrt(Goal.stake(squaredError, a.squaredNorm())) * algebra.norm(factor);
    }
}
