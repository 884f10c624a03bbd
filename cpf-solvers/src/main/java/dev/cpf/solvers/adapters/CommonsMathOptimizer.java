package dev.cpf.solvers.adapters;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.api.descent.Walk;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.descent.StoppingRules;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MathUnsupportedOperationException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.exception.util.LocalizedFormats;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.GradientMultivariateOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for Commons Math's {@code NonLinearConjugateGradientOptimizer}. As there, it maximizes unless the goal is
 * {@code MINIMIZE}, counts the start as the first iteration, and refuses bounds. It serves one thread.
 *
 * <p>{@code MaxEval}, {@code MaxIter} and the checker take the place of a {@link Descent}'s default stopping rule. A rule
 * that the caller chose applies as well.
 *
 * <p>A descent that converged, or that rounding stalled, returns its point; {@link #lastMinimum} tells which. A spent
 * budget throws Commons Math's exception for it, and any other end a {@link ConvergenceException} with the reason.
 */
public final class CommonsMathOptimizer extends GradientMultivariateOptimizer {
    private final Minimizer minimizer;
    private @Nullable Minimum last;

    /** With no checker, the minimizer's test of convergence decides: by default, a gradient norm of 1e-8. */
    public CommonsMathOptimizer(Minimizer minimizer) {
        super((iteration, previous, current) -> false);
        this.minimizer = replacingDefaultRule(minimizer, StoppingRules.gradientNormAtMost(1e-8));
    }

    /** Stops when the checker says so. */
    public CommonsMathOptimizer(Minimizer minimizer, ConvergenceChecker<PointValuePair> checker) {
        super(Objects.requireNonNull(checker));
        this.minimizer = replacingDefaultRule(minimizer, state -> false);
    }

    private static Minimizer replacingDefaultRule(Minimizer minimizer, StoppingRule rule) {
        StoppingRule usual = Descent.builder().build().stopping();
        return minimizer instanceof Descent descent && descent.stopping().equals(usual)
                ? descent.toBuilder().stopping(rule).build()
                : minimizer;
    }

    /** The minimizer's own account of the last run: of the negated function if maximizing, cancelled if by the checker. */
    public Optional<Minimum> lastMinimum() {
        return Optional.ofNullable(last);
    }

    @Override
    protected PointValuePair doOptimize() {
        last = null;
        if (getLowerBound() != null || getUpperBound() != null) {
            throw new MathUnsupportedOperationException(LocalizedFormats.CONSTRAINT);
        }
        double[] start = getStartPoint();
        if (start == null) {
            throw new InvalidInputException("the optimizer needs an InitialGuess");
        }
        incrementIterationCount();
        Watched objective = new Watched(getGoalType() == GoalType.MINIMIZE ? 1 : -1);
        RunOptions options = RunOptions.defaults()
                .withTimeLimit(ChronoUnit.CENTURIES.getDuration())
                .withCancellation(() -> objective.checkerIsSatisfied);
        Minimum end = minimizer.minimize(objective, start, options);
        last = end;
        PointValuePair found = new PointValuePair(end.point(), objective.sign * end.value());
        if (objective.checkerIsSatisfied && end.status() == DescentStatus.CANCELLED) {
            return found;
        }
        return switch (end.status()) {
            case CONVERGED, STALLED, STOPPED -> found;
            case ITERATION_LIMIT -> throw new TooManyIterationsException(end.iterations());
            case EVALUATION_LIMIT -> throw new TooManyEvaluationsException(end.evaluations());
            default ->
                throw new ConvergenceException(
                        LocalizedFormats.SIMPLE_MESSAGE, end.reason().toString());
        };
    }

    /** The caller's function, turned to be minimized, with each iterate shown to the checker. */
    private final class Watched implements Objective {
        private final double sign;
        private boolean checkerIsSatisfied;

        Watched(double sign) {
            this.sign = sign;
        }

        @Override
        public double evaluate(double[] point, double[] gradient) {
            double value = computeObjectiveValue(point.clone());
            if (!Double.isFinite(value)) {
                // Commons Math's line search asks for no gradient, so one may be undefined outside the domain.
                return sign * value;
            }
            double[] given = computeObjectiveGradient(point.clone());
            if (given.length != gradient.length) {
                throw new InvalidInputException(
                        "the gradient has " + given.length + " entries, but there are " + point.length + " variables");
            }
            Arrays.setAll(gradient, i -> sign * given[i]);
            return sign * value;
        }

        @Override
        public Walk newWalk(int dimension) {
            Walk plain = Objective.super.newWalk(dimension);
            return new Walk() {
                private PointValuePair current = new PointValuePair(new double[0], Double.NaN);

                @Override
                public double start(double[] point, double[] gradient) {
                    double value = plain.start(point, gradient);
                    current = new PointValuePair(point, sign * value);
                    return value;
                }

                @Override
                public void aim(double[] point, double[] direction) {
                    plain.aim(point, direction);
                }

                @Override
                public double value(double step) {
                    return plain.value(step);
                }

                @Override
                public double slope() {
                    return plain.slope();
                }

                @Override
                public double advance(double step, double[] point, double[] gradient) {
                    incrementIterationCount();
                    double value = plain.advance(step, point, gradient);
                    PointValuePair previous = current;
                    current = new PointValuePair(point, sign * value);
                    checkerIsSatisfied = getConvergenceChecker().converged(getIterations(), previous, current);
                    return value;
                }
            };
        }
    }
}
