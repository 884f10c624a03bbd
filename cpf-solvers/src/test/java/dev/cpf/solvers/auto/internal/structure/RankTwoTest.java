package dev.cpf.solvers.auto.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.Matrices;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RankTwoTest {
    @Test
    void turnsAnyRotationOrReflectionOfAFactorBack() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 200; trial++) {
            DenseMatrix b = Matrices.sparseIntegers(8, 2, 0.6, random);
            double angle = random.nextDouble(7);
            double mirror = trial % 2 == 0 ? 1 : -1;
            DenseMatrix root = DenseMatrix.zeros(8, 2);
            for (int i = 0; i < 8; i++) {
                root.set(i, 0, Math.cos(angle) * b.get(i, 0) - Math.sin(angle) * b.get(i, 1));
                root.set(i, 1, mirror * (Math.sin(angle) * b.get(i, 0) + Math.cos(angle) * b.get(i, 1)));
            }

            Matrices.assertFactors(
                    Matrices.product(b), RankTwo.factor(root, 1e-12).orElseThrow(), 1e-14);
        }
    }

    @Test
    void rankOneLosesItsSign() {
        assertThat(RankTwo.factor(DenseMatrix.wrap(3, 1, new double[] {0, -2, -3}), 0))
                .contains(DenseMatrix.wrap(3, 1, new double[] {0, 2, 3}));
    }

    @Test
    void refusesObtuseRowsAndWiderRoots() {
        assertThat(RankTwo.factor(DenseMatrix.of(new double[][] {{1, 0}, {-1e-9, 1}}), 1e-12))
                .isEmpty();
        assertThat(RankTwo.factor(DenseMatrix.of(new double[][] {{1}, {-1}}), 1e-12))
                .isEmpty();
        assertThat(RankTwo.factor(DenseMatrix.identity(3, 3), 1e-12)).isEmpty();
    }
}
