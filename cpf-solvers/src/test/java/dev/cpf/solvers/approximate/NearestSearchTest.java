package dev.cpf.solvers.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.approximate.Nearest;
import dev.cpf.api.approximate.NearestProblem;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.solvers.Cpf;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearestSearchTest {
    private static void assertEncloses(Nearest result, DenseMatrix a, double distance) {
        assertThat(Arrays.stream(result.factor().data()).min().orElseThrow()).isNotNegative();
        assertThat(result.relativeError()).isCloseTo(Graphs.relativeError(a, result.factor()), within(1e-14));
        assertThat(distance).isBetween(result.lowerBound(), result.relativeError() + 1e-14);
    }

    /** Its eigenvalues are c + 2 cos(2 pi k / 5). It is doubly nonnegative from c = 1.618, and completely positive from 2. */
    private static DenseMatrix pentagon(double c, int order) {
        DenseMatrix a = DenseMatrix.identity(order, order);
        for (int i = 0; i < 5; i++) {
            a.set(i, i, c);
            a.set(i, (i + 1) % 5, 1);
            a.set((i + 1) % 5, i, 1);
        }
        return a;
    }

    @Test
    void dropsANegativeEigenvalueAndANegativeEntry() {
        DenseMatrix a = DenseMatrix.of(new double[][] {{1, 3, -2}, {3, 1, 0}, {-2, 0, 5}});
        Nearest result = Cpf.nearest(a);
        // The upper block loses its eigenvalue -2, and the corners become 0.
        assertEncloses(result, a, Math.sqrt(12.0 / 53));
        assertThat(result.product().toDense().data())
                .containsExactly(new double[] {2, 2, 0, 2, 2, 0, 0, 0, 5}, within(0.01));
        assertThat(result.columns()).isEqualTo(2);
        assertThat(result.outcome()).isEqualTo(ApproximationOutcome.WITHIN_TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 20})
    void aDoublyNonnegativeMatrixThatIsNotCompletelyPositiveGetsAPositiveBound(int order) {
        DenseMatrix a = pentagon(1.7, order);
        Nearest result = Cpf.nearest(a);
        // Horn's matrix has norm 5 and the inner product -1.5 with this one, and A plus 0.06 times it is on the
        // boundary.
        double distance = 0.3 / Vectors.norm(a.data());
        assertEncloses(result, a, distance);
        assertThat(result.lowerBound()).isGreaterThan(0.98 * distance);
        assertThat(result.relativeError()).isLessThan(1.01 * distance);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-150, 1, 1e150})
    void theBoundPassesTheDoublyNonnegativeConeOnMoreRowsThanAWitnessTakes(double scale) {
        DenseMatrix small = pentagon(1.2, 5);
        DenseMatrix a = DenseMatrix.zeros(20, 20);
        Arrays.setAll(a.data(), at -> scale * small.get(at / 20 % 5, at % 5));
        Nearest result = Cpf.nearest(a);
        // Repeating the rows keeps the relative distances: 0.8 along Horn's matrix, and 0.59 to the semidefinite cone.
        double distance = 0.8 / Vectors.norm(small.data());
        assertThat(result.lowerBound()).isBetween(0.99 * distance, distance);
        assertThat(result.relativeError()).isBetween(distance - 1e-14, 1.01 * distance);
        assertThat(result.outcome()).isEqualTo(ApproximationOutcome.WITHIN_TOLERANCE);
    }

    @Test
    void aCompletelyPositiveMatrixIsItsOwnNearestWithFewColumns() {
        Nearest result = Cpf.nearest(Graphs.noisy(25, 4, 0, 1));
        assertThat(result.relativeError()).isLessThanOrEqualTo(1e-12);
        assertThat(result.lowerBound()).isZero();
        assertThat(result.columns()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, -1e300})
    void zeroIsNearestWhereNothingIsPositive(double entry) {
        Nearest result = Cpf.nearest(DenseMatrix.of(new double[][] {{entry, entry}, {entry, 0}}));
        assertThat(result.factor().data()).containsExactly(0, 0);
        assertThat(result.lowerBound())
                .isCloseTo(entry == 0 ? 0 : 1, within(1e-9))
                .isLessThanOrEqualTo(result.relativeError());
    }

    @Test
    void theBoundHoldsWheneverTheRunIsStopped() {
        DenseMatrix a = Graphs.noisy(20, 5, 0.3, 1);
        Nearest whole = Cpf.nearest(a);
        assertThat(whole.relativeError()).isLessThan(1.01 * whole.lowerBound());
        for (int looks = 0; looks < 3000; looks = 2 * looks + 1) {
            AtomicInteger left = new AtomicInteger(looks);
            Nearest cut = NearestSearch.defaults()
                    .nearest(
                            NearestProblem.of(a),
                            RunOptions.defaults().withCancellation(() -> left.decrementAndGet() < 0));
            assertThat(cut.lowerBound()).isLessThanOrEqualTo(whole.relativeError());
            assertThat(cut.relativeError())
                    .isBetween(whole.lowerBound(), 1.0)
                    .isCloseTo(Graphs.relativeError(a, cut.factor()), within(1e-14));
        }
    }

    @Test
    void theBoundsOfBlocksAddUp() {
        // Pairs [0 1; 1 0] each lose their eigenvalue -1.
        int order = 500;
        SparseMatrix a = SparseMatrix.wrap(
                order,
                IntStream.rangeClosed(0, order).toArray(),
                IntStream.range(0, order).map(i -> (i + order / 2) % order).toArray(),
                IntStream.range(0, order).mapToDouble(i -> 1).toArray());
        assertThat(DistanceBound.of(a, 0.1, LinearAlgebra.serial(Kernel.VECTOR), () -> false)
                        .value())
                .isBetween(0.999 * Math.sqrt(250), Math.sqrt(250));
    }

    @Test
    void aWiderGapGivesFewerColumnsAndThreadsChangeNothing() {
        NearestProblem problem = NearestProblem.of(Graphs.noisy(30, 5, 0.3, 2));
        Nearest tight = NearestSearch.defaults()
                .withGap(0.005)
                .nearest(problem, RunOptions.defaults().withThreads(1));
        assertThat(NearestSearch.defaults()
                        .withGap(0.005)
                        .nearest(problem, RunOptions.defaults().withThreads(3))
                        .factor())
                .isEqualTo(tight.factor());
        Nearest loose = Cpf.nearest(problem.input(), "gap=0.5");
        assertThat(loose.columns()).isLessThan(tight.columns());
        assertThat(loose.relativeError()).isLessThanOrEqualTo(1.5 * loose.lowerBound());
    }

    @Test
    void unknownEntriesAreRefused() {
        assertThatThrownBy(() -> Cpf.nearest(Graphs.hide(Graphs.blocks(0, 5), 0.5, 1)))
                .hasMessageContaining("cpf approximate");
    }
}
