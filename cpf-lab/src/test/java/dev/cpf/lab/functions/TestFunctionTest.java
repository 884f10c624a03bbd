package dev.cpf.lab.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.descent.Lbfgs;
import dev.cpf.core.descent.StoppingRules;
import dev.cpf.solvers.diagnostics.GradientCheck;
import dev.cpf.solvers.searches.CubicWolfe;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TestFunctionTest {
    @ParameterizedTest
    @EnumSource
    void valuesAndGradientsMatchAutomaticDifferentiation(TestFunction function) {
        TestProblem problem = function.problem();
        SplittableRandom random = new SplittableRandom(function.number());
        for (double spread : new double[] {0, 0.05, 0.1}) {
            double[] point = Arrays.stream(problem.start())
                    .map(x -> x + spread * random.nextDouble(-1, 1))
                    .toArray();
            double[] gradient = new double[point.length];
            double[] expected = new double[point.length];

            double value = problem.objective().evaluate(point, gradient);

            assertThat(value)
                    .isCloseTo(PublishedFormulas.of(function).evaluate(point, expected), withinPercentage(1e-9));
            for (int i = 0; i < point.length; i++) {
                assertThat(gradient[i]).isCloseTo(expected[i], within(1e-10 * (Math.abs(expected[i]) + 1e-3)));
            }
            assertThat(GradientCheck.of(problem.objective(), point).verdict())
                    .isEqualTo(GradientCheck.Verdict.CONSISTENT);
        }
    }

    /** The six digits are those of the paper, which cuts them off. */
    @ParameterizedTest
    @CsvSource({
        "freudenstein-roth, 2, 48.9842", "jennrich-sampson, 2, 124.362", "bard, 3, 8.21487e-3",
                "gaussian, 3, 1.12793e-8",
        "meyer, 3, 87.9458", "kowalik-osborne, 4, 3.07505e-4", "brown-dennis, 4, 85822.2", "osborne-1, 5, 5.46489e-5",
        "biggs-exp6, 6, 5.65565e-3", "osborne-2, 11, 4.01377e-2", "watson, 6, 2.28767e-3", "watson, 9, 1.39976e-6",
        "watson, 12, 4.72238e-10", "penalty-1, 4, 2.24997e-5", "penalty-1, 10, 7.08765e-5", "penalty-2, 4, 9.37629e-6",
        "penalty-2, 10, 2.93660e-4", "chebyquad, 8, 3.51687e-3", "chebyquad, 10, 6.50395e-3", "linear-full-rank, 5, 5",
        "linear-rank-1, 5, 2.14286", "linear-rank-1-zeros, 5, 3.64706",
    })
    void aDescentEndsAtThePublishedMinimum(String name, int dimension, double published) {
        TestProblem problem = TestFunction.named(name).problem(dimension);
        Descent thorough = Descent.lbfgs()
                .direction(new Lbfgs(30))
                .lineSearch(new CubicWolfe())
                .stopping(StoppingRules.iterations(3000))
                .build();

        double reached = thorough.minimize(
                        problem.objective(),
                        problem.start(),
                        RunOptions.defaults().withKernel(Kernel.SCALAR))
                .value();

        assertThat(reached).isCloseTo(published, withinPercentage(1e-3));
        assertThat(reached)
                .isCloseTo(Collections.max(problem.minima()), withinPercentage(dimension == 12 ? 1e-4 : 1e-6));
    }

    @Test
    void refusesADimensionThatDoesNotFit() {
        assertThatThrownBy(() -> TestFunction.WOOD.problem(5)).hasMessage("the dimension of wood must be 4, not 5");
        assertThatThrownBy(() -> TestFunction.ROSENBROCK.problem(7)).hasMessageContaining("a multiple of 2");
        assertThatThrownBy(() -> TestFunction.named("rosenbrok")).hasMessageContaining("Did you mean 'rosenbrock'");
    }
}
