package dev.cpf.core.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.Samples;
import dev.cpf.core.internal.linear.Rows;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExteriorPointFactorizerTest {
    private static final Factorizer REPM = ExteriorPointFactorizer.repm().build();
    private static final RunOptions OPTIONS = RunOptions.defaults();

    private static FactorProblem problem(DenseMatrix a, int columns) {
        return FactorProblem.of(a).withColumns(Columns.exactly(columns));
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void factorsA1AtItsCpRank(Kernel kernel) {
        DenseMatrix a = DenseMatrix.of(Samples.A1);
        Factorization result = REPM.factor(problem(a, 4), OPTIONS.withKernel(kernel));
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(result.kernel()).isEqualTo(kernel);
        assertThat(result.rank()).isEqualTo(3);
        assertThat(Samples.error(a, result.factor(), false)).isLessThan(1e-13);
    }

    @Test
    void widensWhenTheRankIsTooFew() {
        assertThat(REPM.factor(DenseMatrix.of(Samples.A1)).columns()).isEqualTo(4);
    }

    @Test
    void weakFactorizationTakesAMultipleOfTheRank() {
        Factorization result =
                ExteriorPointFactorizer.repm().columnsPerRank(2).build().factor(DenseMatrix.of(Samples.A1));
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(result.columns()).isEqualTo(6);
    }

    /** The bands are three standard errors around the paper's 100, 45, 73 and 0 percent. */
    @ParameterizedTest
    @CsvSource({"5, 0, 38, 40", "10, 0, 9, 27", "8, 0.1, 21, 37", "12, 0.1, 0, 2"})
    void oneDescentSucceedsAsOftenAsThePaperSays(int rank, double zeros, int least, int most) {
        Factorizer epm = ExteriorPointFactorizer.epm().penaltyWeight(0.1).build();
        long successes = IntStream.range(0, 40)
                .mapToObj(seed -> epm.factor(
                        FactorProblem.ofRoot(Samples.planted(200, rank, zeros, seed))
                                .withColumns(Columns.exactly(rank)),
                        OPTIONS.withSeed(seed)))
                .filter(result -> result.relativeError() < 1e-13)
                .count();
        assertThat(successes).isBetween((long) least, (long) most);
    }

    @Test
    void permutingAndScalingRowsChangesNothingThatMatters() {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int[] order = random.ints(0, 15).distinct().limit(15).toArray();
            DenseMatrix b = Rows.select(Samples.planted(15, 4, 0.15, seed), order);
            for (int i = 0; i < b.rows(); i++) {
                Rows.scale(b, i, Math.pow(10, random.nextDouble(-6, 6)));
            }
            DenseMatrix a = Samples.gram(b);
            Factorization result = REPM.factor(problem(a, 4), OPTIONS);
            assertThat(result.rank()).isEqualTo(4);
            assertThat(Samples.error(a, result.factor(), true)).isLessThan(1e-12);
        }
    }

    @Test
    void aSeedGivesTheSameFactorOnAnyThreads() {
        Factorizer shortChains =
                ExteriorPointFactorizer.repm().totalIterations(250).build();
        FactorProblem many = problem(Samples.gram(Samples.planted(40, 5, 0.2, 3)), 5);
        Factorizer fewSteps = ExteriorPointFactorizer.epm().descentIterations(8).build();
        FactorProblem large =
                FactorProblem.ofRoot(Samples.planted(15_000, 12, 0, 3)).withColumns(Columns.exactly(12));
        for (int threads : new int[] {2, 8}) {
            assertSameResult(shortChains, many, threads);
            assertSameResult(fewSteps, large, threads);
        }
    }

    private static void assertSameResult(Factorizer solver, FactorProblem problem, int threads) {
        Factorization alone = solver.factor(problem, OPTIONS.withThreads(1));
        Factorization together = solver.factor(problem, OPTIONS.withThreads(threads));
        assertThat(together.factor()).isEqualTo(alone.factor());
        assertThat(together.iterations()).isEqualTo(alone.iterations());
    }

    @Test
    void aStoppedRunKeepsItsBestFactorAndClaimsNothing() {
        DenseMatrix a = DenseMatrix.of(Samples.A1);
        AtomicInteger polls = new AtomicInteger();
        Factorization result =
                REPM.factor(problem(a, 3), OPTIONS.withCancellation(() -> polls.incrementAndGet() > 500));
        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.relativeError())
                .isBetween(1e-4, 0.5)
                .isCloseTo(Samples.error(a, result.factor(), false), within(1e-14));
        assertThat(result.message()).contains("cancelled", "may still be completely positive");
    }

    @Test
    void anInterruptEndsTheRunAndStaysSet() {
        Thread.currentThread().interrupt();
        Factorization result = REPM.factor(problem(DenseMatrix.of(Samples.A1), 3), OPTIONS);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.columns()).isEqualTo(3);
    }

    @Test
    void truncationCostsAboutTheSquareOfTheDroppedColumn() {
        DenseMatrix b = Samples.planted(60, 4, 0, 5).transpose();
        Rows.scale(b, 3, 1e-4);
        FactorProblem narrow = problem(Samples.gram(b.transpose()), 3);
        assertThatThrownBy(() -> REPM.factor(narrow, OPTIONS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("rank 4");
        Factorization result =
                ExteriorPointFactorizer.repm().truncateToColumns().build().factor(narrow, OPTIONS);
        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.columns()).isEqualTo(3);
        assertThat(result.relativeError()).isBetween(1e-10, 1e-7);
    }

    @Test
    void aChainThatOnlyCyclesGivesWayToTheNext() {
        AtomicInteger polls = new AtomicInteger();
        Factorizer backToTheSamePoint =
                ExteriorPointFactorizer.repm().restart(restart -> true).build();
        Factorization result = backToTheSamePoint.factor(
                problem(DenseMatrix.of(Samples.A1), 3),
                OPTIONS.withThreads(1).withCancellation(() -> polls.incrementAndGet() > 2000));
        assertThat(result.attempts()).isGreaterThan(3);
    }

    @Test
    void lubysBudgetsFollowHisSequence() {
        assertThat(IntStream.range(0, 15)
                        .mapToLong(descent -> RestartPolicies.luby(10).budget(descent, 50)))
                .containsExactly(10L, 10L, 20L, 10L, 10L, 20L, 40L, 10L, 10L, 20L, 10L, 10L, 20L, 40L, 50L);
    }
}
