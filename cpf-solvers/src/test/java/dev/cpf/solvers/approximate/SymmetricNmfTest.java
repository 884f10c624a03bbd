package dev.cpf.solvers.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.run.RunOptions;
import dev.cpf.solvers.Cpf;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricNmfTest {
    private static final SymmetricNmf QUICK =
            SymmetricNmf.defaults().withStarts(4).withExchanges(2);

    @ParameterizedTest
    @EnumSource(ApproximationMethod.class)
    void keepsTheLargestBlocksAndReportsTheRest(ApproximationMethod method) {
        Approximation result = QUICK.withMethod(method).approximate(Graphs.blocks(2, 3, 7, 5), 2);
        assertThat(result.relativeError()).isCloseTo(Math.sqrt(9.0 / (9 + 49 + 25)), within(1e-7));
        assertThat(result.clusters().assignments())
                .containsExactly(-1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, -1, -1);
        assertThat(result.isolatedNodes()).isEqualTo(2);
        assertThat(result.outcome()).isEqualTo(ApproximationOutcome.STATIONARY);
        assertThat(result.warnings())
                .satisfiesExactly(
                        w -> assertThat(w).startsWith("2 nodes are isolated"),
                        w -> assertThat(w).startsWith("3 nodes have a zero row"));
    }

    @ParameterizedTest
    @EnumSource(ApproximationMethod.class)
    void oneColumnIsThePerronVectorOfABipartiteGraph(ApproximationMethod method) {
        // A star with four leaves has the eigenvalues 2, -2 and 0.
        DenseMatrix star = DenseMatrix.zeros(5, 5);
        for (int leaf = 1; leaf < 5; leaf++) {
            star.set(0, leaf, 1);
            star.set(leaf, 0, 1);
        }
        assertThat(QUICK.withMethod(method).approximate(star, 1).factor().data())
                .containsExactly(new double[] {1, 0.5, 0.5, 0.5, 0.5}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"40, 4, 4", "300, 5, 5", "6, 3, 9", "1, 1, 2"})
    void fitsACompletelyPositiveMatrixToRounding(int order, int rank, int columns) {
        DenseMatrix a = order == 1 ? Graphs.blocks(0, 1) : Graphs.noisy(order, rank, 0, order);
        Approximation result = QUICK.approximate(a, columns);
        assertThat(result.relativeError())
                .isLessThan(1e-12)
                .isCloseTo(Graphs.relativeError(a, result.factor()), within(1e-15));
    }

    @ParameterizedTest
    @EnumSource(ApproximationMethod.class)
    void anyMatrixGetsANonnegativeFactorAndItsTrueError(ApproximationMethod method) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            int order = random.nextInt(1, 14);
            DenseMatrix a = trial % 4 == 0
                    ? Graphs.planted(order, 1, order, trial).toDense()
                    : Graphs.noisy(order, 2, trial % 3 + 0.01, trial);
            ApproximationProblem problem =
                    ApproximationProblem.of(a, random.nextInt(1, 11)).withNormalization(random.nextBoolean());
            Approximation result = QUICK.withMethod(method)
                    .withDescentIterations(60)
                    .approximate(problem, RunOptions.defaults().withSeed(trial).withThreads(1));
            assertThat(Arrays.stream(result.factor().data()).min().orElseThrow())
                    .isNotNegative();
            assertThat(result.columns()).isEqualTo(problem.columns());
            assertThat(result.relativeError())
                    .isLessThanOrEqualTo(1)
                    .isCloseTo(Graphs.relativeError(result.matrix(), result.factor()), within(1e-13));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1})
    void nothingPositiveGivesTheZeroFactor(double entry) {
        Approximation result = QUICK.approximate(DenseMatrix.of(new double[][] {{entry, entry}, {entry, entry}}), 2);
        assertThat(result.factor().data()).containsOnly(0);
        assertThat(result.relativeError()).isEqualTo(Math.abs(entry));
        assertThat(result.clusters().empty()).isEqualTo(2);
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("2 clusters of 2 are empty"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-305, 1e-25, 1e25, 1e305})
    void theScaleOfTheMatrixDoesNotMatter(double scale) {
        DenseMatrix a = Graphs.noisy(20, 3, 0.1, 1);
        DenseMatrix scaled = DenseMatrix.wrap(
                20, 20, Arrays.stream(a.data()).map(entry -> entry * scale).toArray());
        double[] factor = Arrays.stream(QUICK.approximate(scaled, 3).factor().data())
                .map(entry -> entry / Math.sqrt(scale))
                .toArray();
        assertThat(Graphs.relativeError(a, DenseMatrix.wrap(20, 3, factor)))
                .isCloseTo(QUICK.approximate(a, 3).relativeError(), within(1e-7));
    }

    @Test
    void normalizationScalesByTheAbsoluteDegrees() {
        DenseMatrix a = DenseMatrix.of(new double[][] {{1, 3, 0, 0}, {3, 0, -6, 0}, {0, -6, 10, 0}, {0, 0, 0, 0}});
        Matrix scaled = QUICK.approximate(ApproximationProblem.of(a, 1).withNormalization(true), RunOptions.defaults())
                .matrix();
        assertThat(scaled.toDense().data())
                .containsExactly(
                        new double[] {0.25, 0.5, 0, 0, 0.5, 0, -0.5, 0, 0, -0.5, 0.625, 0, 0, 0, 0, 0}, within(1e-15));
    }

    @Test
    void clustersASparseGraphThatWouldNotFitAsADenseOne() {
        int order = 20_000;
        ApproximationProblem problem = ApproximationProblem.of(Graphs.planted(order, 10, 8 * order, 1), 10)
                .withNormalization(true);
        Approximation result =
                SymmetricNmf.defaults().withStarts(1).withExchanges(0).approximate(problem, RunOptions.defaults());
        int[] clusters = result.clusters().assignments();
        assertThat(IntStream.range(0, order)
                        .filter(i -> clusters[i] == clusters[i % 10])
                        .count())
                .isGreaterThan(order * 99L / 100);
        assertThat(result.clusters().empty()).isZero();
        assertThat(result.matrix()).isInstanceOf(SparseMatrix.class);
    }

    @Test
    void aSeedGivesTheSameBytesOnAnyThreads() {
        ApproximationProblem dense = ApproximationProblem.of(Graphs.noisy(500, 9, 0.1, 1), 9);
        ApproximationProblem sparse = ApproximationProblem.of(Graphs.planted(200, 10, 1000, 1), 8);
        double reached =
                QUICK.approximate(sparse, RunOptions.defaults().withSeed(5)).relativeError();
        for (ApproximationProblem problem : List.of(dense, sparse, sparse.withTolerance(reached + 1e-5))) {
            Approximation one =
                    QUICK.approximate(problem, RunOptions.defaults().withSeed(5).withThreads(1));
            Approximation five =
                    QUICK.approximate(problem, RunOptions.defaults().withSeed(5).withThreads(5));
            assertThat(five.factor()).isEqualTo(one.factor());
            assertThat(five.iterations()).isEqualTo(one.iterations());
            assertThat(five.starts()).isEqualTo(one.starts());
        }
    }

    @Test
    void searchingASketchEndsWhereTheWholeMatrixDoes() {
        DenseMatrix a = Graphs.noisy(200, 4, 0.3, 1);
        assertThat(QUICK.approximate(a, 4).relativeError())
                .isCloseTo(QUICK.withSketch(false).approximate(a, 4).relativeError(), within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(ApproximationMethod.class)
    void aViewIsReadInPlaceAndGivesTheSameFactor(ApproximationMethod method) {
        DenseMatrix a = Graphs.noisy(150, 3, 0.3, 1);
        Matrix view = new Matrix() {
            @Override
            public int rows() {
                return 150;
            }

            @Override
            public int columns() {
                return 150;
            }

            @Override
            public double get(int row, int column) {
                return a.get(row, column);
            }

            @Override
            public DenseMatrix toDense() {
                throw new AssertionError("a view may be too large to copy");
            }
        };
        SymmetricNmf solver = QUICK.withMethod(method).withDescentIterations(10);
        Approximation viewed =
                solver.approximate(ApproximationProblem.of(view, 3).withNormalization(true), RunOptions.defaults());
        Approximation stored =
                solver.approximate(ApproximationProblem.of(a, 3).withNormalization(true), RunOptions.defaults());
        assertThat(viewed.factor()).isEqualTo(stored.factor());
        assertThat(viewed.relativeError()).isEqualTo(stored.relativeError());
    }

    @Test
    void aToleranceEndsTheRunEarly() {
        ApproximationProblem problem =
                ApproximationProblem.of(Graphs.noisy(40, 4, 0, 1), 4).withTolerance(1e-4);
        Approximation result = QUICK.approximate(problem, RunOptions.defaults());
        assertThat(result.relativeError()).isBetween(1e-8, 1e-4);
        assertThat(result.outcome()).isEqualTo(ApproximationOutcome.WITHIN_TOLERANCE);
        assertThat(result.starts()).isEqualTo(1);
    }

    @Test
    void aCancelledRunStillGivesAMeasuredFactor() {
        DenseMatrix a = Graphs.noisy(30, 4, 0.1, 1);
        Approximation result = QUICK.approximate(
                ApproximationProblem.of(a, 4), RunOptions.defaults().withCancellation(() -> true));
        assertThat(result.outcome()).isEqualTo(ApproximationOutcome.OUT_OF_TIME);
        assertThat(result.iterations()).isZero();
        assertThat(result.relativeError()).isCloseTo(Graphs.relativeError(a, result.factor()), within(1e-14));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("cut short"));
    }

    @Test
    void aStopAtAnyMomentGivesAMeasuredFactorOfTheWidth() {
        DenseMatrix a = Graphs.noisy(300, 40, 0.1, 1);
        for (int polls = 1; polls < 1000; polls += 1 + polls / 4) {
            AtomicInteger left = new AtomicInteger(polls);
            RunOptions options = RunOptions.defaults().withCancellation(() -> left.decrementAndGet() < 0);
            Approximation result = QUICK.approximate(ApproximationProblem.of(a, 40), options);
            assertThat(result.columns()).isEqualTo(40);
            assertThat(result.relativeError()).isCloseTo(Graphs.relativeError(a, result.factor()), within(1e-13));
        }
    }

    @Test
    void theEntryPointAppliesItsSettings() {
        Approximation result = Cpf.approximate(
                Graphs.blocks(0, 2, 4), 1, "normalize=true", "columns=2", "starts=3", "exchanges=0", "tolerance=0.01");
        assertThat(result.matrix().get(5, 5)).isEqualTo(0.25);
        assertThat(result.columns()).isEqualTo(2);
        assertThat(result.outcome()).isEqualTo(ApproximationOutcome.WITHIN_TOLERANCE);
    }

    @Test
    void badMatricesAreRefusedByCause() {
        assertThatThrownBy(() -> QUICK.approximate(DenseMatrix.zeros(2, 3), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not square");
        assertThatThrownBy(() ->
                        QUICK.approximate(DenseMatrix.of(new double[][] {{1, 2}, {2, Double.POSITIVE_INFINITY}}), 1))
                .hasMessageContaining("row 2, column 2 is Infinity");
        assertThatThrownBy(() -> QUICK.approximate(DenseMatrix.of(new double[][] {{1, 2}, {3, 1}}), 1))
                .hasMessageContaining("not symmetric");
        SparseMatrix directed = SparseMatrix.wrap(2, new int[] {0, 0, 1}, new int[] {0}, new double[] {1});
        assertThatThrownBy(() -> QUICK.approximate(directed, 1)).hasMessageContaining("row 2, column 1 is 1.0");
    }
}
