package dev.cpf.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunOptions;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
    private static final DenseMatrix EASY = Samples.gram(Samples.nonnegative(4, 12, 0.4, 1));

    private static Baseline named(String name) {
        return switch (name) {
            case "ap-h" -> Baseline.apH();
            case "ap-g" -> Baseline.apG();
            case "cd" -> Baseline.cd();
            case "anls" -> Baseline.anls();
            default -> Baseline.smoothingCg();
        };
    }

    private static double exactError(DenseMatrix a, Factorization result) {
        return Math.sqrt(Samples.squaredError(a, result.factor(), result.factor())) / Samples.ALGEBRA.norm(a);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ap-h", "ap-g", "smoothing-cg"})
    void restartsFactorA1AlikeOnAnyThreads(String name) {
        FactorProblem problem =
                FactorProblem.of(Samples.A1).withColumns(Columns.exactly(4)).withTolerance(1e-14);
        Factorization one = named(name)
                .withAttempts(30)
                .factor(problem, RunOptions.defaults().withSeed(2).withThreads(1));
        Factorization three = named(name)
                .withAttempts(30)
                .factor(problem, RunOptions.defaults().withSeed(2).withThreads(3));
        assertThat(one.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(exactError(Samples.A1, one)).isLessThan(1.1e-14);
        assertThat(three.factor()).isEqualTo(one.factor());
        assertThat(three.iterations()).isEqualTo(one.iterations());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ap-h", "ap-g", "cd", "anls", "smoothing-cg"})
    void eachFactorsAnEasyMatrixAtAnyScale(String name) {
        for (double scale : new double[] {1, 1e-150, 1e150}) {
            DenseMatrix a = DenseMatrix.wrap(
                    4, 4, Arrays.stream(EASY.data()).map(entry -> entry * scale).toArray());
            FactorProblem problem = FactorProblem.of(a).withColumns(Columns.exactly(6));
            Factorization result = named(name)
                    .withAttempts(5)
                    .withDescentIterations(20_000)
                    .factor(problem, RunOptions.defaults().withThreads(1));
            assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
            assertThat(result.stage()).isEqualTo(name);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ap-h", "ap-g", "cd", "anls", "smoothing-cg"})
    void aSpentBudgetGivesTheBestFactorWithItsTrueError(String name) {
        FactorProblem problem = FactorProblem.of(Samples.A1).withColumns(Columns.exactly(4));
        Factorization result =
                named(name).withAttempts(3).withDescentIterations(5).factor(problem, RunOptions.defaults());
        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.iterations()).isEqualTo(15);
        assertThat(result.restarts()).isEqualTo(2);
        assertThat(result.relativeError()).isCloseTo(exactError(Samples.A1, result), within(1e-14));
    }

    @Test
    void theColumnsWidenWhenTheRankIsTooFew() {
        Factorization result = Baseline.apH().withAttempts(20).factor(Samples.A1);
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(result.columns()).isGreaterThan(3);
    }

    @Test
    void cancellingEndsADescent() {
        AtomicInteger asked = new AtomicInteger();
        RunOptions options = RunOptions.defaults().withCancellation(() -> asked.incrementAndGet() > 50);
        assertThat(Baseline.cd()
                        .factor(FactorProblem.of(Samples.A1).withColumns(Columns.exactly(4)), options)
                        .iterations())
                .isBetween(1L, 50L);
    }

    @Test
    void settingsOutOfRangeAreRefused() {
        assertThatThrownBy(() -> Baseline.smoothingCg(100, 1, 0.5))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("shrink");
        assertThatThrownBy(() -> Baseline.cd().withAttempts(0)).isInstanceOf(InvalidInputException.class);
    }
}
