package dev.cpf.solvers.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.api.approximate.CandidateWidth;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.solvers.Cpf;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WidthChoiceTest {
    private static final String[] QUICK = {"starts=2", "exchanges=0"};

    @ParameterizedTest
    @CsvSource({"2, 0.1", "5, 0.1", "4, 0"})
    void findsThePlantedWidthWithoutDoubt(int width, double noise) {
        Approximation result = Cpf.approximate(Graphs.hide(Graphs.noisy(60, width, noise, width), 0.3, 1), QUICK);
        assertThat(result.columns()).isEqualTo(width);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("no clear choice"));
        CandidateWidth chosen = result.candidates().get(width - 1);
        assertThat(chosen.relativeError()).isEqualTo(result.relativeError());
        assertThat(chosen.heldOutError()).isGreaterThan(chosen.relativeError());
        assertThat(result.candidates().get(0).stability()).isCloseTo(1, within(1e-3));
    }

    @Test
    void stabilityPairsColumnsWhateverTheirOrderAndLength() {
        DenseMatrix one = DenseMatrix.of(new double[][] {{1, 0}, {0, 1}, {0, 0}});
        DenseMatrix other = DenseMatrix.of(new double[][] {{0, 7}, {3, 0}, {4, 0}});
        assertThat(WidthTrials.likeness(one, other, LinearAlgebra.serial(Kernel.SCALAR)))
                .isCloseTo((1 + 0.6) / 2, within(1e-15));
    }

    @Test
    void aRangeIsTriedWholeAndTheSameOnAnyThreads() {
        ApproximationProblem problem =
                ApproximationProblem.of(Graphs.planted(150, 3, 900, 1)).withColumns(2, 5);
        Approximator solver = SymmetricNmf.defaults().withStarts(2).withExchanges(0);
        Approximation one = solver.approximate(problem, RunOptions.defaults().withThreads(1));
        assertThat(one.columns()).isEqualTo(3);
        assertThat(one.candidates()).extracting(CandidateWidth::columns).containsExactly(2, 3, 4, 5);
        Approximation four = solver.approximate(problem, RunOptions.defaults().withThreads(4));
        assertThat(four.candidates()).isEqualTo(one.candidates());
        assertThat(four.factor()).isEqualTo(one.factor());
    }

    @Test
    void aSmoothKernelHasNoClearChoice() {
        DenseMatrix a = DenseMatrix.zeros(40, 40);
        Arrays.setAll(a.data(), at -> Math.exp(-Math.pow(at / 40 - at % 40, 2) / 200));
        Approximation result = Cpf.approximate(a, "columns=1:7", "starts=2", "exchanges=0");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("no clear choice"));
        assertThat(result.columns()).isBetween(3, 6);
    }

    @Test
    void tinyAndEmptyMatricesGetTheLeastWidth() {
        for (DenseMatrix a :
                List.of(Graphs.blocks(0, 1), Graphs.blocks(0, 2), Graphs.blocks(0, 1, 1, 1, 1), Graphs.blocks(3))) {
            assertThat(Cpf.approximate(a, QUICK).columns()).isEqualTo(1);
        }
    }

    @Test
    void aCancelledChoiceSaysSo() {
        Approximation result = SymmetricNmf.defaults()
                .approximate(
                        ApproximationProblem.of(Graphs.noisy(30, 3, 0.1, 1)).withColumns(2, 6),
                        RunOptions.defaults().withCancellation(() -> true));
        assertThat(result.columns()).isEqualTo(2);
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("the time ran out before any"));
    }
}
