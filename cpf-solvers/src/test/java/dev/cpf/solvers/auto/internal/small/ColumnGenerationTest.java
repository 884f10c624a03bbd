package dev.cpf.solvers.auto.internal.small;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.Matrices;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnGenerationTest {
    private static Fit factor(DenseMatrix a, int columns, long work) {
        return ColumnGeneration.factor(a, columns, 1e-13, new SplittableRandom(5), work, () -> false);
    }

    @ParameterizedTest
    @CsvSource({
        "zhang-li-a1, 4",
        "zhang-li-a2, 5",
        "zhang-li-a4, 37",
        "duer-still, 5",
        "duer-still-blend, 12",
        "so-xu, 3",
        "bsu-7, 14",
        "bsu-8, 18",
        "bsu-9, 26",
        "barioli-5, 5",
        "xiang-4-1, 6",
        "nie-6-1, 5",
        "pfeffer-samper, 5"
    })
    void reachesPublishedColumnCounts(String name, int columns) throws IOException {
        DenseMatrix a = Matrices.disguise(Matrices.example(name), new SplittableRandom(6));

        Fit fit = factor(a, columns, 2_000_000_000);

        assertThat(fit.factor().columns()).isLessThanOrEqualTo(columns);
        Matrices.assertFactors(a, fit.factor(), 1e-13);
    }

    @ParameterizedTest
    @CsvSource({"6, 8", "8, 12", "10, 12", "10, 6"})
    void recoversTheWidthOfSparseIntegerFactors(int order, int columns) {
        SplittableRandom random = new SplittableRandom(order);
        for (int trial = 0; trial < 8; trial++) {
            DenseMatrix a = Matrices.product(Matrices.sparseIntegers(order, columns, 0.3, random));

            Fit fit = factor(a, columns, 2_000_000_000);

            assertThat(fit.factor().columns()).isLessThanOrEqualTo(columns);
            Matrices.assertFactors(a, fit.factor(), 1e-13);
        }
    }

    @Test
    void pricesByAscentWhereTheFacesAreTooMany() {
        DenseMatrix a = Matrices.product(Matrices.sparseIntegers(20, 30, 0.6, new SplittableRandom(7)));

        Matrices.assertFactors(a, factor(a, Integer.MAX_VALUE, 4_000_000_000L).factor(), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(strings = {"not-cp-nie", "not-cp-positive", "not-cp-salce-zanardo"})
    void stopsWhenTheMatrixIsOutsideTheCone(String name) throws IOException {
        Fit fit = factor(Matrices.example(name), Integer.MAX_VALUE, 1_000_000_000);

        assertThat(fit.outside()).isTrue();
        assertThat(fit.error()).isGreaterThan(1e-4);
    }

    @Test
    void tooFewColumnsGiveTheSameHonestApproximationEachTime() throws IOException {
        DenseMatrix a = Matrices.example("zhang-li-a1");

        Fit fit = factor(a, 3, 5_000_000);

        assertThat(fit.outside()).isFalse();
        assertThat(fit.factor().columns()).isEqualTo(3);
        assertThat(Matrices.scaledError(a, fit.factor())).isBetween(1e-3, fit.error() + 1e-15);
        Matrices.assertFactors(a, fit.factor(), 0.4);
        assertThat(factor(a, 3, 5_000_000)).isEqualTo(fit);
    }

    @Test
    void obeysTheStopSignal() throws IOException {
        AtomicInteger polls = new AtomicInteger();

        Fit fit = ColumnGeneration.factor(
                Matrices.example("bsu-9"),
                9,
                1e-13,
                new SplittableRandom(8),
                Long.MAX_VALUE,
                () -> polls.incrementAndGet() > 20);

        assertThat(fit.steps()).isLessThanOrEqualTo(21);
        assertThat(fit.factor().columns()).isLessThanOrEqualTo(9);
    }
}
