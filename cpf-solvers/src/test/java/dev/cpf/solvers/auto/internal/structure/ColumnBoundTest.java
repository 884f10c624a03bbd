package dev.cpf.solvers.auto.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.Matrices;
import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnBoundTest {
    @ParameterizedTest
    @CsvSource({"zhang-li-a1, 3, 4", "xiang-4-1, 4, 6", "zero-row, 3, 3", "duer-still, 5, 5", "zhou-fan-cycle, 7, 7"})
    void meetsKnownCpRanks(String name, int rank, int cpRank) throws IOException {
        assertThat(ColumnBound.of(Matrices.disguise(Matrices.example(name), new SplittableRandom(3)), rank))
                .isEqualTo(cpRank);
    }

    @Test
    void neverExceedsTheWidthOfAKnownFactorAndOftenMeetsIt() {
        SplittableRandom random = new SplittableRandom(4);
        int met = 0;
        for (int trial = 0; trial < 1000; trial++) {
            int width = 3 + random.nextInt(12);
            DenseMatrix b = Matrices.sparseIntegers(3 + random.nextInt(12), width, random.nextDouble(0.4), random);

            int bound = ColumnBound.of(Matrices.disguise(Matrices.product(b), random), 3);

            assertThat(bound).isLessThanOrEqualTo(width);
            met += bound == width && width > 3 ? 1 : 0;
        }
        assertThat(met).isGreaterThan(100);
    }
}
