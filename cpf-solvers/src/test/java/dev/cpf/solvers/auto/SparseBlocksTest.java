package dev.cpf.solvers.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.exterior.ExteriorPointFactorizer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseBlocksTest {
    private static final int ORDER = 8000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Map<Integer, Double>> rows =
            Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(ORDER).toList();

    /** Adds b b' for a column on these rows, which are spread over the matrix. */
    private void addColumn(int[] support, double... values) {
        for (int k = 0; k < support.length; k++) {
            for (int l = 0; l < support.length; l++) {
                rows.get(place(support[k])).merge(place(support[l]), values[k] * values[l], Double::sum);
            }
        }
    }

    private static int place(int row) {
        return (int) (7919L * row % ORDER);
    }

    private void addRandomColumn(int... support) {
        addColumn(support, random.doubles(support.length, 0.2, 1).toArray());
    }

    private SparseMatrix matrix() {
        int[] starts = new int[ORDER + 1];
        for (int i = 0; i < ORDER; i++) {
            starts[i + 1] = starts[i] + rows.get(i).size();
        }
        return SparseMatrix.wrap(
                ORDER,
                starts,
                rows.stream()
                        .flatMap(row -> row.keySet().stream())
                        .mapToInt(j -> j)
                        .toArray(),
                rows.stream()
                        .flatMap(row -> row.values().stream())
                        .mapToDouble(x -> x)
                        .toArray());
    }

    private static Factorization factor(FactorProblem problem, int threads) {
        return AutoFactorizer.builder()
                .build()
                .factor(problem, RunOptions.defaults().withThreads(threads));
    }

    private Factorization factor() {
        return factor(FactorProblem.of(matrix()), 1);
    }

    /** Takes the factor's columns away from A again. */
    private void assertGivesA(Factorization result) {
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        SparseMatrix columns = ((SparseMatrix) result.factors().get(0)).transpose();
        for (int j = 0; j < columns.rows(); j++) {
            for (int k = columns.rowStarts()[j]; k < columns.rowStarts()[j + 1]; k++) {
                for (int l = columns.rowStarts()[j]; l < columns.rowStarts()[j + 1]; l++) {
                    rows.get(columns.columnIndices()[k])
                            .merge(columns.columnIndices()[l], -columns.values()[k] * columns.values()[l], Double::sum);
                }
            }
        }
        assertThat(Arrays.stream(columns.values()).min().orElseThrow()).isNotNegative();
        assertThat(rows.stream()
                        .flatMap(row -> row.values().stream())
                        .mapToDouble(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(1e-10);
    }

    private void addCycle(int first, int length, double diagonal) {
        for (int i = 0; i < length; i++) {
            addColumn(new int[] {first + i, first + (i + 1) % length}, 1, 1);
        }
        for (int i = 0; i < length; i++) {
            rows.get(place(first + i)).put(place(first + i), diagonal);
        }
    }

    @Test
    void aBandAndATreeHaveAsManyColumnsAsRows() {
        int half = ORDER / 2;
        for (int i = 0; i < half; i++) {
            addColumn(
                    IntStream.range(i, Math.min(half, i + 3)).toArray(),
                    2,
                    random.nextDouble(0.2, 1),
                    random.nextDouble(0.2, 1));
            addRandomColumn(half + i);
            if (i > 0) {
                addRandomColumn(half + i, half + random.nextInt(i));
            }
        }

        Factorization result = factor();

        assertThat(result.isMinimal()).isTrue();
        assertThat(result.rank()).isEqualTo(ORDER);
        assertGivesA(result);
    }

    @ParameterizedTest
    @CsvSource({"3, 3", "5, 5", "2, 5"})
    void aBandOnWhichCholeskyDriftsIsSplitTheSameOnAnyThreads(int narrowest, int widest) {
        int length = 1200;
        for (int i = 0; i < length; i++) {
            int end = Math.min(length, i + random.nextInt(narrowest, widest + 1));
            addColumn(IntStream.range(i, end).toArray(), random.doubles(end - i).toArray());
        }
        FactorProblem problem = FactorProblem.of(matrix());

        Factorization result = factor(problem, 1);

        assertThat(result.stage()).isEqualTo("band");
        assertThat(((SparseMatrix) factor(problem, 3).factors().get(0)).values())
                .isEqualTo(((SparseMatrix) result.factors().get(0)).values());
        assertGivesA(result);
    }

    @Test
    void smallBlocksAndALongCycleGiveTheSameOnAnyThreadsAtAnyWidth() {
        for (int first = 0; first < 200; first += 5) {
            for (int k = 0; k < 3; k++) {
                addRandomColumn(IntStream.range(first, first + 5).toArray());
            }
        }
        addCycle(1000, 5000, 2.5);
        FactorProblem problem = FactorProblem.of(matrix()).withColumns(Columns.exactly(6000));

        Factorization result = factor(problem, 1);

        assertThat(result.columns()).isEqualTo(6000);
        assertThat(result.columnsLowerBound()).isEqualTo(5120);
        assertThat(Arrays.equals(
                        ((SparseMatrix) factor(problem, 3).factors().get(0)).values(),
                        ((SparseMatrix) result.factors().get(0)).values()))
                .isTrue();
        assertThatThrownBy(() -> factor(problem.withColumns(Columns.exactly(9)), 1))
                .hasMessageContaining("rank 5120");
        assertGivesA(result);
    }

    @ParameterizedTest
    @CsvSource({"5, 1.9, no triangle", "5, 1.5, negative eigenvalue", "400, 1.99, negative eigenvalue"})
    void aBlockIsRefutedOnlyBeyondTheToleranceOfTheWhole(int length, double diagonal, String reason) {
        addCycle(0, length, diagonal);
        for (int i = length; i < 8000; i++) {
            addColumn(new int[] {i}, 1);
        }

        assertThat(factor().message()).contains("not completely positive", reason, "block of " + length + " rows");
        // With 2 on the cycle's diagonal the matrix is completely positive.
        double near = 1.01 * (2 / diagonal - 1) * Math.sqrt(length / 8000.0);
        FactorProblem loose = FactorProblem.of(matrix()).withTolerance(near);
        assertThat(AutoFactorizer.builder()
                        .attempts(1)
                        .build()
                        .factor(loose, RunOptions.defaults().withTimeLimit(Duration.ofMillis(200)))
                        .status())
                .isNotEqualTo(FactorStatus.NOT_CP);
    }

    @Test
    void aSolverThatNeedsADenseRootSaysSoAtOnce() {
        int order = 200_000;
        double[] ones = new double[order];
        Arrays.fill(ones, 1);
        SparseMatrix identity = SparseMatrix.wrap(
                order,
                IntStream.rangeClosed(0, order).toArray(),
                IntStream.range(0, order).toArray(),
                ones);

        assertThatThrownBy(() -> ExteriorPointFactorizer.repm()
                        .build()
                        .factor(FactorProblem.of(identity), RunOptions.defaults()))
                .hasMessageContainingAll("dense root", "rank of at least 200000", "auto");
    }

    @Test
    void whatACancelledRunReturnsIsSparseToo() {
        addCycle(0, ORDER, 2);

        Factorization result = AutoFactorizer.builder()
                .build()
                .factor(FactorProblem.of(matrix()), RunOptions.defaults().withCancellation(() -> true));

        assertThat(result.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(result.columns()).isEqualTo(ORDER);
        assertThat(result.relativeError()).isCloseTo(Math.sqrt(2.0 / 6), within(1e-12));
    }
}
