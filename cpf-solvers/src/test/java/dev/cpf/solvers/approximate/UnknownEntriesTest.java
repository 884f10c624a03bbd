package dev.cpf.solvers.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.api.run.RunOptions;
import dev.cpf.solvers.Cpf;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnknownEntriesTest {
    private static final double NA = Double.NaN;

    @ParameterizedTest
    @CsvSource({"40, 0.4", "200, 0.88"})
    void aFitToTheKnownEntriesPredictsTheHiddenOnes(int order, double hidden) {
        DenseMatrix truth = Graphs.noisy(order, 3, 0, 1);
        DenseMatrix a = Graphs.hide(truth, hidden, 2);
        long unknown = Arrays.stream(a.data()).filter(Double::isNaN).count();
        for (Approximation result :
                List.of(Cpf.approximate(a, 3), Cpf.approximate(Graphs.listKnown(a), 3, "absent-unknown=true"))) {
            assertThat(Graphs.relativeError(truth, result.factor())).isLessThan(1e-8);
            assertThat(result.relativeError()).isCloseTo(Graphs.relativeError(a, result.factor()), within(1e-15));
            assertThat(result.unknownEntries()).isEqualTo(unknown);
            assertThat(result.warnings()).anyMatch(warning -> warning.startsWith(unknown + " of the"));
        }
    }

    @Test
    void anIgnoredDiagonalDoesNotPullTheFactor() {
        double[] loadings = {0.9, 0.8, 0.7, 0.3, 0.2};
        DenseMatrix a = DenseMatrix.zeros(5, 5);
        Arrays.setAll(a.data(), at -> at % 6 == 0 ? 0 : loadings[at / 5] * loadings[at % 5]);
        Approximation result = Cpf.approximate(a, 1, "ignore-diagonal=true");
        assertThat(result.factor().data()).containsExactly(loadings, within(1e-10));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aSparseGraphStaysSparseWithoutItsDiagonal() {
        Approximation result = Cpf.approximate(
                Graphs.planted(50_000, 2, 200_000, 1),
                2,
                "ignore-diagonal=true",
                "starts=1",
                "exchanges=0",
                "descent-iterations=3");
        assertThat(result.matrix()).isInstanceOf(SparseMatrix.class);
        assertThat(result.relativeError()).isLessThan(1);
    }

    @Test
    void aRowWithTooLittleKnownIsReported() {
        DenseMatrix a = Graphs.noisy(12, 3, 0, 1);
        for (int j = 0; j < 12; j++) {
            for (int i : j < 2 ? new int[] {7} : new int[] {4, 7}) {
                a.set(i, j, NA);
                a.set(j, i, NA);
            }
        }
        Approximation result = Cpf.approximate(a, 3, "starts=2", "exchanges=0");
        assertThat(result.underdeterminedRows()).containsExactly(4, 7);
        assertThat(result.clusters().assignments()[7]).isEqualTo(Clusters.NONE);
        assertThat(result.isolatedNodes()).isZero();
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("too little is known about rows 5, 8"));
    }

    @Test
    void aPairKnownOnOneSideOrRoundedApartIsMended() {
        Approximation result = Cpf.approximate(
                DenseMatrix.of(new double[][] {{4, NA, 0.80000001}, {2, 1, 0.4}, {0.80000002, 0.4, 0.16}}), 1);
        assertThat(result.factor().data()).containsExactly(new double[] {2, 1, 0.4}, within(1e-7));
        assertThat(result.unknownEntries()).isZero();
        assertThat(result.warnings()).singleElement().asString().contains("averaged");
    }

    @Test
    void normalizationEstimatesADegreeFromItsKnownPart() {
        DenseMatrix a = Graphs.hide(Graphs.blocks(0, 8), 0.3, 1);
        assertThat(Arrays.stream(Cpf.approximate(a, 1, "normalize=true")
                                .matrix()
                                .toDense()
                                .data())
                        .filter(entry -> !Double.isNaN(entry)))
                .allSatisfy(entry -> assertThat(entry).isCloseTo(0.125, within(1e-15)));
    }

    @Test
    void aSeedGivesTheSameBytesOnAnyThreads() {
        Approximator solver =
                SymmetricNmf.defaults().withStarts(1).withExchanges(0).withDescentIterations(10);
        for (double hidden : new double[] {0.3, 0.9}) {
            ApproximationProblem problem =
                    ApproximationProblem.of(Graphs.hide(Graphs.noisy(600, 6, 0.1, 1), hidden, 1), 6);
            assertThat(solver.approximate(problem, RunOptions.defaults().withThreads(3))
                            .factor())
                    .isEqualTo(solver.approximate(problem, RunOptions.defaults().withThreads(1))
                            .factor());
        }
    }

    @Test
    void structuredInputWithAnyOptionsGetsItsTrueError() {
        Approximator solver =
                SymmetricNmf.defaults().withStarts(2).withExchanges(1).withDescentIterations(40);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            int order = random.nextInt(3, 10);
            int groups = random.nextInt(1, 4);
            double between = random.nextInt(-1, 2) / 4.0;
            DenseMatrix whole = DenseMatrix.zeros(order, order);
            Arrays.setAll(whole.data(), at -> at / order % groups == at % order % groups ? 1 : between);
            DenseMatrix a = Graphs.hide(whole, trial % 3 * 0.3, trial);
            ApproximationProblem problem = ApproximationProblem.of(trial % 2 == 0 ? a : Graphs.listKnown(a))
                    .withAbsentUnknown(trial % 2 == 1)
                    .withNormalization(random.nextBoolean());
            Approximation result = solver.approximate(
                    trial % 5 == 0 ? problem : problem.withColumns(random.nextInt(1, 4)),
                    RunOptions.defaults().withThreads(1));
            DenseMatrix fitted = result.matrix().toDense().copy();
            Arrays.setAll(fitted.data(), at -> Double.isNaN(a.data()[at]) ? NA : fitted.data()[at]);
            assertThat(Arrays.stream(result.factor().data()).min().orElseThrow())
                    .isNotNegative();
            assertThat(result.relativeError())
                    .isLessThanOrEqualTo(1)
                    .isCloseTo(Graphs.relativeError(fitted, result.factor()), within(1e-12));
        }
    }

    @Test
    void badInputIsRefusedByCause() {
        DenseMatrix holed = DenseMatrix.of(new double[][] {{1, NA}, {NA, 1}});
        assertThatThrownBy(() -> Cpf.approximate(holed, 1, "ignore-diagonal=true"))
                .hasMessageStartingWith("nothing is known");
        assertThatThrownBy(() -> Cpf.approximate(holed, 3)).hasMessageContaining("at most the order of A, 2");
        assertThatThrownBy(() -> Cpf.approximate(Graphs.blocks(0, 2), "columns=1:3"))
                .hasMessageContaining("at most the order of A, 2");
        assertThatThrownBy(() -> Cpf.approximate(holed, "columns=2:1")).hasMessageContaining("rising range");
        assertThatThrownBy(() -> Cpf.approximate(holed, 1, "solver=cd")).hasMessageContaining("needs every entry");
        assertThatThrownBy(() -> Cpf.approximate(holed, 1, "absent-unknown=true"))
                .hasMessageContaining("sparse");
    }
}
