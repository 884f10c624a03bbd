package dev.cpf.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseErrorsTest {
    private static SparseMatrix sparse(DenseMatrix a) {
        int[] places = IntStream.range(0, a.data().length)
                .filter(at -> a.data()[at] != 0)
                .toArray();
        int[] starts = new int[a.rows() + 1];
        Arrays.setAll(starts, i ->
                (int) Arrays.stream(places).filter(at -> at < i * a.columns()).count());
        return SparseMatrix.wrap(
                a.columns(),
                starts,
                Arrays.stream(places).map(at -> at % a.columns()).toArray(),
                Arrays.stream(places).mapToDouble(at -> a.data()[at]).toArray());
    }

    private static DenseMatrix factor(long seed, double scale) {
        return DenseMatrix.wrap(
                30,
                20,
                new SplittableRandom(seed)
                        .doubles(600, -9, 1)
                        .map(x -> scale * Math.max(0, x))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-120, 1e120})
    void theyAreThoseOfTheDenseForms(double scale) {
        DenseMatrix a = LinearAlgebra.serial(Kernel.SCALAR).gram(factor(1, scale));
        DenseMatrix b = factor(2, scale);
        FactorErrors dense = FactorErrors.of(FactorProblem.of(a), b, RunOptions.defaults());

        for (Matrix given : List.of(a, sparse(a))) {
            FactorErrors errors = FactorErrors.of(FactorProblem.of(given), sparse(b), RunOptions.defaults());
            assertThat(errors.relative()).isCloseTo(dense.relative(), withinPercentage(1e-11));
            assertThat(errors.scaled()).isCloseTo(dense.scaled(), withinPercentage(1e-11));
        }
    }

    @Test
    void anEntryStoredOnOneSideOnlyIsAnAsymmetry() {
        DenseMatrix lower = DenseMatrix.of(new double[][] {{2, 0}, {1, 2}});

        for (DenseMatrix a : List.of(lower, lower.transpose())) {
            assertThatThrownBy(() -> FactorErrors.of(FactorProblem.of(sparse(a)), sparse(a), RunOptions.defaults()))
                    .hasMessageContaining("not symmetric");
        }
    }
}
