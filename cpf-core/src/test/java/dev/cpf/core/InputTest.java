package dev.cpf.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.exterior.ExteriorPointFactorizer;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.root.MatrixRoot;
import dev.cpf.core.internal.root.Preparation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the pipeline makes of its input, before any search. */
class InputTest {
    private static final Factorizer SOLVER =
            ExteriorPointFactorizer.repm().attempts(1).build();
    private static final Factorizer ONE_STEP =
            ExteriorPointFactorizer.epm().descentIterations(1).columnsPerRank(1).build();

    private static Factorization factor(double[]... rows) {
        return SOLVER.factor(DenseMatrix.of(rows));
    }

    private static double[] row(double... entries) {
        return entries;
    }

    private static DenseMatrix rounded(DenseMatrix a, int digits) {
        return DenseMatrix.wrap(
                a.rows(),
                a.columns(),
                Arrays.stream(a.data())
                        .map(entry -> new BigDecimal(entry)
                                .round(new MathContext(digits))
                                .doubleValue())
                        .toArray());
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        assertThatThrownBy(() -> factor(row(1, 2))).hasMessageContaining("not square");
        assertThatThrownBy(() -> factor(row(2, 1), row(0.5, 2)))
                .hasMessageContainingAll("not symmetric", "row 1, column 2");
        assertThatThrownBy(() -> factor(row(2, 1), row(Double.NaN, 2))).hasMessageContaining("row 2, column 1 is NaN");
        assertThatThrownBy(() -> SOLVER.factor(
                        FactorProblem.ofRoot(DenseMatrix.of(new double[][] {{1, Double.POSITIVE_INFINITY}})),
                        RunOptions.defaults()))
                .hasMessageContaining("column 2 is Infinity");
    }

    @Test
    void negativeEntriesAndEigenvaluesAreADefiniteNo() {
        assertThat(factor(row(2, -1), row(-1, 2)).message()).contains("row 1, column 2 is negative");
        assertThat(factor(row(-1)).status()).isEqualTo(FactorStatus.NOT_CP);
        assertThat(factor(row(1, 1, 1), row(1, 1, 2), row(1, 2, 1)).message()).contains("negative eigenvalue");
        assertThat(factor(row(0, 1), row(1, 0)).status()).isEqualTo(FactorStatus.NOT_CP);
        assertThat(factor(row(0, 1), row(1, 1)).status()).isEqualTo(FactorStatus.NOT_CP);
        assertThat(factor(row(1e12, 1.001), row(1.001, 1e-12)).status()).isEqualTo(FactorStatus.NOT_CP);
        assertThat(SOLVER.factor(
                                FactorProblem.ofRoot(DenseMatrix.of(new double[][] {{1, 0}, {-1, 3}})),
                                RunOptions.defaults())
                        .status())
                .isEqualTo(FactorStatus.NOT_CP);
    }

    @Test
    void defectsWithinTheToleranceAreNot() {
        assertThat(factor(row(1, -1e-17), row(-1e-17, 1)).status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(factor(row(1, 1 + 1e-13), row(1 + 1e-13, 1)).status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(factor(row(2, 1 + 1e-15), row(1, 2)).warnings()).isEmpty();
    }

    @Test
    void degenerateMatricesFactor() {
        assertThat(factor(row(9)).factor().data()).containsExactly(3);
        Factorization zero = factor(row(0, 0), row(0, 0));
        assertThat(zero.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(zero.rank()).isZero();
        assertThat(zero.factor().data()).containsOnly(0);
        assertThat(factor(row(4, 0, 2), row(0, 0, 0), row(2, 0, 1)).factor().data())
                .containsExactly(row(2, 0, 1), within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-160, 1e160, 1e300})
    void theSizeOfTheEntriesDoesNotMatter(double size) {
        Factorization result = factor(row(2 * size, size), row(size, 3 * size));
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        Arrays.setAll(result.factor().data(), at -> result.factor().data()[at] / Math.sqrt(size));
        assertThat(Samples.error(DenseMatrix.of(new double[][] {{2, 1}, {1, 3}}), result.factor(), false))
                .isLessThan(1e-12);
    }

    @Test
    void theRankIsRightForTinyColumnsAndRepeatedOnes() {
        for (int seed = 0; seed < 30; seed++) {
            int rank = 2 + seed % 15;
            DenseMatrix columns =
                    Samples.planted(rank + 1 + seed * 3, rank, 0.1, seed).transpose();
            Rows.scale(columns, 0, 1e-4);
            assertThat(ONE_STEP.factor(Samples.gram(columns.transpose())).rank())
                    .isEqualTo(rank);
            assertThat(ONE_STEP.factor(rounded(Samples.gram(columns.transpose()), 15))
                            .rank())
                    .isEqualTo(rank);
            DenseMatrix twice = Rows.select(
                    columns, IntStream.range(0, 2 * rank).map(j -> j % rank).toArray());
            assertThat(ONE_STEP.factor(FactorProblem.ofRoot(twice.transpose()), RunOptions.defaults())
                            .rank())
                    .isEqualTo(rank);
        }
    }

    @Test
    void oneWrongEntryOfALargeMatrixIsFound() {
        DenseMatrix a = Samples.gram(Samples.planted(1500, 3, 0, 1));
        assertThat(ONE_STEP.factor(a).rank()).isEqualTo(3);
        a.set(700, 1200, 1.5 * a.get(700, 1200));
        assertThatThrownBy(() -> ONE_STEP.factor(a)).hasMessageContaining("row 701, column 1201");
        a.set(1200, 700, a.get(700, 1200));
        assertThat(ONE_STEP.factor(a).message()).contains("negative eigenvalue");
    }

    @Test
    void aLargeMatrixOfLowRankIsReadOnce() {
        DenseMatrix a = Samples.gram(Samples.planted(1500, 3, 0, 1));
        AtomicLong reads = new AtomicLong();
        Matrix counted = new Matrix() {
            @Override
            public int rows() {
                return a.rows();
            }

            @Override
            public int columns() {
                return a.rows();
            }

            @Override
            public double get(int row, int column) {
                reads.incrementAndGet();
                return a.get(row, column);
            }
        };

        assertThat(SOLVER.factor(FactorProblem.of(counted), RunOptions.defaults())
                        .status())
                .isEqualTo(FactorStatus.FACTORED);
        assertThat(reads.get() / (double) a.data().length).isBetween(1.0, 1.1);
    }

    @Test
    void aLargeRootIsExactAndCanBeCutShort() {
        DenseMatrix a = LinearAlgebra.serial(Kernel.SCALAR).gram(Samples.planted(450, 440, 0.3, 1));
        LinearAlgebra algebra = LinearAlgebra.serial(Kernel.SCALAR);

        Preparation.Rooted rooted = (Preparation.Rooted) MatrixRoot.of(FactorProblem.of(a), algebra, () -> false);

        assertThat(rooted.root().columns()).isEqualTo(440);
        double[] gap = algebra.gram(rooted.root()).data();
        Vectors.addTo(gap, -1, a.data());
        assertThat(Vectors.largest(gap)).isLessThan(1e-13 * Vectors.largest(a.data()));
        DenseMatrix other = Rows.clip(rooted.root());
        assertThat(rooted.target().measure(other, algebra).scaled())
                .isCloseTo(Samples.error(a, other, true), within(1e-13));
        Factorization cut =
                SOLVER.factor(FactorProblem.of(a), RunOptions.defaults().withCancellation(() -> true));
        assertThat(cut.status()).isEqualTo(FactorStatus.NOT_FOUND);
        assertThat(cut.rank()).isZero();
        for (int i = 0; i < a.rows(); i++) {
            a.set(i, i, a.get(i, i) * (1 - 1e-7));
        }
        // Ten eigenvalues of the scaled matrix are now -1e-7, and its norm is about 240.
        String bound = SOLVER.factor(a).message().replaceAll(".*at least (\\S+)\\. .*", "$1");
        assertThat(Double.parseDouble(bound)).isBetween(1e-12, 1.4e-9);
    }

    @ParameterizedTest
    @CsvSource({"30, 4", "30, 6", "400, 5"})
    void roundedInputIsFactoredToItsPrecisionAtItsTrueRank(int order, int digits) {
        DenseMatrix a = rounded(Samples.gram(Samples.planted(order, 4, 0, 2)), digits);
        FactorProblem problem = FactorProblem.of(a).withRounding(Rounding.of(5 * Math.pow(10, -digits), 0));
        Factorization result = SOLVER.factor(problem, RunOptions.defaults());
        assertThat(result.status()).isEqualTo(FactorStatus.FACTORED);
        assertThat(result.rank()).isEqualTo(4);
        assertThat(result.tolerance())
                .isBetween(Samples.error(a, result.factor(), false), 5.01 * Math.pow(10, -digits));
        assertThat(result.warnings()).singleElement().asString().contains("rounded");
        assertThat(SOLVER.factor(a).status()).isEqualTo(FactorStatus.NOT_CP);
        assertThat(SOLVER.factor(problem.withTolerance(1e-12), RunOptions.defaults())
                        .status())
                .isEqualTo(FactorStatus.NOT_CP);
    }

    @ParameterizedTest
    @CsvSource({"3, 5, 1e-3", "700, 5, 1e-3", "700, 5, 1e-11", "250, 110, 1e-3"})
    void theErrorFromARootIsTheErrorFromItsMatrix(int order, int rank, double change) {
        DenseMatrix root = Samples.planted(order, rank, 0.1, 1);
        Rows.scale(root, 1, 1e-6);
        DenseMatrix factor = root.copy();
        Rows.scale(factor, 1, 1 + 100 * change);
        Rows.scale(factor, 2, 1 + change);
        DenseMatrix a = Samples.gram(root);
        for (FactorProblem problem : List.of(FactorProblem.of(a), FactorProblem.ofRoot(root))) {
            FactorErrors errors = FactorErrors.of(problem, factor, RunOptions.defaults());
            assertThat(errors.relative()).isCloseTo(Samples.error(a, factor, false), within(3e-15));
            assertThat(errors.scaled()).isCloseTo(Samples.error(a, factor, true), within(3e-15));
        }
    }
}
