package dev.cpf.baselines.internal.symmetric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.baselines.Samples;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.SymmetricDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweepsTest {
    private static final LinearAlgebra ALGEBRA = Samples.ALGEBRA;

    /** Indefinite, with entries of both signs. */
    private static DenseMatrix indefinite() {
        DenseMatrix a = Samples.gram(Samples.nonnegative(12, 4, 0.3, 1));
        ALGEBRA.kernels()
                .addScaled(
                        -0.5, Samples.gram(Samples.nonnegative(12, 2, 0.3, 2)).data(), a.data());
        return a;
    }

    @Test
    void aCoordinateMoveBeatsEveryPointOfAGrid() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 3000; trial++) {
            double entry = Math.max(0, random.nextDouble(-0.5, 2));
            double slope = trial % 10 == 0 ? 0 : random.nextGaussian();
            double curvature = trial % 7 == 0 ? 0 : 3 * random.nextGaussian();
            double move = CoordinateSweeps.bestMove(entry, slope, curvature);
            double least = IntStream.range(0, 600)
                    .mapToDouble(i -> CoordinateSweeps.change(entry, slope, curvature, i / 100.0 - entry))
                    .min()
                    .orElseThrow();
            assertThat(entry + move).isNotNegative();
            assertThat(CoordinateSweeps.change(entry, slope, curvature, move)).isLessThanOrEqualTo(least + 1e-12);
        }
    }

    @Test
    void aTinyCoordinateMoveKeepsItsDigits() {
        assertThat(CoordinateSweeps.bestMove(1, 4e-15, 8)).isCloseTo(-5e-16, within(1e-29));
    }

    @Test
    void coordinateDescentNeverRisesAndKnowsItsError() {
        DenseMatrix a = indefinite();
        SymmetricDescent descent = new CoordinateSweeps(
                SymmetricOperator.of(a, ALGEBRA.kernels()), Samples.nonnegative(12, 3, 0, 3), ALGEBRA);
        double first = descent.squaredError();
        double previous = first;
        for (int step = 0; step < 20; step++) {
            descent.step();
            double error = Samples.squaredError(a, descent.factor(), descent.factor());
            assertThat(error).isLessThanOrEqualTo(previous).isCloseTo(descent.squaredError(), within(1e-12));
            assertThat(Arrays.stream(descent.factor().data()).min().orElseThrow())
                    .isNotNegative();
            previous = error;
        }
        assertThat(previous).isLessThan(first / 10);
    }

    @Test
    void eachLeastSquaresStepIsOptimalAndThePenalizedErrorNeverRises() {
        DenseMatrix a = indefinite();
        double coupling = 0.7;
        AlternatingSweeps descent = new AlternatingSweeps(
                SymmetricOperator.of(a, ALGEBRA.kernels()), Samples.nonnegative(12, 3, 0, 3), coupling, false, ALGEBRA);
        double previous = descent.squaredError();
        for (int step = 0; step < 10; step++) {
            descent.step();
            DenseMatrix left = descent.left();
            DenseMatrix right = descent.factor();
            double[] gap = right.data().clone();
            ALGEBRA.kernels().addScaled(-1, left.data(), gap);
            double penalized = Samples.squaredError(a, left, right)
                    + coupling * ALGEBRA.kernels().dot(gap, gap);
            assertThat(penalized).isLessThanOrEqualTo(previous);
            previous = penalized;

            double[] gradient = ALGEBRA.multiply(ALGEBRA.multiplyByTranspose(right, left), left)
                    .data();
            ALGEBRA.kernels().addScaled(-1, ALGEBRA.multiply(a, left).data(), gradient);
            ALGEBRA.kernels().addScaled(coupling, gap, gradient);
            assertThat(Factors.projectedNorm(gradient, right.data())).isLessThan(1e-13);
            assertThat(descent.squaredError()).isCloseTo(Samples.squaredError(a, right, right), within(1e-12));
        }
    }
}
