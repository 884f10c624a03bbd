package dev.cpf.solvers.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.exterior.ExteriorPointObjective;
import dev.cpf.solvers.diagnostics.SecondOrderCheck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that broke other optimizers, each for every pair of direction rule and line search. */
class HardInputsTest {
    private static final Objective SQUARES = (x, g) -> {
        Arrays.setAll(g, i -> 2 * x[i]);
        return Arrays.stream(x).map(entry -> entry * entry).sum();
    };

    private static void forAllPairs(Objective objective, double[] start, Consumer<Minimum> check, String... settings) {
        forAllPairs(objective, start, (end, lowestSeen) -> check.accept(end), settings);
    }

    private static void forAllPairs(
            Objective objective, double[] start, BiConsumer<Minimum, Double> check, String... settings) {
        SoftAssertions softly = new SoftAssertions();
        for (String direction : Named.directions()) {
            for (String search : Named.searches()) {
                double[] lowestSeen = {Double.POSITIVE_INFINITY};
                Objective watched = (x, g) -> {
                    if (!Arrays.stream(x).allMatch(Double::isFinite)) {
                        throw new AssertionError(direction + " with " + search + " tried " + Arrays.toString(x));
                    }
                    double value = objective.evaluate(x, g);
                    lowestSeen[0] = value < lowestSeen[0] ? value : lowestSeen[0];
                    return value;
                };
                List<String> all = new ArrayList<>(
                        List.of("direction=" + direction, "line-search=" + search, "stop.iterations=2000"));
                all.addAll(List.of(settings));
                Minimum end = Named.descent(all.toArray(new String[0])).minimize(watched, start, Named.scalar());
                try {
                    check.accept(end, lowestSeen[0]);
                } catch (AssertionError failure) {
                    softly.fail(direction + " with " + search + ": " + end + failure.getMessage());
                }
            }
        }
        softly.assertAll();
    }

    @Test
    void aStartAtTheMinimumConvergesAtOnce() {
        forAllPairs(SQUARES, new double[] {0}, end -> {
            assertThat(end.status()).isEqualTo(DescentStatus.CONVERGED);
            assertThat(end.iterations()).isZero();
        });
    }

    @ParameterizedTest
    @CsvSource({"NaN, 0", "Infinity, 0", "-Infinity, 0", "1, NaN", "1, Infinity", "NaN, NaN"})
    void aValueOrGradientThatIsNeverFiniteIsNoSuccess(double value, double slope) {
        forAllPairs(
                Named.ofOneVariable(x -> value, x -> slope),
                new double[] {1},
                end -> assertThat(end.status()).isEqualTo(DescentStatus.NON_FINITE),
                "stop.value=10");
    }

    @Test
    void aValueThatIsFiniteOnlyAtTheStartIsNoSuccess() {
        forAllPairs(
                Named.ofOneVariable(x -> x == 0 ? 1 : Double.NaN, x -> 1),
                new double[] {0},
                end -> assertThat(end.status()).isEqualTo(DescentStatus.NON_FINITE));
    }

    @Test
    void survivesAnUphillDirection() {
        Objective morse = Named.ofOneVariable(
                x -> 2.5 * Math.pow(1 - Math.exp(-1.5 * (x - 0.5)), 2),
                x -> 7.5 * (1 - Math.exp(-1.5 * (x - 0.5))) * Math.exp(-1.5 * (x - 0.5)));
        forAllPairs(morse, new double[] {1}, end -> {
            assertThat(end.status()).isEqualTo(DescentStatus.CONVERGED);
            assertThat(end.point()[0]).isCloseTo(0.5, within(1e-8));
        });
    }

    /** With steps of at most 1 the gradient does not change at first, so beta really is 0/0. */
    @ParameterizedTest
    @ValueSource(strings = {"max-step=none", "max-step=1"})
    void survivesABetaOfZeroOverZero(String limit) {
        forAllPairs(
                Named.ofOneVariable(x -> 100 - x + Math.exp(x - 100), x -> Math.exp(x - 100) - 1),
                new double[] {0},
                end -> assertThat(end.value()).isCloseTo(1, within(1e-12)),
                limit);
    }

    @Test
    void aKinkGivesTheBestPointSeen() {
        forAllPairs(Named.ofOneVariable(Math::abs, x -> x < 0 ? -1 : 1), new double[] {1.1}, (end, lowestSeen) -> {
            assertThat(end.status()).isEqualTo(DescentStatus.STALLED);
            assertThat(end.value())
                    .isEqualTo(Math.abs(end.point()[0]))
                    .isEqualTo(lowestSeen)
                    .isLessThan(1e-12);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void claimsConvergenceOnlyAtAStationaryPoint(int seed) {
        Objective ridges = (x, g) -> {
            g[0] = 2 * x[0] * (2 - Math.cos(100 * x[1]));
            g[1] = (x[0] * x[0] + 1) * 100 * Math.sin(100 * x[1]);
            return (x[0] * x[0] + 1) * (2 - Math.cos(100 * x[1]));
        };
        AtomicInteger claims = new AtomicInteger();
        forAllPairs(
                ridges,
                new SplittableRandom(seed).doubles(2, -2, 2).toArray(),
                end -> {
                    assertThat(end.status())
                            .isIn(DescentStatus.CONVERGED, DescentStatus.STALLED, DescentStatus.ITERATION_LIMIT);
                    if (end.reason().isConvergence()) {
                        claims.incrementAndGet();
                        double[] gradient = new double[2];
                        ridges.evaluate(end.point(), gradient);
                        assertThat(Math.hypot(gradient[0], gradient[1])).isLessThanOrEqualTo(1e-5);
                    }
                },
                "stop.gradient-norm=1e-5",
                "stop.iterations=200");
        assertThat(claims.get()).isGreaterThan(50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.6, 1.2, 3})
    void aHoleInTheRayGivesAFiniteStepThatDoesNotRaiseTheValue(double firstStep) {
        Objective holed = Named.ofOneVariable(
                a -> a <= 1 ? 4 - 3 * a : a < 3 ? Double.NaN : a - 2, a -> a <= 1 ? -3 : a < 3 ? Double.NaN : 1);
        forAllPairs(
                holed,
                new double[] {0},
                end -> {
                    assertThat(end.iterations()).isEqualTo(1);
                    assertThat(end.value())
                            .isEqualTo(holed.evaluate(end.point(), new double[1]))
                            .isLessThan(4);
                },
                "stop.iterations=1",
                "first-step=constant",
                "first-step.step=" + firstStep);
    }

    @Test
    void aGradientWithTheWrongSignPointsToTheGradientCheck() {
        Objective wrong = (x, g) -> {
            double value = SQUARES.evaluate(x, g);
            Arrays.setAll(g, i -> -g[i]);
            return value;
        };
        forAllPairs(wrong, new double[] {4, 5}, end -> {
            assertThat(end.status()).isEqualTo(DescentStatus.GRADIENT_MISMATCH);
            assertThat(end.reason().message()).contains("gradient check");
            assertThat(end.value()).isLessThanOrEqualTo(41);
        });
    }

    @Test
    void takesTheLongestStepAllowedWhenThatIsTheBest() {
        forAllPairs(
                SQUARES,
                new double[] {4, 5},
                end -> {
                    assertThat(end.iterations()).isEqualTo(1);
                    assertThat(end.point()).containsExactly(0, 0);
                },
                "max-step=0.5",
                "first-step=constant");
    }

    @Test
    void neverTriesAStepBeyondTheLimit() {
        forAllPairs(
                SQUARES,
                new double[] {4, 5},
                (end, lowestSeen) -> assertThat(lowestSeen).isEqualTo(41 * 0.875 * 0.875),
                "max-step=0.0625",
                "stop.iterations=1");
    }

    @Test
    void aStepThatShrinksToNothingIsAStall() {
        Objective cliff = Named.ofOneVariable(x -> x <= 1 ? 2 - x : 1e3, x -> x <= 1 ? -1 : 0);
        forAllPairs(cliff, new double[] {0}, end -> {
            assertThat(end.status()).isEqualTo(DescentStatus.STALLED);
            assertThat(end.gradientNorm()).isEqualTo(1);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e9})
    void aLinearFunctionIsUnbounded(double slope) {
        Objective plane = (x, g) -> {
            g[0] = slope;
            g[1] = -2 * slope;
            return slope * (x[0] - 2 * x[1]);
        };
        forAllPairs(plane, new double[] {0.3, 7}, end -> {
            assertThat(end.status()).isEqualTo(DescentStatus.UNBOUNDED);
            assertThat(end.evaluations()).isLessThan(200);
        });
    }

    @Test
    void zeroIsStationaryButNoFactor() {
        DenseMatrix root = DenseMatrix.of(new double[][] {{1, 0}, {1, 1}, {0, 1}});
        ExteriorPointObjective exterior = new ExteriorPointObjective(root, 2, 1, Kernel.SCALAR);
        forAllPairs(exterior, exterior.pack(DenseMatrix.zeros(2, 2)), end -> {
            assertThat(end.iterations()).isZero();
            assertThat(end.gradientNorm()).isZero();
            assertThat(end.value()).isEqualTo(0.5);
        });
        assertThat(SecondOrderCheck.at(root, DenseMatrix.zeros(2, 2), 1).verdict())
                .isEqualTo(SecondOrderCheck.Verdict.SADDLE);
    }
}
