package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.CandidateWidth;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.fit.RowSumDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Clock;
import dev.cpf.core.internal.pipeline.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** One run: the choice of the width, the search, the last descent, and the measured result. */
final class Fitting {
    /** The shares of the time limit by which the first start must be made, the width chosen, and the search over. */
    private static final double START_SHARE = 0.4;

    private static final double CHOICE_SHARE = 0.6;
    private static final double SEARCH_SHARE = 0.75;
    private static final double SMALL_GRADIENT = 1e-3;

    private final Settings settings;
    private final ApproximationProblem problem;
    private final RunOptions options;
    private final LinearAlgebra algebra;
    private final Clock clock;
    private final Goal goal;
    private final List<String> warnings = new ArrayList<>();
    private final Similarity a;
    private final FitTarget target;
    private List<CandidateWidth> candidates = List.of();
    private int attempts = 1;
    private boolean wasCut;

    Fitting(Settings settings, ApproximationProblem problem, RunOptions options, LinearAlgebra algebra, Clock clock) {
        this.settings = settings;
        this.problem = problem;
        this.options = options;
        this.algebra = algebra;
        this.clock = clock;
        goal = new Goal(problem.tolerance().orElse(Goal.EXACT), settings.leastGain(), settings.descentIterations());
        a = Similarity.of(problem, algebra.kernels(), warnings);
        target = a.target();
    }

    Approximation run() {
        requireSolvable();
        Trial last;
        if (problem.start().isPresent()) {
            last = descend(0, GivenStart.of(problem, a, Run.random(options.seed(), -1), algebra));
        } else if (target.squaredNorm() == 0) {
            last = new Trial(
                    0, DenseMatrix.zeros(a.order(), problem.columns()), 0, ApproximationOutcome.WITHIN_TOLERANCE, 0);
        } else {
            last = problem.choosesColumns() ? chooseAndSearch() : search();
        }
        Tidying tidying = new Tidying(
                a, last.factor(), goal.error() * goal.error() * target.squaredNorm(), algebra, () -> clock.isPast(1));
        tidying.run(factor -> descend(last.number(), factor));
        return measure(last, tidying);
    }

    private void requireSolvable() {
        boolean isPartial = target instanceof PartialMatrix;
        if (isPartial && settings.method() != ApproximationMethod.QUASI_NEWTON) {
            throw new InvalidInputException("the solver " + settings.method().label()
                    + " needs every entry of A; quasi-newton can leave some out");
        }
        // A whole matrix may need more columns than rows to be fitted exactly.
        int most = problem.mostColumns().orElse(1);
        if (most > a.order() && (problem.choosesColumns() || isPartial)) {
            throw new InvalidInputException("columns must be at most the order of A, " + a.order() + ", not " + most
                    + ", when " + (isPartial ? "entries are left out" : "they are to be chosen"));
        }
    }

    private Lanes lanes(double share) {
        return new Lanes(options.threads(), algebra, () -> clock.isPast(share));
    }

    private Trial chooseAndSearch() {
        WidthChoice choice = new WidthChoice(a, problem, options.seed(), lanes(CHOICE_SHARE));
        DenseMatrix chosen = choice.run(warnings);
        candidates = choice.candidates();
        return search(target, chosen).plusIterations(choice.iterations());
    }

    private Trial search() {
        int columns = problem.columns();
        RandomGenerator random = Run.random(options.seed(), -1);
        BooleanSupplier isOver = lanes(START_SHARE).stopped();
        LinearAlgebra stoppable = algebra.until(isOver);
        FitTarget searched = target;
        DenseMatrix first;
        try {
            Subspace leading = Subspace.of(target, columns, settings.sketches(), random, stoppable, isOver);
            first = SpectralStart.of(target, leading, columns, random, stoppable, isOver);
            searched = settings.sketches() && Subspace.sketchPays(target, columns)
                    ? leading.sketch(target, algebra)
                    : target;
        } catch (Stopped e) {
            first = Factors.random(target, columns, random, algebra);
        }
        if (isOver.getAsBoolean()) {
            wasCut = true;
            if (target instanceof SymmetricOperator whole) {
                // Time is short for so wide a factor, and these steps gain the most from a rough start.
                first = RowSumDescent.descend(whole, first, algebra.until(() -> clock.isPast(1)));
            }
        }
        return search(searched, first);
    }

    private Trial search(FitTarget searched, DenseMatrix first) {
        Descender rough = new Descender(settings.method(), searched, a.survey().largest(), options.listener());
        Lanes lanes = lanes(SEARCH_SHARE);
        Standings standings = new Search(
                        rough, first.columns(), problem.tolerance().isPresent(), goal, options, lanes)
                .run(first, settings.starts(), settings.exchanges());
        Trial best = standings.best();
        attempts = standings.attempts();
        wasCut |= !best.isSuccess() && lanes.stopped().getAsBoolean();
        long iterations = standings.iterations();
        if (searched.cost() == target.cost()
                && best.isSuccess()
                && best.squaredError() <= goal.error() * goal.error() * target.squaredNorm()) {
            return best.plusIterations(iterations - best.iterations());
        }
        if (searched.cost() < target.cost()) {
            // What the search left unfinished is cheaper to finish on the sketch.
            Goal fair = new Goal(goal.error(), Math.max(goal.leastGain(), Search.ROUGH_GAIN), goal.iterations());
            iterations += rough.descend(best.number(), best.factor(), fair, algebra, lanes.stopped())
                    .iterations();
        }
        return descend(best.number(), best.factor()).plusIterations(iterations);
    }

    private Trial descend(int number, DenseMatrix start) {
        Trial trial = new Descender(settings.method(), target, a.survey().largest(), options.listener())
                .descend(number, start, goal, algebra, () -> clock.isPast(1));
        wasCut |= trial.outcome() == ApproximationOutcome.OUT_OF_TIME;
        return trial;
    }

    private Approximation measure(Trial last, Tidying tidying) {
        DenseMatrix factor = problem.start().isPresent() ? tidying.factor() : Tidying.sortColumns(tidying.factor());
        double squaredError = tidying.squaredError();
        double error = squaredError == 0 ? 0 : Math.sqrt(squaredError / target.squaredNorm());
        ApproximationOutcome outcome = last.outcome();
        if (error <= goal.error()) {
            outcome = ApproximationOutcome.WITHIN_TOLERANCE;
        } else if (last.isSuccess() || outcome == ApproximationOutcome.STALLED) {
            outcome =
                    isStationary(factor, squaredError) ? ApproximationOutcome.STATIONARY : ApproximationOutcome.STALLED;
        }
        options.listener().improved(error, factor.columns());
        Warnings remarks = new Warnings(a, problem, factor, tidying.components());
        warnings.addAll(remarks.all(wasCut));
        algebra.kernels().combine(a.unit(), factor.data(), 0, factor.data(), factor.data());
        return Approximation.builder(a.matrix(), factor, error)
                .outcome(outcome)
                .iterations(last.iterations())
                .starts(attempts)
                .bestStart(last.number())
                .isolatedNodes(remarks.isolatedNodes())
                .unknownEntries(a.survey().unknown())
                .underdeterminedRows(remarks.underdeterminedRows())
                .candidates(candidates.stream()
                        .map(tried -> tried.columns() == factor.columns()
                                ? new CandidateWidth(tried.columns(), error, tried.heldOutError(), tried.stability())
                                : tried)
                        .toList())
                .kernel(algebra.kernels().kind())
                .warnings(warnings)
                .elapsed(clock.elapsed())
                .build();
    }

    private boolean isStationary(DenseMatrix factor, double squaredError) {
        // About the most that a residual of this size could make the gradient.
        double yardstick = Math.sqrt(Goal.stake(squaredError, target.squaredNorm())) * algebra.norm(factor);
        double[] gradient = target.residualTimes(factor, factor, algebra).data();
        return yardstick == 0 || Factors.projectedNorm(gradient, factor.data()) <= SMALL_GRADIENT * yardstick;
    }
}
