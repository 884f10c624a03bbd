package dev.cpf.lab.families;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.solvers.auto.AutoFactorizer;
import dev.cpf.solvers.auto.Stage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default solver on the field's families. Limits are counts of attempts, never times. */
class AutoOnFamiliesTest {
    private static final Factorizer AUTO = AutoFactorizer.builder().attempts(60).build();
    private static final RunOptions OPTIONS = RunOptions.defaults();

    private static Instance planted(
            int order, int rank, String profile, double sparsity, double smallest, String entries) {
        return Family.named("planted")
                .with(Map.of(
                        "order",
                        "" + order,
                        "rank",
                        "" + rank,
                        "profile",
                        profile,
                        "sparsity",
                        "" + sparsity,
                        "smallest",
                        "" + smallest,
                        "entries",
                        entries))
                .generate(7);
    }

    private static DenseMatrix classic(String name, Map<String, String> parameters) {
        return Family.named(name).with(parameters).generate(1).matrix();
    }

    private static Factorization factor(DenseMatrix a, Columns columns) {
        Factorization result = AUTO.factor(FactorProblem.of(a).withColumns(columns), OPTIONS);
        assertExact(a, result.factor(), 1e-13);
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        return result;
    }

    /** Entry by entry against the diagonal, with the zeros of A exact. */
    private static void assertExact(DenseMatrix a, DenseMatrix b, double tolerance) {
        assertThat(Arrays.stream(b.data()).min().orElseThrow()).isNotNegative();
        double squares = 0;
        double whole = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.rows(); j++) {
                double sum = 0;
                for (int k = 0; k < b.columns(); k++) {
                    sum += b.get(i, k) * b.get(j, k);
                }
                if (a.get(i, j) == 0) {
                    assertThat(sum).isZero();
                } else {
                    squares += Math.pow(sum - a.get(i, j), 2) / (a.get(i, i) * a.get(j, j));
                    whole += Math.pow(a.get(i, j), 2) / (a.get(i, i) * a.get(j, j));
                }
            }
        }
        assertThat(Math.sqrt(squares / whole)).isLessThan(tolerance);
    }

    private static DenseMatrix disguised(DenseMatrix a) {
        SplittableRandom random = new SplittableRandom(3);
        int[] order = random.ints(0, a.rows()).distinct().limit(a.rows()).toArray();
        double[] scales = random.doubles(a.rows(), -6, 6)
                .map(exponent -> Math.pow(10, exponent))
                .toArray();
        DenseMatrix disguised = a.copy();
        Arrays.setAll(
                disguised.data(),
                at -> scales[at / a.rows()]
                        * scales[at % a.rows()]
                        * a.get(order[at / a.rows()], order[at % a.rows()]));
        return disguised;
    }

    @ParameterizedTest
    @CsvSource({
        "12, constant, 0.1, 0.1, uniform",
        "16, constant, 0.22, 0.1, uniform",
        "12, convex, 0.16, 0.01, uniform",
        "10, concave, 0.07, 0.01, uniform",
        "12, constant, 0.13, 0.1, exponential",
        "8, linear, 0.4, 0.1, integer"
    })
    void factorsCellsWhereThePapersMethodFails(
            int rank, String profile, double sparsity, double smallest, String entries) {
        factor(
                disguised(
                        planted(200, rank, profile, sparsity, smallest, entries).matrix()),
                Columns.exactly(rank));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sparse-features order=24 features=16 density=0.2",
                "cooccurrence order=16 baskets=60",
                "consensus order=20 groups=3 runs=6",
                "burt variables=4 levels=3 people=60",
                "jaccard order=14 features=30 density=0.2",
                "kinship order=40 founders=8",
                "moving-sum order=30 window=4",
                "banded order=30 width=3"
            })
    void factorsEverydayMatrices(String line) {
        String[] words = line.split("[ =]");
        Map<String, String> parameters = new HashMap<>();
        for (int k = 1; k < words.length; k += 2) {
            parameters.put(words[k], words[k + 1]);
        }
        DenseMatrix a = classic(words[0], parameters);
        assertExact(a, AUTO.factor(FactorProblem.of(a), OPTIONS).factor(), FactorProblem.DEFAULT_TOLERANCE);
    }

    @Test
    void aStageThatIsOffIsNotUsed() {
        FactorProblem hard = FactorProblem.of(
                        planted(200, 16, "constant", 0.22, 0.1, "uniform").matrix())
                .withColumns(Columns.exactly(16));
        assertThat(AUTO.factor(hard, OPTIONS).stage()).isEqualTo("peeling");
        Factorization without = AutoFactorizer.builder()
                .without(Stage.PEELING)
                .without(Stage.HOPPING)
                .attempts(2)
                .build()
                .factor(hard, OPTIONS);
        assertThat(without.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(without.columns()).isEqualTo(16);
    }

    @Test
    void aTallRootIsSolvedOnAWorkingSet() {
        Factorization result = AUTO.factor(
                FactorProblem.ofRoot(
                        planted(6000, 6, "linear", 0, 0.1, "uniform").root()),
                OPTIONS);
        assertThat(result.stage()).isEqualTo("working-set");
        assertThat(result.relativeError()).isLessThan(1e-13);
        assertThat(result.isMinimal()).isTrue();
    }

    @Test
    void fullRankMatricesStartFromTheSymmetricRoot() {
        Factorization result = factor(classic("folded-normal", Map.of("order", "110")), Columns.exactly(165));
        assertThat(result.stage()).isEqualTo("symmetric-root");
        assertThat(result.columns()).isEqualTo(165);
        factor(classic("arrow", Map.of("order", "40")), Columns.exactly(40));
    }

    @Test
    void aBipartiteMatrixHasAClosedFormWithTheFewestColumns() {
        Factorization result = factor(disguised(classic("a3", Map.of("k", "10"))), Columns.automatic());
        assertThat(result.stage()).isEqualTo("closed-form");
        assertThat(result.columns()).isEqualTo(100);
        assertThat(result.isMinimal()).isTrue();
    }

    @Test
    void aSeedGivesTheSameBytesOnAnyThreadsAndAUniqueFactorTheSameOrder() {
        FactorProblem problem = FactorProblem.of(
                planted(200, 12, "constant", 0.13, 0.1, "uniform").matrix());
        DenseMatrix alone = AUTO.factor(problem, OPTIONS.withThreads(1)).factor();
        assertThat(AUTO.factor(problem, OPTIONS.withThreads(2)).factor()).isEqualTo(alone);
        assertThat(AUTO.factor(problem, OPTIONS.withThreads(8)).factor()).isEqualTo(alone);
        assertThat(AUTO.factor(problem, OPTIONS.withSeed(5)).factor().data())
                .containsExactly(alone.data(), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void aRoundedHardMatrixIsFactoredAtItsTrueRank(int digits) {
        DenseMatrix a = planted(200, 10, "constant", 0.16, 0.1, "uniform").matrix();
        Arrays.setAll(
                a.data(),
                at -> new BigDecimal(a.data()[at])
                        .round(new MathContext(digits))
                        .doubleValue());
        Factorization result =
                AUTO.factor(FactorProblem.of(a).withRounding(Rounding.of(5 * Math.pow(10, -digits), 0)), OPTIONS);
        assertThat(result.columns()).isEqualTo(10);
        assertExact(a, result.factor(), 5 * Math.pow(10, -digits));
    }
}
