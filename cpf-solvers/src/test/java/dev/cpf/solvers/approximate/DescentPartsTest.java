package dev.cpf.solvers.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunListener;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.ProjectedQuasiNewton;
import dev.cpf.core.internal.fit.SymmetricDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DescentPartsTest {
    private static final LinearAlgebra ALGEBRA = LinearAlgebra.serial(Kernel.VECTOR);

    @Test
    void quasiNewtonStaysFeasibleNeverRisesAndKnowsItsError() {
        DenseMatrix a = Graphs.noisy(30, 5, 0.3, 1);
        SymmetricOperator operator = SymmetricOperator.of(a, ALGEBRA.kernels());
        SymmetricDescent descent = new ProjectedQuasiNewton(
                operator, Factors.random(operator, 9, new SplittableRandom(1), ALGEBRA), ALGEBRA);
        double previous = 1;
        for (int step = 0; step < 300 && descent.step(); step++) {
            double error = Graphs.relativeError(a, descent.factor());
            assertThat(error)
                    .isLessThan(previous + 1e-15)
                    .isCloseTo(Math.sqrt(descent.squaredError() / operator.squaredNorm()), within(1e-13));
            assertThat(Arrays.stream(descent.factor().data()).min().orElseThrow())
                    .isNotNegative();
            previous = error;
        }
        assertThat(descent.gradientNorm()).isLessThan(1e-6);
    }

    @Test
    void anExchangeAddsWhatIsMissingAndDropsWhatIsRepeated() {
        DenseMatrix a = Graphs.blocks(0, 4, 4);
        DenseMatrix stuck = DenseMatrix.zeros(8, 2);
        Arrays.fill(stuck.data(), 0, 8, Math.sqrt(0.5));
        SymmetricOperator operator = SymmetricOperator.of(a, ALGEBRA.kernels());
        Descender descender = new Descender(ApproximationMethod.CD, operator, 1, RunListener.NONE);
        Goal goal = new Goal(1e-10, 0, 100);
        DenseMatrix wide = ColumnExchange.widen(operator, stuck, 6, new SplittableRandom(1), ALGEBRA);
        descender.descend(0, wide, goal, ALGEBRA, () -> false);
        double[] narrow = ColumnExchange.narrow(wide, 2, ALGEBRA).data();
        assertThat(narrow[0] + narrow[1]).isPositive();
        assertThat(narrow[14] + narrow[15]).isPositive();
    }
}
