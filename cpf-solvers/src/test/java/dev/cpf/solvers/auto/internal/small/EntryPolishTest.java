package dev.cpf.solvers.auto.internal.small;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.Matrices;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryPolishTest {
    /** The first three are solved by factoring the dual system, and the others by conjugate gradients. */
    @ParameterizedTest
    @CsvSource({"8, 12, 0.3", "12, 5, 0.5", "50, 60, 0.04", "40, 50, 0.5", "40, 10, 0.5"})
    void removesNoiseFromAFactor(int order, int columns, double density) {
        SplittableRandom random = new SplittableRandom(11);
        DenseMatrix b = Matrices.sparseIntegers(order, columns, density, random);
        DenseMatrix a = Matrices.product(b);
        Arrays.setAll(b.data(), k -> b.data()[k] + random.nextDouble(-1e-4, 1e-4));

        Fit fit = EntryPolish.polish(a, b, 5_000_000_000L, () -> false);

        assertThat(fit.factor().columns()).isLessThanOrEqualTo(columns);
        Matrices.assertFactors(a, fit.factor(), 5e-15);
    }

    @Test
    void finishesWhereTheJacobianLosesRank() throws IOException {
        DenseMatrix a = Matrices.example("bsu-8");
        SplittableRandom random = new SplittableRandom(12);
        DenseMatrix b = ColumnGeneration.factor(a, 18, 1e-13, random, 1_000_000_000, () -> false)
                .factor();
        Arrays.setAll(b.data(), k -> b.data()[k] + random.nextDouble(0.01));

        Matrices.assertFactors(
                a, EntryPolish.polish(a, b, 1_000_000_000, () -> false).factor(), 1e-14);
    }
}
