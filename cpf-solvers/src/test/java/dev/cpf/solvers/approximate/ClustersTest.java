package dev.cpf.solvers.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.solvers.Cpf;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ClustersTest {
    /** Components that are each a clique with a path hanging from it, along which the best factor falls geometrically. */
    private static DenseMatrix lollipops(int tail, int... cliques) {
        int order = Arrays.stream(cliques).sum() + cliques.length * tail;
        DenseMatrix a = DenseMatrix.zeros(order, order);
        int first = 0;
        for (int clique : cliques) {
            for (int i = 1; i < clique + tail; i++) {
                for (int j = i < clique ? 0 : i - 1; j < i; j++) {
                    a.set(first + i, first + j, 1);
                    a.set(first + j, first + i, 1);
                }
            }
            first += clique + tail;
        }
        return a;
    }

    @ParameterizedTest
    @EnumSource(ApproximationMethod.class)
    void aFaintNodeFollowsItsNeighboursAndNotTheNoise(ApproximationMethod method) {
        for (int seed = 0; seed < 3; seed++) {
            Approximation result = Cpf.approximate(
                    lollipops(24, 8, 7), 2, "solver=" + method.label(), "seed=" + seed, "starts=4", "exchanges=0");
            assertThat(result.clusters().assignments())
                    .isEqualTo(IntStream.range(0, 63).map(i -> i / 32).toArray());
            // Along a path, an eigenvector of the eigenvalue 7.02 falls by the root of r + 1 / r = 7.02.
            assertThat(result.factor().get(28, 0) / result.factor().get(29, 0)).isCloseTo(6.87, within(0.1));
            assertThat(result.warnings()).singleElement().asString().contains("--normalize");
        }
    }

    @Test
    void equalComponentsNeverShareAColumn() {
        for (int seed = 0; seed < 8; seed++) {
            Approximation result =
                    Cpf.approximate(lollipops(2, 4, 4, 4), 1 + seed % 2, "seed=" + seed, "starts=3", "exchanges=0");
            assertThat(result.clusters().sizes()).containsOnly(6);
            assertThat(result.warnings()).noneMatch(warning -> warning.contains("--normalize"));
        }
    }

    @Test
    void repeatedColumnsDoNotSplitAGroupByChance() {
        DenseMatrix a = DenseMatrix.zeros(6, 6);
        Arrays.setAll(a.data(), at -> at % 7 == 0 ? 0 : at / 18 == at % 6 / 3 ? 1 : 9);
        for (int seed = 0; seed < 4; seed++) {
            assertThat(Cpf.approximate(a, 3, "seed=" + seed, "starts=4")
                            .clusters()
                            .sizes())
                    .containsExactly(6, 0, 0);
        }
    }

    @Test
    void theWarningNamesNormalizationWhereThatServesAComponent() {
        DenseMatrix a = Graphs.blocks(0, 6, 6, 2);
        a.set(0, 6, 1);
        a.set(6, 0, 1);
        assertThat(Cpf.approximate(a, 2).warnings())
                .singleElement()
                .asString()
                .contains("2 nodes have a zero row", "--normalize");
        assertThat(Cpf.approximate(a, 2, "normalize=true").clusters().unassigned())
                .isZero();
    }

    @Test
    void aRunThatIsCutShortIsNoWorseThanZero() {
        for (int seed = 0; seed < 20; seed++) {
            DenseMatrix a = Graphs.noisy(12, 1, 3, seed);
            Arrays.setAll(a.data(), at -> a.data()[at] - 3);
            Approximation result = SymmetricNmf.defaults()
                    .approximate(
                            ApproximationProblem.of(a, 6), RunOptions.defaults().withCancellation(() -> true));
            assertThat(result.relativeError())
                    .isLessThanOrEqualTo(1)
                    .isCloseTo(Graphs.relativeError(a, result.factor()), within(1e-13));
        }
    }

    @ParameterizedTest
    @CsvSource({"6, 1", "30, 2", "100, 20", "60, 200"})
    void distancesAreToldFromSimilaritiesWithAZeroDiagonal(int order, int dimension) {
        DenseMatrix points = DenseMatrix.wrap(
                order,
                dimension,
                new SplittableRandom(order).doubles((long) order * dimension).toArray());
        DenseMatrix gram = LinearAlgebra.serial(Kernel.SCALAR).gram(points);
        DenseMatrix squares = DenseMatrix.zeros(order, order);
        Arrays.setAll(
                squares.data(),
                at -> gram.get(at / order, at / order) + gram.get(at % order, at % order) - 2 * gram.data()[at]);
        assertThat(Distances.looksLike(squares, Mask.NONE)).isTrue();
        assertThat(Distances.looksLike(
                        DenseMatrix.wrap(
                                order,
                                order,
                                Arrays.stream(squares.data()).map(Math::sqrt).toArray()),
                        Mask.NONE))
                .isTrue();
        DenseMatrix kernel = DenseMatrix.wrap(
                order,
                order,
                Arrays.stream(squares.data())
                        .map(square -> square == 0 ? 0 : Math.exp(-square / dimension))
                        .toArray());
        assertThat(Distances.looksLike(kernel, Mask.NONE)).isFalse();
    }
}
