package dev.cpf.core.descent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.StoppingRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoppingRulesTest {
    /** Each iteration halves x on x^2 from 1, so the k-th has the value 4^-k and the gradient 2^(1-k). */
    private static Minimum halving(StoppingRule rule) {
        Objective square = (x, g) -> {
            g[0] = 2 * x[0];
            return x[0] * x[0];
        };
        return Descent.builder()
                .beta(turn -> 0)
                .maxStep(0.25)
                .stopping(rule)
                .build()
                .minimize(square, new double[] {1});
    }

    @Test
    void eachRuleFiresOnTimeAndSaysWhatItMeasured() {
        check(StoppingRules.gradientNormAtMost(0.3), 3, "gradient-norm", 0.25, DescentStatus.CONVERGED);
        check(
                StoppingRules.relativeGradientNormAtMost(0.3),
                2,
                "relative-gradient-norm",
                0.25,
                DescentStatus.CONVERGED);
        check(StoppingRules.valueAtMost(0.1), 2, "value", 0.0625, DescentStatus.CONVERGED);
        check(StoppingRules.decreaseAtMost(0.2), 2, "decrease", 0.1875, DescentStatus.STALLED);
        check(StoppingRules.relativeDecreaseAtMost(4), 1, "relative-decrease", 3, DescentStatus.STALLED);
        check(StoppingRules.iterations(0), 0, "iterations", 0, DescentStatus.ITERATION_LIMIT);
        check(StoppingRules.evaluations(5), 4, "evaluations", 5, DescentStatus.EVALUATION_LIMIT);
    }

    @Test
    void theLargestEntryDoesNotGrowWithTheDimension() {
        Objective squares = (x, g) -> {
            Arrays.setAll(g, i -> 2 * x[i]);
            return Arrays.stream(x).map(entry -> entry * entry).sum();
        };
        double[] start = new double[400];
        Arrays.fill(start, 0.75);
        start[7] = -1;

        Minimum end = Descent.builder()
                .beta(turn -> 0)
                .maxStep(0.25)
                .stopping(StoppingRules.gradientMaxNormAtMost(0.25))
                .build()
                .minimize(squares, start);

        assertThat(end.iterations()).isEqualTo(3);
        assertThat(end.reason().measured()).isEqualTo(0.25);
    }

    @Test
    void aLambdaSeesThePointAndTheGradient() {
        List<Double> seen = new ArrayList<>();

        halving(state -> seen.addAll(List.of(state.point()[0], state.gradient()[0])) && state.iteration() == 2);

        assertThat(seen).containsExactly(1.0, 2.0, 0.5, 1.0, 0.25, 0.5);
    }

    @Test
    void anyPrefersConvergenceToASpentBudget() {
        check(
                StoppingRule.any(StoppingRules.iterations(3), StoppingRules.gradientNormAtMost(0.3)),
                3,
                "gradient-norm",
                0.25,
                DescentStatus.CONVERGED);
    }

    @Test
    void allWaitsForEveryRuleAndQuotesEach() {
        Minimum end =
                halving(StoppingRule.all(StoppingRules.decreaseAtMost(0.2), StoppingRules.gradientNormAtMost(0.3)));

        assertThat(end.iterations()).isEqualTo(3);
        assertThat(end.reason())
                .hasToString("converged: the last decrease is 4.69e-02, against a threshold of 2.00e-01,"
                        + " and the gradient norm is 2.50e-01, against a threshold of 3.00e-01");
    }

    @Test
    void aLambdaStopsWithoutClaimingConvergence() {
        assertThat(halving(state -> state.value() < 0.1).status()).isEqualTo(DescentStatus.STOPPED);
    }

    private static void check(StoppingRule rule, int iterations, String name, double measured, DescentStatus status) {
        Minimum end = halving(rule);
        assertThat(end.iterations()).as(name).isEqualTo(iterations);
        assertThat(end.reason().rule()).isEqualTo(name);
        assertThat(end.reason().measured()).as(name).isEqualTo(measured);
        assertThat(end.status()).as(name).isEqualTo(status);
    }
}
