package dev.cpf.solvers.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.descent.Objective;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.descent.StoppingRules;
import dev.cpf.solvers.descent.Minimizing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MathUnsupportedOperationException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.GradientMultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.MultivariateDifferentiableFunction;
import org.junit.jupiter.api.Test;

class AdaptersTest {
    private final Minimizer minimizer = Minimizing.ncg().build();
    private int calls;

    /** Maximizes 5 - cosh(x - 1) - 3 cosh(y + 2), as code written for Commons Math would. */
    private PointValuePair climb(GradientMultivariateOptimizer optimizer, OptimizationData... more) {
        List<OptimizationData> data = new ArrayList<>(List.of(
                new ObjectiveFunction(x -> {
                    calls++;
                    return 5 - Math.cosh(x[0] - 1) - 3 * Math.cosh(x[1] + 2);
                }),
                new ObjectiveFunctionGradient(x -> new double[] {-Math.sinh(x[0] - 1), -3 * Math.sinh(x[1] + 2)}),
                GoalType.MAXIMIZE,
                new InitialGuess(new double[] {4, 1}),
                new MaxEval(500)));
        data.addAll(List.of(more));
        return optimizer.optimize(data.toArray(new OptimizationData[0]));
    }

    @Test
    void commonsMathCodeGetsItsOptimumAndItsCounts() {
        CommonsMathOptimizer optimizer = new CommonsMathOptimizer(minimizer);

        PointValuePair top = climb(optimizer);

        assertThat(top.getPoint()).containsExactly(new double[] {1, -2}, within(1e-8));
        assertThat(top.getValue()).isCloseTo(1, within(1e-14));
        assertThat(optimizer.getEvaluations()).isEqualTo(calls);
        assertThat((long) optimizer.getIterations())
                .isEqualTo(optimizer.lastMinimum().orElseThrow().iterations() + 1);
    }

    @Test
    void itsCheckerSeesSuccessiveIteratesAndEndsTheRun() {
        List<PointValuePair> seen = new ArrayList<>();
        CommonsMathOptimizer optimizer = new CommonsMathOptimizer(minimizer, (iteration, previous, current) -> {
            assertThat(current.getValue()).isGreaterThan(previous.getValue());
            seen.add(current);
            return iteration == 3;
        });

        PointValuePair end = climb(optimizer);

        assertThat(seen).hasSize(2);
        assertThat(end.getPoint()).containsExactly(seen.get(1).getPoint());
    }

    /** Commons Math's optimizer and ours, with one checker. */
    private List<GradientMultivariateOptimizer> both(ConvergenceChecker<PointValuePair> checker) {
        return List.of(
                new NonLinearConjugateGradientOptimizer(Formula.POLAK_RIBIERE, checker),
                new CommonsMathOptimizer(minimizer, checker));
    }

    @Test
    void withNoGoalBothMaximize() {
        for (GradientMultivariateOptimizer optimizer : both(new SimpleValueChecker(1e-12, 1e-12))) {
            PointValuePair end = optimizer.optimize(
                    new ObjectiveFunction(x -> Math.sin(x[0])),
                    new ObjectiveFunctionGradient(x -> new double[] {Math.cos(x[0])}),
                    new InitialGuess(new double[] {0.5}),
                    new MaxEval(1000));

            assertThat(end.getValue()).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void bothNumberTheIterationsAlike() {
        List<Integer> numbers = new ArrayList<>();
        for (GradientMultivariateOptimizer optimizer :
                both((iteration, previous, current) -> numbers.add(iteration) && iteration == 3)) {
            numbers.clear();
            climb(optimizer, new MaxIter(3));

            assertThat(numbers).containsExactly(2, 3);
            assertThat(optimizer.getIterations()).isEqualTo(3);
            assertThatThrownBy(() -> climb(optimizer, new MaxIter(2))).isInstanceOf(TooManyIterationsException.class);
        }
    }

    @Test
    void aSmallGradientDoesNotOverruleTheChecker() {
        PointValuePair end = new CommonsMathOptimizer(minimizer, new SimpleValueChecker(1e-12, 1e-30))
                .optimize(
                        new ObjectiveFunction(x -> Math.pow(x[0] / 1e9 - 2, 2)),
                        new ObjectiveFunctionGradient(x -> new double[] {2 * (x[0] / 1e9 - 2) / 1e9}),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[] {1e9}),
                        new MaxEval(1000));

        assertThat(end.getPoint()[0]).isCloseTo(2e9, within(1e-3));
    }

    @Test
    void aBadlyScaledBowlIsSolvedBeforeAValueCheckerFires() {
        double[] weights =
                IntStream.range(0, 20).mapToDouble(i -> Math.pow(10, 0.6 * i)).toArray();
        double[] start = new double[20];
        Arrays.fill(start, 1);

        PointValuePair end = new CommonsMathOptimizer(minimizer, new SimpleValueChecker(1e-15, 1e-300))
                .optimize(
                        new ObjectiveFunction(x -> IntStream.range(0, 20)
                                .mapToDouble(i -> weights[i] * x[i] * x[i])
                                .sum()),
                        new ObjectiveFunctionGradient(x -> IntStream.range(0, 20)
                                .mapToDouble(i -> 2 * weights[i] * x[i])
                                .toArray()),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        MaxEval.unlimited());

        assertThat(end.getValue()).isLessThan(1e-20);
    }

    @Test
    void onlyALimitThatTheCallerChoseEndsALongRun() {
        Descent.Builder crawl = Minimizing.ncg().maxStep(1e-6);
        ConvergenceChecker<PointValuePair> late = (iteration, previous, current) -> iteration == 100_500;
        CommonsMathOptimizer unlimited = new CommonsMathOptimizer(crawl.build(), late);
        CommonsMathOptimizer limited = new CommonsMathOptimizer(
                crawl.stopping(StoppingRules.iterations(7)).build(), late);

        climb(unlimited, MaxEval.unlimited(), MaxIter.unlimited());

        assertThat(unlimited.getIterations()).isEqualTo(100_500);
        assertThatThrownBy(() -> climb(limited)).isInstanceOf(TooManyIterationsException.class);
    }

    @Test
    void noGradientIsAskedForOutsideTheDomain() {
        PointValuePair end = new CommonsMathOptimizer(minimizer)
                .optimize(
                        new ObjectiveFunction(x -> 100 * x[0] - Math.log(x[0])),
                        new ObjectiveFunctionGradient(x -> {
                            assertThat(x[0]).isPositive();
                            return new double[] {100 - 1 / x[0]};
                        }),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[] {0.5}),
                        new MaxEval(1000));

        assertThat(end.getPoint()[0]).isCloseTo(0.01, within(1e-10));
    }

    @Test
    void failuresAreCommonsMathsOwnExceptions() {
        CommonsMathOptimizer optimizer = new CommonsMathOptimizer(minimizer);

        assertThatThrownBy(() -> climb(optimizer, new MaxEval(3))).isInstanceOf(TooManyEvaluationsException.class);
        assertThatThrownBy(() -> climb(optimizer, GoalType.MINIMIZE))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("unbounded");
        assertThatThrownBy(() -> climb(optimizer, new MaxIter(1))).isInstanceOf(TooManyIterationsException.class);
        assertThatThrownBy(() -> climb(optimizer, SimpleBounds.unbounded(2)))
                .isInstanceOf(MathUnsupportedOperationException.class);
    }

    @Test
    void hipparchusDifferentiatesBothKindsOfFunction() {
        Objective fromGradients =
                AutoDiff.objective((Gradient[] x) -> x[0].multiply(x[1].sin()).add(x[2].square()));
        Objective fromStructures = AutoDiff.objective(new MultivariateDifferentiableFunction() {
            @Override
            public double value(double[] x) {
                throw new AssertionError("the value comes with the derivatives");
            }

            @Override
            public DerivativeStructure value(DerivativeStructure[] x) {
                return x[0].multiply(x[1].sin()).add(x[2].square());
            }
        });
        for (Objective objective : List.of(fromGradients, fromStructures)) {
            double[] gradient = new double[3];

            assertThat(objective.evaluate(new double[] {2, 1, -3}, gradient))
                    .isCloseTo(2 * Math.sin(1) + 9, within(1e-14));
            assertThat(gradient).containsExactly(new double[] {Math.sin(1), 2 * Math.cos(1), -6}, within(1e-14));
        }
    }
}
