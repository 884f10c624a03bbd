package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.Fixtures.ALGEBRA;
import static dev.cpf.core.internal.direct.Fixtures.columnsOf;
import static dev.cpf.core.internal.direct.Fixtures.dense;
import static dev.cpf.core.internal.direct.Fixtures.sparseFactor;
import static dev.cpf.core.internal.direct.Fixtures.unlimited;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.Samples;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectFitTest {
    private static final double TOLERANCE = 1e-12;
    private static final double WORK = 1e9;

    private static DirectFit fit(Subject subject, LinearAlgebra algebra, Budget budget) {
        return new DirectFit(subject, DirectFit.Settings.all(TOLERANCE), algebra, new SplittableRandom(1), budget);
    }

    private static DirectFit fit(Subject subject) {
        return fit(subject, ALGEBRA, new Budget(WORK, () -> false));
    }

    private static Subject subject(DenseMatrix b) {
        return Subject.of(b, Samples.gram(b));
    }

    private static void assertFactors(DenseMatrix planted, SparseMatrix found) {
        assertThat(Arrays.stream(found.values())).allMatch(entry -> entry > 0);
        assertThat(Samples.error(Samples.gram(planted), found.toDense(), true)).isLessThan(TOLERANCE);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "2, 2, 2", "4, 1, 4", "6, 4, 4", "20, 12, 5", "15, 6, 12", "260, 3, 150"})
    void aPlantedFactorIsFoundAtOpenAndAtFixedWidth(int order, int width, int size) {
        DenseMatrix b = sparseFactor(order, width, size, 1);
        assertFactors(b, fit(subject(b)).anyWidth(width));
        SparseMatrix fixed = fit(Subject.of(b, null)).within(width + 1, false);
        assertFactors(b, fixed);
        assertThat(fixed.columns()).isLessThanOrEqualTo(width + 1);
    }

    @Test
    void aMatrixIsFittedByItsEdgesAlone() {
        DenseMatrix b = sparseFactor(40, 100, 3, 2);
        assertFactors(b, fit(Subject.ofEdges(SparseMatrix.of(Samples.gram(b)))).anyWidth(100));
    }

    @ParameterizedTest
    @CsvSource({"1500, true", "300, false"})
    void aLargeMatrixWithManyEdgesIsHeldByThemOnlyIfItIsWellConditioned(int width, boolean byEdges) {
        DenseMatrix a = Samples.gram(sparseFactor(300, width, width == 300 ? 14 : 7, 2));
        assertThat(Arrays.stream(a.data()).filter(entry -> entry > 0).count()).isBetween(27_000L, 60_000L);
        // Only the root's width matters here.
        assertThat(Subject.of(DenseMatrix.zeros(300, 300), a).isSparse()).isEqualTo(byEdges);
    }

    @Test
    void splitColumnsAreNarrowedAndANearFactorIsPolished() {
        DenseMatrix b = sparseFactor(12, 6, 5, 3);
        DenseMatrix split = dense(
                Stream.of(0.6, 0.8)
                        .flatMap(part -> columnsOf(b).stream().map(column -> column.times(part)))
                        .toList(),
                12);
        SparseMatrix narrow = fit(subject(b)).narrowed(split, 6);
        assertFactors(b, narrow);
        assertThat(narrow.columns()).isEqualTo(6);

        DenseMatrix near = b.copy();
        Arrays.setAll(near.data(), at -> b.data()[at] + 1e-6 * (at % 3));
        assertFactors(b, fit(subject(b)).polished(near));
    }

    @Test
    void aSearchThatIsStoppedAnywhereStillReturnsANonnegativeFactorOfTheWidth() {
        DenseMatrix b = sparseFactor(10, 6, 6, 4);
        for (int calls = 0; calls < 3000; calls = 2 * calls + 1) {
            AtomicInteger left = new AtomicInteger(calls);
            SparseMatrix found = fit(subject(b), ALGEBRA, new Budget(WORK, () -> left.getAndDecrement() <= 0))
                    .within(6, false);
            assertThat(found.columns()).isBetween(1, 6);
            assertThat(Arrays.stream(found.values())).allMatch(entry -> entry > 0 && entry < 10);
        }
    }

    /** These are large enough for the threads to share the products. A few iterations would show a difference. */
    @ParameterizedTest
    @CsvSource({"entries, 130, 120, 40", "edges, 300, 1200, 14", "root, 2000, 30, 1000"})
    void theBytesAreTheSameOnAnyThreads(String kind, int order, int width, int size) {
        DenseMatrix b = sparseFactor(order, width, size, 5);
        Subject subject = kind.equals("edges") ? Subject.ofEdges(ALGEBRA.gram(b)) : Subject.of(b, null);
        List<Column> start = Support.unscaled(sparseFactor(order, width + 150, size, 6), subject.lengths);
        List<Column> columns =
                kind.equals("edges") ? Support.unscaled(b, subject.lengths).subList(10, width) : start;
        Function<LinearAlgebra, DenseMatrix> descend = algebra -> dense(
                new Descents(subject, DirectFit.Settings.all(TOLERANCE), algebra, unlimited())
                        .leg(columns, 0.1, 1, 3, 0)
                        .columns,
                order);
        try (Team team = new Team(2)) {
            DenseMatrix alone = descend.apply(ALGEBRA);
            assertThat(alone).isNotEqualTo(dense(columns, order));
            assertThat(descend.apply(new LinearAlgebra(ALGEBRA.kernels(), team)))
                    .isEqualTo(alone);
        }
    }
}
