package dev.cpf.lab.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.cpf.api.descent.Minimum;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.StoppingRules;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.descent.Minimizing;
import dev.cpf.solvers.diagnostics.GradientCheck;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class CutestFunctionTest {
    private static final Catalogue CATALOGUE = Plugins.builtIn();

    private static double[] moved(TestProblem problem) {
        double[] point = problem.start();
        Arrays.setAll(point, i -> point[i] + 0.25 * Math.sin(i + 1));
        return point;
    }

    /** The numbers are from Gratton and Toint's S2MPJ. The slope is along the direction with the entries cos i. */
    @ParameterizedTest
    @CsvFileSource(resources = "s2mpj-values.csv", numLinesToSkip = 1)
    void matchesS2mpj(String name, String dimension, double first, double second, double slope) {
        TestProblem problem = TestProblems.build(name, Map.of("dimension", dimension), CATALOGUE);
        double[] gradient = new double[problem.dimension()];

        assertThat(problem.objective().evaluate(problem.start(), gradient)).isCloseTo(first, withinPercentage(1e-10));
        assertThat(problem.objective().evaluate(moved(problem), gradient)).isCloseTo(second, withinPercentage(1e-10));
        assertThat(IntStream.range(0, gradient.length)
                        .mapToDouble(i -> gradient[i] * Math.cos(i + 1))
                        .sum())
                .isCloseTo(slope, withinPercentage(1e-7));
    }

    @Test
    void gradientsMatchDifferencesAndDescentsEndAtTheStatedMinima() {
        for (CutestFunction function : CutestFunction.values()) {
            // With few variables, nondia has a local minimum in the way.
            TestProblem problem = function.problem(function == CutestFunction.NONDIA ? 100 : 8);
            Minimum end = Minimizing.lbfgs()
                    .stopping(StoppingRules.iterations(2000))
                    .build()
                    .minimize(
                            problem.objective(),
                            problem.start(),
                            RunOptions.defaults().withKernel(Kernel.SCALAR));

            assertThat(GradientCheck.of(problem.objective(), moved(problem)).verdict())
                    .as(function.label())
                    .isEqualTo(GradientCheck.Verdict.CONSISTENT);
            problem.minima()
                    .forEach(minimum ->
                            assertThat(end.value()).as(function.label()).isCloseTo(minimum, within(1e-7)));
        }
    }

    @Test
    void namesAndDimensionsAreChecked() {
        assertThat(TestProblems.label("DIXMAANA1", CATALOGUE)).isEqualTo("dixmaana");
        assertThatThrownBy(() -> TestProblems.label("arwhed", CATALOGUE)).hasMessageContaining("'arwhead'");
        assertThatThrownBy(() -> CutestFunction.WOODS.problem(10))
                .hasMessageContaining("woods must be a multiple of 4");
        assertThatThrownBy(() -> CutestFunction.BDQRTIC.problem(4)).hasMessageContaining("from 5");
    }
}
