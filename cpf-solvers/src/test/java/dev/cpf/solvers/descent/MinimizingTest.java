package dev.cpf.solvers.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.core.descent.Descent;
import dev.cpf.solvers.adapters.AutoDiff;
import java.util.Map;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimizingTest {
    private static final Objective VALLEY = AutoDiff.objective((Gradient[] x) -> x[1].subtract(x[0].square())
            .square()
            .multiply(100)
            .add(x[0].subtract(1).square()));
    private static final double[] START = {-1.2, 1};

    @Test
    void namedPresetsAreTheOnesThatCodeBuilds() {
        Map<String, Descent.Builder> presets =
                Map.of("ncg", Minimizing.ncg(), "mncg", Descent.builder(), "lbfgs", Minimizing.lbfgs());
        presets.forEach((name, builder) -> {
            Minimum named = Named.descent("solver=" + name).minimize(VALLEY, START);
            Minimum built = builder.build().minimize(VALLEY, START);

            assertThat(named.point())
                    .as(name)
                    .containsExactly(built.point())
                    .containsExactly(new double[] {1, 1}, within(1e-7));
            assertThat(named.evaluations()).as(name).isEqualTo(built.evaluations());
        });
    }

    @ParameterizedTest
    @CsvSource({
        "stop.gradient-norm=1, gradient-norm",
        "stop.gradient-max-norm=1, gradient-max-norm",
        "stop.relative-gradient-norm=0.01, relative-gradient-norm",
        "stop.value=1, value",
        "stop.decrease=0.1, decrease",
        "stop.relative-decrease=0.1, relative-decrease",
        "stop.iterations=3, iterations",
        "stop.evaluations=9, evaluations",
        "stop.value=1 stop.when=all, gradient-norm",
        "stop.value=-1 stop.when=all stop.iterations=3, iterations",
    })
    void eachStoppingKeySetsItsRule(String settings, String rule) {
        assertThat(Named.descent(settings.split(" "))
                        .minimize(VALLEY, START)
                        .reason()
                        .rule())
                .isEqualTo(rule);
    }

    @ParameterizedTest
    @CsvSource({"stop.gradient-norm", "stop.gradient-max-norm"})
    void aStartThatMeetsAnAbsoluteThresholdNamesTheRelativeOne(String key) {
        Objective wide = Named.ofOneVariable(x -> Math.pow(x / 1e9 - 2, 2), x -> 2 * (x / 1e9 - 2) / 1e9);
        double[] start = {1e9};
        String other = key.contains("max") ? "stop.gradient-norm=none" : "stop.gradient-max-norm=none";

        assertThat(Named.descent(key + "=1e-8", other)
                        .minimize(wide, start)
                        .reason()
                        .message())
                .contains(
                        "the start already met this absolute threshold", "stop.relative-gradient-norm", key + "=none");
        assertThat(Named.descent("stop.relative-gradient-norm=1e-8", key + "=none", other)
                        .minimize(wide, start)
                        .point()[0])
                .isCloseTo(2e9, within(10.0));
    }

    @Test
    void withNoRuleAtAllItStillEnds() {
        Minimum end =
                Named.descent("stop.gradient-norm=none", "stop.iterations=none").minimize(VALLEY, START);

        assertThat(end.status()).isIn(DescentStatus.CONVERGED, DescentStatus.STALLED);
        assertThat(end.value()).isLessThan(1e-25);
    }

    @Test
    void theMagnitudePreconditionerEvensOutScales() {
        Objective uneven = (x, g) -> {
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                double size = Math.pow(10, i);
                g[i] = 2 * (x[i] / size - 1) / size;
                value += Math.pow(x[i] / size - 1, 2);
            }
            return value;
        };
        double[] start = {2, 15, 300, 700, 2e4, 3e5};

        assertThat(Named.descent("preconditioner=magnitude", "direction=steepest-descent", "stop.iterations=30")
                        .minimize(uneven, start)
                        .value())
                .isLessThan(1e-6);
        assertThat(Named.descent("direction=steepest-descent", "stop.iterations=30")
                        .minimize(uneven, start)
                        .value())
                .isGreaterThan(1);
    }

    @Test
    void constantsThatDoNotGoTogetherAreRefusedByName() {
        assertThatThrownBy(() -> Named.descent("solver=mncg", "line-search.sigma=0.15"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("wolfe-interpolation", "sigma", "0.15");
    }
}
