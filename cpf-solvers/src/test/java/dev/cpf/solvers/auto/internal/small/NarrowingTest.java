package dev.cpf.solvers.auto.internal.small;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.Matrices;
import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NarrowingTest {
    @ParameterizedTest
    @CsvSource({"zhang-li-a1, 4", "zhang-li-a2, 5", "zhang-li-a4, 37", "bsu-7, 14", "duer-still, 5"})
    void endsAtTheKnownCpRankWhenAskedForLess(String name, int cpRank) throws IOException {
        DenseMatrix a = Matrices.example(name);
        SplittableRandom random = new SplittableRandom(9);
        DenseMatrix exact = ColumnGeneration.factor(a, Integer.MAX_VALUE, 1e-13, random, 1_000_000_000, () -> false)
                .factor();
        DenseMatrix wide = DenseMatrix.zeros(a.rows(), 2 * exact.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int c = 0; c < wide.columns(); c++) {
                wide.set(i, c, exact.get(i, c / 2) * (c % 2 == 0 ? 0.6 : 0.8));
            }
        }

        Fit fit = Narrowing.narrow(a, wide, 1, 1e-13, random, 200_000L * cpRank * cpRank, () -> false);

        assertThat(fit.factor().columns()).isEqualTo(cpRank);
        Matrices.assertFactors(a, fit.factor(), 1e-13);
    }

    @Test
    void narrowsAWideFactorOfAnInteriorMatrixToItsOrder() {
        SplittableRandom random = new SplittableRandom(10);
        DenseMatrix wide = DenseMatrix.wrap(8, 100, random.doubles(800).toArray());
        DenseMatrix a = Matrices.product(wide);

        Fit fit = Narrowing.narrow(a, wide, 8, 1e-13, random, 1_000_000_000, () -> false);

        assertThat(fit.factor().columns()).isEqualTo(8);
        Matrices.assertFactors(a, fit.factor(), 1e-13);
    }
}
