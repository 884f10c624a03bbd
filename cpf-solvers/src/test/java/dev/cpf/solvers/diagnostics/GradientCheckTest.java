package dev.cpf.solvers.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.descent.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientCheckTest {
    /** The sum of sin(x), with one derivative multiplied by a factor. */
    private static Objective sines(int faulty, double factor) {
        return (x, g) -> {
            Arrays.setAll(g, i -> Math.cos(x[i]) * (i == faulty ? factor : 1));
            return Arrays.stream(x).map(Math::sin).sum();
        };
    }

    private static double[] point(int dimension) {
        return new SplittableRandom(1).doubles(dimension, -1, 1).toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 2, 1.0001, Double.NaN})
    void namesTheFaultyVariable(double factor) {
        GradientCheck check = GradientCheck.of(sines(3, factor), point(7));

        assertThat(check.verdict()).isEqualTo(GradientCheck.Verdict.MISMATCH);
        assertThat(check.variable()).hasValue(3);
        assertThat(check.estimated()).isCloseTo(Math.cos(point(7)[3]), within(1e-9));
        assertThat(check.toString()).contains("x[3]");
    }

    @Test
    void randomDirectionsCoverTheVariablesThatAreSkipped() {
        assertThat(GradientCheck.of(sines(1, 1), point(400)).verdict()).isEqualTo(GradientCheck.Verdict.CONSISTENT);
        GradientCheck check = GradientCheck.of(sines(1, 1.1), point(400));

        assertThat(check.verdict()).isEqualTo(GradientCheck.Verdict.MISMATCH);
        assertThat(check.variable()).isEmpty();
    }

    @Test
    void saysWhenValuesCannotTell() {
        Objective swamped = (x, g) -> 1e18 + sines(0, -1).evaluate(x, g);

        assertThat(GradientCheck.of(swamped, point(3)).verdict()).isEqualTo(GradientCheck.Verdict.INCONCLUSIVE);
        assertThat(GradientCheck.of((x, g) -> Double.NaN, point(3)).verdict())
                .isEqualTo(GradientCheck.Verdict.INCONCLUSIVE);
    }
}
