package dev.cpf.solvers.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.SearchOutcome;
import dev.cpf.solvers.searches.CubicWolfe;
import dev.cpf.solvers.searches.MoreThuente;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineSearchesTest {
    private static final double[] FIRST_STEPS = {0.001, 0.1, 10, 1000};

    /** Samples and steps from the four first steps, as SciPy 1.17.1's DCSRCH gives them. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.001, 0.1, 6 3 1 4, 1.365 1.441372 10 36.887607",
        "2, 0.1, 0.1, 12 8 8 11, 1.596 1.596 1.596 1.596",
        "3, 0.1, 0.1, 12 12 10 13, 1.0 0.999999 1.0 1.0",
        "4, 0.001, 0.001, 4 1 3 4, 0.085 0.1 0.349105 0.829401",
        "5, 0.001, 0.001, 6 3 7 8, 0.075011 0.07751 0.073142 0.076159",
        "6, 0.001, 0.001, 13 11 8 11, 0.927903 0.92615 0.924782 0.924398",
    })
    void moreThuenteMatchesTheReference(int function, double rho, double sigma, String samples, String steps) {
        LineSearch search = new MoreThuente(rho, sigma).newRun();
        for (int k = 0; k < 4; k++) {
            FormulaRay ray = FormulaRay.moreThuente(function);

            assertThat(search.search(ray, FIRST_STEPS[k])).isEqualTo(SearchOutcome.ACCEPTED);

            assertThat(ray.samples).isEqualTo(Integer.parseInt(samples.split(" ")[k]));
            assertThat(ray.accepted).isCloseTo(Double.parseDouble(steps.split(" ")[k]), within(5.1e-7));
        }
    }

    /** The last two figures bound the accepted slope, as shares of the initial slope's size. */
    @ParameterizedTest
    @CsvSource({
        "wolfe-interpolation, 0.1, -0.4, Infinity",
        "cubic-wolfe, 1e-4, -0.1, 0.1",
        "more-thuente, 1e-4, -0.1, 0.1",
        "hager-zhang, 0.1, -0.9, Infinity",
        "weak-wolfe, 1e-4, -0.9, Infinity",
        "bisection-wolfe, 1e-4, -0.1, Infinity",
        "backtracking, 1e-4, -Infinity, Infinity",
        "near-exact line-search.sigma=1e-5, 0, -1e-5, 1e-5",
    })
    void anAcceptedStepMeetsTheSearchsConditions(String name, double rho, double least, double most) {
        LineSearch search = Named.descent(("line-search=" + name).split(" ")).lineSearch();
        for (int function = 1; function <= 6; function++) {
            for (double first : FIRST_STEPS) {
                FormulaRay ray = FormulaRay.moreThuente(function);
                String where = "function " + function + " from " + first;

                assertThat(search.search(ray, first)).as(where).isEqualTo(SearchOutcome.ACCEPTED);

                assertThat(ray.function.applyAsDouble(ray.accepted))
                        .as(where)
                        .isLessThanOrEqualTo(ray.initialValue() + rho * ray.accepted * ray.initialSlope());
                assertThat(ray.derivative.applyAsDouble(ray.accepted) / -ray.initialSlope())
                        .as(where)
                        .isBetween(least, most);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 2, 5, 1e6})
    void cubicWolfeIsExactOnAQuadraticAtItsSecondSample(double first) {
        FormulaRay ray = new FormulaRay(a -> (a - 3) * (a - 3), a -> 2 * (a - 3));

        new CubicWolfe().search(ray, first);

        assertThat(ray.samples).isEqualTo(2);
        assertThat(ray.accepted).isCloseTo(3, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void cubicWolfeIsExactOnAPowerAtItsSecondSample(int power) {
        FormulaRay ray = new FormulaRay(a -> Math.pow(a, power) / power - a, a -> Math.pow(a, power - 1) - 1);

        new CubicWolfe().search(ray, 1000);

        assertThat(ray.samples).isEqualTo(2);
        assertThat(ray.accepted).isCloseTo(1, within(1e-8));
    }

    @Test
    void cubicWolfeRefinesAGoodGuessOnAParabola() {
        FormulaRay ray = new FormulaRay(a -> (a - 3) * (a - 3), a -> 2 * (a - 3));

        new CubicWolfe().search(ray, 3.01);

        assertThat(ray.accepted).isCloseTo(3, within(1e-12));
    }

    /** The second search of x^2 from 4 has its minimizer at 1/2, whether the values show it or rounding hides them. */
    @ParameterizedTest
    @CsvSource({"0, 0.01", "0, 0.499", "1e20, 0.25"})
    void theParabolaIsExactAfterAnyStep(double offset, double step) {
        List<Double> offered = new ArrayList<>();
        Named.descent("direction=steepest-descent", "first-step=parabola", "stop.iterations=2").toBuilder()
                .lineSearch((ray, first) -> {
                    offered.add(first);
                    return ray.accept(step);
                })
                .build()
                .minimize(Named.ofOneVariable(x -> offset + x * x, x -> 2 * x), new double[] {4}, Named.scalar());

        assertThat(offered.get(1)).isCloseTo(0.5, within(1e-9));
    }

    /** Under a large constant, a noisy value hides all progress long before the gradient is small. */
    @ParameterizedTest
    @CsvSource({
        "hager-zhang, 0, converged",
        "hager-zhang, 1e-7, converged",
        "cubic-wolfe, 0, converged",
        "cubic-wolfe, 1e-7, converged",
        "weak-wolfe, 1e-8, converged",
        "more-thuente, 1e-7, stalled"
    })
    void approximateWolfeGoesOnWhereValuesAreNoise(String search, double noise, String outcome) {
        Objective noisy = (x, g) -> {
            double value = 1e6 + noise * new SplittableRandom(Arrays.hashCode(x)).nextDouble();
            for (int i = 0; i < x.length; i++) {
                value += (i + 1) * (Math.cosh(x[i]) + x[i] / 2);
                g[i] = (i + 1) * (Math.sinh(x[i]) + 0.5);
            }
            return value;
        };

        Minimum end = Named.descent("line-search=" + search, "stop.gradient-norm=1e-11")
                .minimize(noisy, new double[30], Named.scalar());

        assertThat(end.outcome()).as(end.toString()).isEqualTo(outcome);
    }

    /** On x^2 from 4, a first step of 1/4 goes to 2. The second search has slope -16 after -64, and value 4 after 16. */
    @ParameterizedTest
    @CsvSource({
        "constant, 1",
        "unit, 0.25",
        "previous, 0.25",
        "same-distance, 0.5",
        "slope-ratio, 1",
        "same-decrease, 1.5",
        "parabola, 0.5"
    })
    void firstStepsMatchTheWorkedValues(String name, double expected) {
        List<Double> offered = new ArrayList<>();
        Named.descent("direction=steepest-descent", "first-step=" + name, "stop.iterations=2").toBuilder()
                .lineSearch((ray, first) -> {
                    offered.add(first);
                    return ray.accept(0.25);
                })
                .build()
                .minimize(Named.ofOneVariable(x -> x * x, x -> 2 * x), new double[] {4}, Named.scalar());

        assertThat(offered.get(1)).isCloseTo(expected, within(1e-12));
    }
}
