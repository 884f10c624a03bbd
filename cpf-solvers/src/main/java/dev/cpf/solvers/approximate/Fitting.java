package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.pipeline.Clock;
import dev.cpf.core.internal.pipeline.Run;
import java.util.random.RandomGenerator;

/** One run on a matrix that is not zero: the search, the last descent, and the measured result. */
final class Fitting {

    /** The search leaves the rest of the time limit to the last descent. */
    private static final double SEARCH_SHARE = 0.75;

    private static final double SMALL_GRADIENT = 1e-3;

    private final Settings settings;
    private final Similarity a;
    private final ApproximationProblem problem;
    private final RunOptions options;
    private final LinearAlgebra algebra;
    private final Clock clock;
    private final Goal goal;
    private int attempts;
    private boolean wasCut;

    Fitting(
            Settings settings,
            Similarity a,
            ApproximationProblem problem,
            RunOptions options,
            LinearAlgebra algebra,
            Clock clock) {
        this.settings = settings;
        this.a = a;
        this.problem = problem;
        this.options = options;
        this.algebra = algebra;
        this.clock = clock;
        goal = new Goal(problem.tolerance().orElse(Goal.EXACT), settings.leastGain(), settings.descentIterations());
    }

    Approximation.Builder run() {
        int columns = problem.columns();
        SymmetricOperator whole = a.operator();
        RandomGenerator random = Run.random(options.seed(), -1);
        boolean sketches = settings.sketches() && Subspace.sketchPays(whole, columns);
        Subspace leading = sketches
                ? Subspace.forSketch(whole, columns, random, algebra, this::searchIsOver)
                : Subspace.forStart(whole, columns, random, algebra, this::searchIsOver);
        DenseMatrix spectral = SpectralStart.of(leading, columns, random, algebra, this::searchIsOver);
        return measure(descend(whole, sketches ? leading.sketch(whole, algebra) : whole, spectral));
    }

    /** Whether the time limit or a cancellation ended some part of the run early. */
    boolean wasCut() {
        return wasCut;
    }

    private boolean searchIsOver() {
        return clock.isPast(SEARCH_SHARE);
    }

    private Trial descend(SymmetricOperator whole, SymmetricOperator searched, DenseMatrix spectral) {
        Descender rough = new Descender(settings.method(), searched, a.largest(), options.listener());
        Standings standings = new Search(rough, problem, goal, options, algebra, this::searchIsOver)
                .run(spectral, settings.starts(), settings.exchanges());
        Trial best = standings.best();
        attempts = standings.attempts();
        wasCut = !best.isSuccess() && searchIsOver();
        long iterations = standings.iterations();
        if (searched.cost() < whole.cost()) {
            // What the search left unfinished is cheaper to finish on the sketch.
            Goal fair = new Goal(goal.error(), Math.max(goal.leastGain(), Search.ROUGH_GAIN), goal.iterations());
            iterations += rough.descend(best.number(), best.factor(), fair, algebra, this::searchIsOver)
                    .iterations();
        }
        Trial last = new Descender(settings.method(), whole, a.largest(), options.listener())
                .descend(best.number(), best.factor(), goal, algebra, () -> clock.isPast(1));
        wasCut |= last.outcome() == ApproximationOutcome.OUT_OF_TIME;
        return last.plusIterations(iterations);
    }

    private Approximation.Builder measure(Trial last) {
        DenseMatrix found = last.factor();
        double[] gradient = Tidying.gradient(a.operator(), found, algebra).data();
        double gradientNorm = Factors.projectedNorm(gradient, found.data());
        Tidying.clearUnservedComponents(a, found, gradient, algebra.kernels());
        DenseMatrix factor = Tidying.sortColumns(found, algebra);
        double squaredError = a.operator().squaredError(factor, algebra);
        double error = Math.sqrt(squaredError / a.operator().squaredNorm());
        ApproximationOutcome outcome = last.outcome();
        if (error <= goal.error()) {
            outcome = ApproximationOutcome.WITHIN_TOLERANCE;
        } else if (last.isSuccess() || outcome == ApproximationOutcome.STALLED) {
            // About the most that a residual of this size could make the gradient.
            double yardstick = Math.sqrt(Goal.stake(squaredError, a.operator().squaredNorm())) * algebra.norm(factor);
            outcome = (yardstick == 0 || gradientNorm <= SMALL_GRADIENT * yardstick)
                    ? ApproximationOutcome.STATIONARY
                    : ApproximationOutcome.STALLED;
        }
        options.listener().improved(error, factor.columns());
        algebra.kernels().combine(a.unit(), factor.data(), 0, factor.data(), factor.data());
        return Approximation.builder(a.matrix(), factor, error)
                .outcome(outcome)
                .iterations(last.iterations())
                .starts(attempts)
                .bestStart(last.number());
    }
}
