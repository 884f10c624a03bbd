package dev.cpf.solvers.auto;

import static dev.cpf.solvers.auto.internal.Matrices.assertFactors;
import static dev.cpf.solvers.auto.internal.Matrices.directSum;
import static dev.cpf.solvers.auto.internal.Matrices.disguise;
import static dev.cpf.solvers.auto.internal.Matrices.example;
import static dev.cpf.solvers.auto.internal.Matrices.planted;
import static dev.cpf.solvers.auto.internal.Matrices.product;
import static dev.cpf.solvers.auto.internal.Matrices.scaledError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits are counts of attempts, never times. */
class AutoFactorizerTest {
    private static final Factorizer AUTO = AutoFactorizer.builder().attempts(60).build();
    private static final RunOptions OPTIONS = RunOptions.defaults();

    private static Factorization factor(DenseMatrix a, Columns columns) {
        Factorization result = AUTO.factor(FactorProblem.of(a).withColumns(columns), OPTIONS);
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        assertFactors(a, result.factor(), FactorProblem.DEFAULT_TOLERANCE);
        return result;
    }

    /** The three largest take seconds, and are left to the benchmarks. */
    @ParameterizedTest
    @CsvSource({
        "zhang-li-a1, 4",
        "zhang-li-a2, 5",
        "duer-still, 5",
        "duer-still-blend, 12",
        "so-xu, 3",
        "bsu-7, 14",
        "barioli-5, 5",
        "berman-p302, 5",
        "xiang-4-1, 6",
        "nie-6-1, 5",
        "pfeffer-samper, 5",
        "zhou-fan-cycle, 7",
        "rank-two, 2"
    })
    void aPublishedMatrixIsFactoredAtItsColumns(String name, int columns) throws IOException {
        assertThat(factor(example(name), Columns.exactly(columns)).columns()).isEqualTo(columns);
    }

    @Test
    void aFailedSearchReturnsAGoodFitAndNamesAToleranceThatAcceptsIt() throws IOException {
        DenseMatrix a = example("not-cp-positive");
        Factorizer blind =
                AutoFactorizer.builder().without(Stage.WITNESS).attempts(1).build();
        Factorization failed = blind.factor(FactorProblem.of(a), OPTIONS);
        assertThat(failed.status()).isEqualTo(FactorStatus.NOT_FOUND);
        // A + I is completely positive, so a fit can be at least as near as that is.
        double norm =
                Math.sqrt(Arrays.stream(a.data()).map(entry -> entry * entry).sum());
        double error = scaledError(a, failed.factor());
        assertThat(error).isLessThan(Math.sqrt(a.rows()) / norm).isCloseTo(failed.scaledError(), within(1e-12));

        Matcher named = Pattern.compile("--tolerance (\\S+)").matcher(failed.message());
        assertThat(named.find()).isTrue();
        double tolerance = Double.parseDouble(named.group(1));
        assertThat(tolerance).isBetween(error, 2 * error);
        Factorization again = blind.factor(FactorProblem.of(a).withTolerance(tolerance), OPTIONS);
        assertThat(again.status()).isEqualTo(FactorStatus.FACTORED);
    }

    @Test
    void theFewestColumnsAreCalledMinimalOnlyAtTheBound() throws IOException {
        assertThat(factor(example("zhang-li-a1"), Columns.fewest()).isMinimal()).isTrue();
        Factorization a2 = AutoFactorizer.builder()
                .attempts(3)
                .build()
                .factor(FactorProblem.of(example("zhang-li-a2")).withColumns(Columns.fewest()), OPTIONS);
        assertThat(a2.columns()).isEqualTo(5);
        assertThat(a2.isMinimal()).isFalse();
    }

    @Test
    void blocksShareTheColumnsAskedFor() throws IOException {
        DenseMatrix a = disguise(directSum(example("zhang-li-a1"), example("zhang-li-a2")), new SplittableRandom(3));
        assertThat(factor(a, Columns.exactly(9)).stage()).isEqualTo("blocks");
        assertThat(factor(a, Columns.exactly(12)).columns()).isEqualTo(12);
        assertThat(AUTO.factor(directSum(a, DenseMatrix.zeros(1, 1))).status()).isEqualTo(FactorStatus.FACTORED);
    }

    @Test
    void aMatrixThatIsNotCpIsRefutedEvenInsideABlock() throws IOException {
        DenseMatrix outside = example("not-cp-positive");
        assertThat(AUTO.factor(outside).status()).isEqualTo(FactorStatus.NOT_CP);
        assertThat(AUTO.factor(directSum(example("zhang-li-a1"), outside)).status())
                .isEqualTo(FactorStatus.NOT_CP);
    }

    @Test
    void tooFewColumnsAreNeverTakenForAProof() throws IOException {
        Factorization result = AutoFactorizer.builder()
                .attempts(3)
                .build()
                .factor(FactorProblem.of(example("zhang-li-a2")).withColumns(Columns.exactly(4)), OPTIONS);
        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.message()).contains("more columns");
    }

    @Test
    void samplesDifferAndAUniqueFactorIsReturnedOnce() {
        DenseMatrix a = product(planted(4, 8, 0, 1));
        List<DenseMatrix> samples =
                AUTO.factor(FactorProblem.of(a).withSamples(12), OPTIONS).samples();
        assertThat(samples).hasSize(12).allSatisfy(sample -> assertFactors(a, sample, 1e-13));
        for (int i = 0; i < samples.size(); i++) {
            for (DenseMatrix earlier : samples.subList(0, i)) {
                double norm = Math.sqrt(Arrays.stream(earlier.data())
                        .map(entry -> entry * entry)
                        .sum());
                assertThat(Math.sqrt(closestMatching(samples.get(i), earlier, 0, 0)))
                        .isGreaterThan(0.01 * norm);
            }
        }
        Factorization unique =
                AUTO.factor(FactorProblem.of(product(planted(60, 4, 0.4, 1))).withSamples(5), OPTIONS);
        assertThat(unique.samples()).hasSize(1);
        assertThat(unique.message()).contains("unique");
    }

    /** The squared distance under the best of all matchings of the columns. */
    private static double closestMatching(DenseMatrix a, DenseMatrix b, int column, int taken) {
        return IntStream.range(0, b.columns())
                .filter(j -> column < a.columns() && (taken >> j & 1) == 0)
                .mapToDouble(j -> IntStream.range(0, a.rows())
                                .mapToDouble(i -> Math.pow(a.get(i, column) - b.get(i, j), 2))
                                .sum()
                        + closestMatching(a, b, column + 1, taken | 1 << j))
                .min()
                .orElse(0);
    }
}
