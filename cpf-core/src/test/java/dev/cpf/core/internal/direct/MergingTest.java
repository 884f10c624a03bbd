package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.Fixtures.columnsOf;
import static dev.cpf.core.internal.direct.Fixtures.dense;
import static dev.cpf.core.internal.direct.Fixtures.real;
import static dev.cpf.core.internal.direct.Fixtures.sparseFactor;
import static dev.cpf.core.internal.direct.Fixtures.unlimited;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergingTest {
    private static final int ORDER = 9;

    private static DenseMatrix merged(List<Column> columns, int count, double noise) {
        return dense(
                Merging.down(columns, count, ORDER, column -> column, noise, new SplittableRandom(1), unlimited()),
                ORDER);
    }

    /** Each column in three parallel parts. */
    private static List<Column> split(DenseMatrix b) {
        return Stream.of(1.0, 4.0, 8.0)
                .flatMap(part -> columnsOf(b).stream().map(column -> column.times(part / 9)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void twoColumnsBecomeTheBestProductOfRankOne(int seed) {
        DenseMatrix b = Samples.planted(ORDER, 2, 0, seed);
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(real(b).transposeMultiply(real(b)));
        double[] leading =
                real(b).operate(eigen.getEigenvector(0)).map(Math::abs).toArray();
        assertThat(merged(columnsOf(b), 1, 0).data()).containsExactly(leading, within(1e-12));

        double loss = eigen.getEigenvalue(1);
        assertThat(Merging.below(columnsOf(b), 1.001 * loss, ORDER, unlimited()))
                .hasSize(1);
        assertThat(Merging.below(columnsOf(b), 0.999 * loss, ORDER, unlimited()))
                .hasSize(2);
    }

    @Test
    void ofColumnsWithNoRowInCommonTheShortestGoes() {
        DenseMatrix b = DenseMatrix.zeros(ORDER, 3);
        b.set(0, 0, 2);
        b.set(1, 1, 1);
        b.set(2, 2, 3);
        DenseMatrix left = merged(columnsOf(b), 2, 0);
        b.set(1, 1, 0);
        assertThat(Samples.gram(left)).isEqualTo(Samples.gram(b));
    }

    @Test
    void parallelColumnsMergeWithoutLoss() {
        DenseMatrix b = sparseFactor(ORDER, 5, 4, 1);
        DenseMatrix joined = dense(Merging.below(split(b), 1e-12, ORDER, unlimited()), ORDER);
        assertThat(joined.columns()).isEqualTo(5);
        assertThat(Samples.error(Samples.gram(b), joined, false)).isLessThan(1e-14);
        assertThat(Samples.error(Samples.gram(b), merged(split(b), 5, 0), false))
                .isLessThan(1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 8})
    void anyCountIsMetWithNonnegativeColumns(double noise) {
        List<Column> columns = columnsOf(sparseFactor(ORDER, 20, 4, 2));
        for (int count = 1; count <= 20; count++) {
            DenseMatrix b = merged(columns, count, noise);
            assertThat(b.columns()).isEqualTo(count);
            assertThat(Arrays.stream(b.data())).allMatch(entry -> entry >= 0);
        }
    }
}
