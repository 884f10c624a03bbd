package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.Fixtures.unlimited;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.Samples;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonnegativeCholeskyTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static Optional<SparseMatrix> factor(Matrix a) {
        return NonnegativeCholesky.factor(new Graph(a, 0), 0, unlimited());
    }

    /** A triangular factor of this kind. */
    private DenseMatrix planted(String kind, int order) {
        DenseMatrix b = DenseMatrix.zeros(order, order);
        for (int i = 0; i < order; i++) {
            int mother = random.nextInt(Math.max(1, i));
            int father = random.nextInt(Math.max(1, i));
            for (int j = 0; j < i; j++) {
                b.set(
                        i,
                        j,
                        switch (kind) {
                            case "band" -> i - j < 4 ? random.nextDouble(0.1, 0.5) : 0;
                            case "moving sum" -> i - j < 5 ? 1 : 0;
                            case "tree" -> j == mother ? random.nextDouble(0.2, 1) : 0;
                            default -> i < 6 ? 0 : (b.get(mother, j) + b.get(father, j)) / 2;
                        });
            }
            b.set(i, i, 1);
        }
        return b;
    }

    /** The rows in another order, and scaled over 100 orders of magnitude. */
    private DenseMatrix disguised(DenseMatrix b) {
        DenseMatrix shuffled = Rows.select(
                b, random.ints(0, b.rows()).distinct().limit(b.rows()).toArray());
        for (int i = 0; i < b.rows(); i++) {
            Rows.scale(shuffled, i, Math.pow(10, random.nextDouble(-50, 50)));
        }
        return shuffled;
    }

    private static void assertFactored(DenseMatrix a, int rank) {
        SparseMatrix b = factor(a).orElseThrow();
        assertThat(b.columns()).isEqualTo(rank);
        assertThat(Arrays.stream(b.values())).allMatch(entry -> entry > 0);
        assertThat(Samples.error(a, b.toDense(), true)).isLessThan(1e-13);
        assertThat(factor(SparseMatrix.of(a)).orElseThrow().toDense()).isEqualTo(b.toDense());
    }

    @ParameterizedTest
    @ValueSource(strings = {"band", "moving sum", "tree", "pedigree"})
    void aTriangularProcessIsFactoredInAnyOrderAndScale(String kind) {
        for (int order : new int[] {1, 2, 12, 60}) {
            assertFactored(Samples.gram(disguised(planted(kind, order))), order);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"band", "moving sum", "tree", "pedigree"})
    void repeatedRowsAddNoColumns(String kind) {
        DenseMatrix repeated = Rows.select(
                planted(kind, 20), IntStream.range(0, 30).map(i -> i % 20).toArray());
        assertFactored(Samples.gram(disguised(repeated)), 20);
    }

    @Test
    void aPedigreeOfManyGenerationsIsFactored() {
        int founders = 8;
        for (int trial = 0; trial < 5; trial++) {
            DenseMatrix b = DenseMatrix.zeros(200, 200);
            for (int i = 0; i < b.rows(); i++) {
                b.set(i, i, i < founders ? 1 : Math.sqrt(0.5));
                if (i >= founders) {
                    int[] parents = random.ints(Math.max(0, i - 2 * founders), i)
                            .distinct()
                            .limit(2)
                            .toArray();
                    for (int j = 0; j < i; j++) {
                        b.set(i, j, (b.get(parents[0], j) + b.get(parents[1], j)) / 2);
                    }
                }
            }
            assertFactored(Samples.gram(disguised(b)), b.rows());
        }
    }

    @Test
    void aLongChainNeedsNoDenseMatrix() {
        int order = 20_000;
        int[] starts = IntStream.rangeClosed(0, order)
                .map(i -> Math.max(0, Math.min(3 * i - 1, 3 * order - 2)))
                .toArray();
        int[] columns = IntStream.range(0, order)
                .flatMap(i -> IntStream.of(i - 1, i, i + 1))
                .filter(j -> j >= 0 && j < order)
                .toArray();
        double[] values = IntStream.range(0, columns.length)
                .mapToDouble(at -> at % 3 == 0 ? 3 : 1)
                .toArray();
        SparseMatrix b =
                factor(SparseMatrix.wrap(order, starts, columns, values)).orElseThrow();
        assertThat(b.values()).hasSize(2 * order - 1);
        // The entries of B B' sum to the squares of B's column sums.
        SparseMatrix turned = b.transpose();
        double total = IntStream.range(0, order)
                .mapToDouble(c -> Math.pow(
                        Arrays.stream(turned.values(), turned.rowStarts()[c], turned.rowStarts()[c + 1])
                                .sum(),
                        2))
                .sum();
        assertThat(total).isCloseTo(Arrays.stream(values).sum(), within(1e-8));
    }

    @Test
    void itGivesUpWhereNoTriangularFactorExists() {
        DenseMatrix cycle = DenseMatrix.of(new double[][] {{3, 1, 0, 1}, {1, 3, 1, 0}, {0, 1, 3, 1}, {1, 0, 1, 3}});
        assertThat(factor(cycle)).isEmpty();
        // Its rank is 3, and every factor has 4 columns.
        assertThat(factor(DenseMatrix.of(Samples.A1))).isEmpty();
    }

    @Test
    void aStopEndsItWithoutAFactor() {
        Graph graph = new Graph(Samples.gram(planted("band", 12)), 0);
        assertThat(NonnegativeCholesky.factor(graph, 0, new Budget(1e9, () -> true)))
                .isEmpty();
    }
}
