package dev.cpf.core.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.exterior.ExteriorPointObjective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** Algorithms 1 and 2 on the exterior point objective, where they are meant to run. */
class PaperPartsTest {
    @Test
    void firstIteratesMatchAnIndependentImplementation() {
        // The paper's two algorithms written in NumPy, on Rosenbrock's function.
        double[] expected = {
            5.913862315454677,
            4.120050708947914,
            4.112323939739228,
            3.4581992627710436,
            3.1877051031722208,
            2.7585725878460603,
            2.6651858168705935,
            2.641794433402877
        };
        List<Double> values = new ArrayList<>();

        Descent.builder()
                .build()
                .minimize(
                        Functions.ROSENBROCK, Functions.start(), Functions.watching(seen -> values.add(seen.value())));

        assertThat(values.stream().limit(8).mapToDouble(value -> value).toArray())
                .containsExactly(expected, within(1e-9));
    }

    @Property(tries = 25, seed = "1")
    void everyStepMeetsBothWolfeConditions(
            @ForAll long seed, @ForAll @DoubleRange(min = 0.21, max = 0.9) double sigma) {
        for (Leg leg : legs(seed, Descent.builder().lineSearch(new WolfeInterpolation(0.1, sigma)))) {
            double slope = Functions.dot(leg.gradient, leg.direction);
            assertThat(leg.newValue).isLessThanOrEqualTo(leg.value + 0.1 * leg.step * slope + 1e-14);
            assertThat(Functions.dot(leg.newGradient, leg.direction)).isGreaterThanOrEqualTo(sigma * slope - 1e-14);
        }
    }

    /** The lemma of section 3.3 does not depend on the search, so it is tried with a loose one too. */
    @Property(tries = 25, seed = "2")
    void everyDirectionMeetsTheSufficientDescentBound(
            @ForAll long seed,
            @ForAll @DoubleRange(min = 0.26, max = 3) double nu,
            @ForAll @DoubleRange(min = 0.05, max = 2) double kappa,
            @ForAll boolean loose) {
        Descent.Builder parts = Descent.builder()
                .direction(new ModifiedMprp(nu, kappa))
                .lineSearch(loose ? new WeakWolfe() : new WolfeInterpolation());
        for (Leg leg : legs(seed, parts)) {
            double slope = Functions.dot(leg.gradient, leg.direction);
            double gradientNorm = Math.sqrt(Functions.dot(leg.gradient, leg.gradient));
            double directionNorm = Math.sqrt(Functions.dot(leg.direction, leg.direction));
            assertThat(slope)
                    .isLessThanOrEqualTo(-(4 * nu - 1) / (4 * nu * (1 + kappa)) * directionNorm * gradientNorm);
            assertThat(slope).isLessThanOrEqualTo(-(1 - 1 / (4 * nu)) * gradientNorm * gradientNorm);
            assertThat(directionNorm).isLessThanOrEqualTo((1 + kappa) * gradientNorm * (1 + 1e-12));
        }
    }

    @Test
    void refusesConstantsUnderWhichTheBracketNeedNotShrink() {
        assertThatThrownBy(() -> new WolfeInterpolation(0.2, 0.4)).hasMessageContaining("above twice");
        assertThatThrownBy(() -> new ModifiedMprp(0.25, 1000)).hasMessageContaining("nu");
    }

    /** Each step of a descent, with values and gradients evaluated afresh. None comes from the fallback to a reset. */
    private static List<Leg> legs(long seed, Descent.Builder parts) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseMatrix root = DenseMatrix.wrap(20, 4, random.doubles(80, -0.5, 1).toArray());
        ExteriorPointObjective exterior = new ExteriorPointObjective(root, 5, 0.4, Kernel.SCALAR);
        double[] point =
                exterior.pack(DenseMatrix.wrap(4, 5, random.doubles(20, -1, 1).toArray()));
        List<double[]> directions = new ArrayList<>();
        List<Double> steps = new ArrayList<>();
        Descent descent = parts.stopping(
                        StoppingRule.any(StoppingRules.iterations(25), StoppingRules.gradientNormAtMost(1e-5)))
                .build();
        DirectionRule recorded = dimension -> {
            DirectionRule.Run run = descent.direction().newRun(dimension);
            return turn -> {
                directions.add(turn.direction().clone());
                steps.add(turn.step());
                run.next(turn);
            };
        };

        Minimum end = descent.toBuilder()
                .direction(recorded)
                .build()
                .minimize(exterior, point, RunOptions.defaults().withKernel(Kernel.SCALAR));

        assertThat(end.resets()).isZero();
        assertThat(steps).hasSizeGreaterThan(3);
        List<Leg> legs = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            double[] direction = directions.get(k);
            double step = steps.get(k);
            double[] gradient = new double[point.length];
            double[] newGradient = new double[point.length];
            double value = exterior.evaluate(point, gradient);
            Arrays.setAll(point, i -> point[i] + step * direction[i]);
            legs.add(new Leg(value, gradient, direction, step, exterior.evaluate(point, newGradient), newGradient));
        }
        return legs;
    }

    private record Leg(
            double value, double[] gradient, double[] direction, double step, double newValue, double[] newGradient) {}
}
