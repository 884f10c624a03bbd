package dev.cpf.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FitTest {
    private static final LinearAlgebra ALGEBRA = Samples.ALGEBRA;

    @Test
    void findsAPlantedFactorFromTheMatrixOrItsRoot() {
        DenseMatrix root = Samples.nonnegative(30, 4, 0.4, 1);
        DenseMatrix a = Samples.gram(root);
        for (SymmetricOperator form :
                List.of(SymmetricOperator.of(a, ALGEBRA.kernels()), LowRankOperator.ofRoot(root, ALGEBRA))) {
            DenseMatrix start = Factors.random(form, 4, new SplittableRandom(1), ALGEBRA);
            assertThat(Fit.descend(form, start, 3, ALGEBRA, () -> false).iterations())
                    .isEqualTo(3);
            assertThat(Fit.descend(form, start, 3, ALGEBRA, () -> true).outcome())
                    .isEqualTo(ApproximationOutcome.OUT_OF_TIME);
            Fit fit = Fit.descend(form, start, 5000, ALGEBRA, () -> false);
            assertThat(fit.outcome()).isEqualTo(ApproximationOutcome.WITHIN_TOLERANCE);
            assertThat(Samples.squaredError(a, fit.factor(), fit.factor())).isLessThan(1e-24 * form.squaredNorm());
        }
    }

    @Test
    void thePreconditionerIsAnInverse() {
        DenseMatrix a = Samples.gram(Samples.nonnegative(9, 20, 0.3, 2));
        DenseMatrix inverse = DenseMatrix.wrap(9, 9, Cholesky.inverse(a.data(), 9, ALGEBRA.kernels()));
        assertThat(ALGEBRA.multiply(a, inverse).data())
                .containsExactly(DenseMatrix.identity(9, 9).data(), within(1e-12));
    }

    @Test
    void aSegmentTakesTheWholeStepOnlyIfThatIsNearlyAsGood() {
        assertThat(new Segment(-1.6, 1, 0, 0).step()).isEqualTo(1);
        assertThat(new Segment(-0.5, 1, 0, 0).step()).isCloseTo(0.25, within(1e-5));
        assertThat(new Segment(-4e-9, 0, 0, 1).step()).isCloseTo(1e-3, within(1e-8));
    }
}
