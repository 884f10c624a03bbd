package dev.cpf.solvers.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.Ray;
import dev.cpf.core.descent.Descent;
import dev.cpf.solvers.directions.Preconditioners;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DirectionRulesTest {
    private static final double[] PREVIOUS_GRADIENT = {2, -1, 2};
    private static final double[] DIRECTION = {-3, 2, -2};

    /**
     * With h'h = 9, d'h = -12 and d'd = 17, these give (g'g, g'y, y'y, g'd, d'y) = (19, 26, 42, 9, 21), (14, 11, 17, -2,
     * 10) and (2, -2, 3, -5, 7). The fractions below were worked from those and the published formulas.
     */
    private static final double[][] GRADIENTS = {{1, 3, -3}, {2, 3, 1}, {1, 0, 1}};

    @ParameterizedTest
    @CsvSource({
        "steepest-descent, 0/1, 0/1, 0/1",
        "fr, 19/9, 14/9, 2/9",
        "prp, 26/9, 11/9, -2/9",
        "prp-plus, 26/9, 11/9, 0/1",
        "hs, 26/21, 11/10, -2/7",
        "dy, 19/21, 14/10, 2/7",
        "hs-dy, 19/21, 11/10, 0/1",
        "conjugate-descent, 19/12, 14/12, 2/12",
        "ls, 26/12, 11/12, -2/12",
        "hager-zhang, -24/85, 89/50, 16/49",
        "hager-zhang direction.eta=1, -10/21, 89/50, 16/49",
        "dai-kou, 8/21, 36/25, 1/49",
        "dai-kou direction.eta=0.9, 81/170, 36/25, 1/49",
        "mprp, 0/1, 133/81, 0/1",
        "mprp direction.nu=0.5, 5/9, 116/81, 0/1",
        "mprp-modified, 0/1, 133/81, 0/1",
        "mprp-modified direction.nu=2, 0/1, 167/81, 4/27",
        "prp-powell direction.overlap=3, 26/9, 11/9, 0/1",
    })
    void betaMatchesTheWorkedValue(String rule, String first, String second, String third) {
        String[] fractions = {first, second, third};
        for (int k = 0; k < 3; k++) {
            String[] parts = fractions[k].split("/");
            assertDirection(rule, GRADIENTS[k], Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]), 0);
        }
    }

    @Test
    void theModifiedRuleIsCappedByKappa() {
        assertDirection("mprp-modified direction.kappa=1", GRADIENTS[1], Math.sqrt(14.0 / 17), 0);
    }

    @Test
    void theThreeTermRuleSubtractsTheChange() {
        assertDirection("prp-three-term", GRADIENTS[0], 26.0 / 9, -1);
        assertDirection("prp-three-term", GRADIENTS[1], 11.0 / 9, 2.0 / 9);
    }

    static Stream<String> conjugateRules() {
        return Named.directions().stream().filter(name -> !name.equals("steepest-descent"));
    }

    @ParameterizedTest
    @MethodSource("conjugateRules")
    void endsInAsManyStepsAsAQuadraticHasVariables(String rule) {
        for (int n : new int[] {2, 5, 10}) {
            Minimum end = Named.descent("direction=" + rule, "line-search=near-exact", "stop.gradient-norm=1e-9")
                    .minimize(DirectionRulesTest::chain, new double[n], Named.scalar());

            assertThat(end.status()).isEqualTo(DescentStatus.CONVERGED);
            assertThat(end.iterations()).isEqualTo(n);
            assertThat(end.resets()).isZero();
            assertThat(end.point()[0]).isCloseTo(n / (n + 1.0), within(1e-9));
        }
    }

    /** Linear conjugate gradients need all n steps here, and a rule that has lost its conjugacy needs many times that. */
    @ParameterizedTest
    @CsvSource({"memoryless-bfgs, 1.1", "conjugate-lbfgs, 1.1", "prp-powell, 2.1"})
    void aLongQuadraticCostsThisManyEvaluationsForEachVariable(String rule, double evaluations) {
        Minimum end = Named.descent("direction=" + rule, "stop.gradient-norm=1e-7")
                .minimize(DirectionRulesTest::chain, new double[500], Named.scalar());

        assertThat(end.point()[0]).isCloseTo(500 / 501.0, within(1e-7));
        assertThat((double) end.evaluations()).isLessThan(evaluations * 500);
    }

    @Test
    void learnedScalesMendBadScalingAndLastOnlyOneDescent() {
        Objective uneven = (u, g) -> {
            double value = chain(
                    IntStream.range(0, 20)
                            .mapToDouble(i -> Math.pow(2, i) * u[i])
                            .toArray(),
                    g);
            Arrays.setAll(g, i -> Math.pow(2, i) * g[i]);
            return value;
        };
        Descent ncg = Named.descent("stop.gradient-norm=1e-6", "stop.evaluations=2000");
        Descent plain = Named.descent("stop.gradient-norm=1e-6", "stop.evaluations=2000", "direction.rescale=false");
        DirectionRule.Run shared = ncg.direction().newRun(20);
        Descent reusing = ncg.toBuilder().direction(dimension -> shared).build();

        assertThat(ncg.minimize(uneven, new double[20], Named.scalar()).point()[0])
                .isCloseTo(20 / 21.0, within(1e-6));
        assertThat(plain.minimize(uneven, new double[20], Named.scalar()).status())
                .isEqualTo(DescentStatus.EVALUATION_LIMIT);
        assertThat(reusing.minimize(uneven, new double[20], Named.scalar()).point())
                .containsExactly(
                        reusing.minimize(uneven, new double[20], Named.scalar()).point());
    }

    @ParameterizedTest
    @CsvSource({"direction.restart=6, 1", "direction.restart=1, 6", "direction.restart=none, 0"})
    void hagerZhangResetsByTheDimension(String setting, int resets) {
        Minimum end = Named.descent("direction=hager-zhang", "max-step=0.01", "stop.iterations=20", setting)
                .minimize(DirectionRulesTest::chain, new double[3], Named.scalar());

        assertThat(end.resets()).isEqualTo(resets);
    }

    @Test
    void steepestDescentDoesNot() {
        Descent descent = Named.descent("direction=steepest-descent", "line-search=near-exact");

        assertThat(descent.minimize(DirectionRulesTest::chain, new double[5], Named.scalar())
                        .iterations())
                .isGreaterThan(50);
    }

    /** A preconditioner P = S S acts as the change of variables x = S u, whatever the rule. */
    @ParameterizedTest
    @MethodSource("dev.cpf.solvers.descent.Named#directions")
    void aPreconditionerActsAsAChangeOfVariables(String rule) {
        double[] scales = {1, 0.5, 1.25, 0.8, 0.6};
        Objective substituted = (u, g) -> {
            double value = chain(
                    IntStream.range(0, 5).mapToDouble(i -> scales[i] * u[i]).toArray(), g);
            Arrays.setAll(g, i -> scales[i] * g[i]);
            return value;
        };
        String cap = rule.equals("mprp-modified") ? "direction.kappa=0.3" : "seed=0";
        Descent plain = Named.descent(
                "direction=" + rule,
                cap,
                "line-search=backtracking",
                "first-step=constant",
                "first-step.step=0.7",
                "stop.iterations=8");
        Descent preconditioned = plain.toBuilder()
                .preconditioner(Preconditioners.jacobi(
                        Arrays.stream(scales).map(scale -> 1 / (scale * scale)).toArray()))
                .build();

        double[] u = plain.minimize(substituted, new double[5], Named.scalar()).point();
        double[] x = preconditioned
                .minimize(DirectionRulesTest::chain, new double[5], Named.scalar())
                .point();

        Arrays.setAll(u, i -> scales[i] * u[i]);
        assertThat(x).containsExactly(u, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "reset.every=none, 0",
        "reset.every=3, 3",
        "reset.every=1, 9",
        "reset.every=dimension, 0",
        "reset.powell=0.2, 0",
        "reset.cosine=0.999, 9"
    })
    void resetsFallWhereTheyShouldOnAQuadratic(String setting, int resets) {
        Minimum end = Named.descent("direction=fr", "line-search=near-exact", "stop.iterations=10", setting)
                .minimize(DirectionRulesTest::chain, new double[12], Named.scalar());

        assertThat(end.resets()).isEqualTo(resets);
    }

    @Test
    void everyDimensionCountsTheVariables() {
        Minimum end = Named.descent("direction=steepest-descent", "stop.iterations=10", "reset.every=dimension")
                .minimize(DirectionRulesTest::chain, new double[4], Named.scalar());

        assertThat(end.resets()).isEqualTo(2);
    }

    @Test
    void powellsTestFiresAtItsOverlap() {
        // Here |g'h| / g'g is 3/14, or 0.214. A reset leaves the array to the descent.
        assertDirection("fr reset.powell=0.22", GRADIENTS[1], 14.0 / 9, 0);
        assertThat(nextDirection("fr reset.powell=0.21", GRADIENTS[1])).containsExactly(DIRECTION);
    }

    /** x'Tx / 2 - x[0] for the second-difference matrix T. Its minimizer falls evenly from n / (n + 1). */
    private static double chain(double[] x, double[] g) {
        double value = -x[0];
        for (int i = 0; i < x.length; i++) {
            g[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i + 1 < x.length ? x[i + 1] : 0);
            value += x[i] * g[i] / 2;
        }
        g[0] -= 1;
        return value;
    }

    private static void assertDirection(String rule, double[] gradient, double beta, double changeWeight) {
        double[] expected = new double[3];
        Arrays.setAll(
                expected,
                i -> -gradient[i] + beta * DIRECTION[i] + changeWeight * (gradient[i] - PREVIOUS_GRADIENT[i]));
        assertThat(nextDirection(rule, gradient)).as(rule).containsExactly(expected, within(1e-13));
    }

    /** What the rule writes at a staged second turn, before the descent could fall back to steepest descent. */
    private static double[] nextDirection(String rule, double[] gradient) {
        DirectionRule.Run tested =
                Named.descent(("direction=" + rule).split(" ")).direction().newRun(3);
        List<double[]> script =
                new ArrayList<>(List.of(new double[] {1, 1, 1}, PREVIOUS_GRADIENT, gradient, new double[3]));
        Objective scripted = (x, g) -> {
            System.arraycopy(script.remove(0), 0, g, 0, 3);
            return script.size();
        };
        double[] written = new double[3];
        DirectionRule staged = dimension -> turn -> {
            if (script.size() == 2) {
                System.arraycopy(DIRECTION, 0, turn.direction(), 0, 3);
            } else {
                tested.next(turn);
                System.arraycopy(turn.direction(), 0, written, 0, 3);
            }
        };
        Descent.builder()
                .direction(staged)
                .lineSearch(Ray::accept)
                .build()
                .minimize(scripted, new double[3], Named.scalar());
        return written;
    }
}
