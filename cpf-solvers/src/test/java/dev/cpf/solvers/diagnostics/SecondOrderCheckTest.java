package dev.cpf.solvers.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.exterior.ExteriorPointObjective;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecondOrderCheckTest {
    /** With these rows and s = |X|^2, the objective is (s - 1)^2 / 4 + weight s / 2, least at s = 1 - weight. */
    private static final DenseMatrix OPPOSED = DenseMatrix.of(new double[][] {{1}, {-2}});

    @Test
    void theMatrixIsTheDerivativeOfTheGradient() {
        SplittableRandom random = new SplittableRandom(5);
        DenseMatrix root = DenseMatrix.wrap(9, 3, random.doubles(27, -1, 1).toArray());
        DenseMatrix x = DenseMatrix.wrap(3, 4, random.doubles(12, -1, 1).toArray());
        ExteriorPointObjective objective = new ExteriorPointObjective(root, 4, 0.3, Kernel.SCALAR);

        double[][] s = new ExteriorHessian(root, x, 0.3, LinearAlgebra.serial(Kernel.SCALAR))
                .matrix()
                .toArray();

        for (int entry = 0; entry < 12; entry++) {
            double[] ahead = gradientAfter(objective, x, entry, 1e-6);
            double[] behind = gradientAfter(objective, x, entry, -1e-6);
            Arrays.setAll(ahead, i -> (ahead[i] - behind[i]) / 2e-6);
            assertThat(s[entry]).containsExactly(ahead, within(1e-8));
        }
    }

    private static double[] gradientAfter(ExteriorPointObjective objective, DenseMatrix x, int entry, double change) {
        DenseMatrix moved = x.copy();
        moved.set(entry % 3, entry / 3, x.get(entry % 3, entry / 3) + change);
        double[] point = objective.pack(moved);
        double[] gradient = new double[point.length];
        objective.evaluate(point, gradient);
        return objective.unpack(gradient).transpose().data();
    }

    @ParameterizedTest
    @CsvSource({
        "0.8, 0.36, local-minimum, 1.28, 0",
        "0.48 0.64, 0.36, local-minimum, 0, 1",
        "0, 0.36, saddle, -1, 0",
        "0, 2, inconclusive, -1, 0",
        "0.5, 0.36, not-stationary, 0.11, 0",
    })
    void classifiesPointsWorkedOutByFormula(
            String entries, double weight, String verdict, double smallest, int nullity) {
        double[] x = Arrays.stream(entries.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();

        SecondOrderCheck check = SecondOrderCheck.at(OPPOSED, DenseMatrix.wrap(1, x.length, x), weight);

        assertThat(check.verdict().label()).isEqualTo(verdict);
        assertThat(check.smallestEigenvalue()).isCloseTo(smallest, within(1e-12));
        assertThat(check.nullity()).isEqualTo(nullity);
    }

    @Test
    void findsThatAnExactFactorIsAGlobalMinimum() {
        DenseMatrix factor = DenseMatrix.of(new double[][] {{1, 0}, {0, 0}, {2, 1}, {0, 3}});
        DenseMatrix a = LinearAlgebra.serial(Kernel.SCALAR).multiplyByTranspose(factor, factor);

        assertThat(SecondOrderCheck.near(FactorProblem.of(a), factor, OptionalDouble.empty(), RunOptions.defaults())
                        .verdict())
                .isEqualTo(SecondOrderCheck.Verdict.GLOBAL_MINIMUM);
    }

    @Test
    void refusesALargeProblem() {
        assertThatThrownBy(() -> SecondOrderCheck.at(DenseMatrix.identity(40, 40), DenseMatrix.identity(40, 40), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("40 x 40");
    }
}
