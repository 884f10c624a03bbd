package dev.cpf.solvers.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Placement;
import dev.cpf.api.approximate.PlacementProblem;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.solvers.Cpf;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartAndPlaceTest {
    private static final DenseMatrix B = DenseMatrix.of(new double[][] {{1, 0}, {1, 0}, {0, 3}, {0, 2}, {1, 2}});
    private static final DenseMatrix A = LinearAlgebra.serial(Kernel.SCALAR).gram(B);

    private static Approximation from(ApproximationProblem problem, double[]... start) {
        return SymmetricNmf.defaults().approximate(problem.withStart(DenseMatrix.of(start)), RunOptions.defaults());
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1e200, 1e200", "0, 1"})
    void aStartKeepsItsColumnOrderWhateverItsScale(double first, double second) {
        double[][] start = {{first, 0}, {first, 0}, {0, second}, {0, second}, {0, 0}};
        Approximation result = from(ApproximationProblem.of(A), start);
        assertThat(result.factor().data()).containsExactly(B.data(), within(1e-8));
        assertThat(result.starts()).isEqualTo(1);
    }

    @Test
    void aBadStartIsRefusedByCause() {
        assertThatThrownBy(() -> from(ApproximationProblem.of(A), new double[4][2]))
                .hasMessageContaining("4 x 2")
                .hasMessageContaining("5 rows");
        assertThatThrownBy(() -> from(ApproximationProblem.of(A, 3), B.toArray()))
                .hasMessageContaining("3 columns were asked for");
        assertThatThrownBy(() -> from(ApproximationProblem.of(A).withColumns(2, 3), B.toArray()))
                .hasMessageContaining("cannot be chosen");
        double[][] negative = B.toArray();
        negative[3][0] = -1;
        assertThatThrownBy(() -> from(ApproximationProblem.of(A), negative))
                .hasMessageContaining("row 4, column 1 is -1.0");
    }

    @Test
    void placingSolvesNonnegativeLeastSquaresOnTheKnownEntries() {
        double na = Double.NaN;
        DenseMatrix rows = DenseMatrix.of(new double[][] {
            {2, 2, 3, 2, 4}, {na, 0.5, na, 4, na}, {1, 1, -3, -2, 1}, {na, na, na, 2, na}, {na, na, na, na, na}
        });
        for (Placement result :
                List.of(Cpf.place(rows, B), Cpf.place(Graphs.listKnown(rows), B, "absent-unknown=true"))) {
            assertThat(result.factor().data())
                    .containsExactly(new double[] {2, 1, 0.5, 2, 1, 0, 0, 1, 0, 0}, within(1e-12));
            assertThat(result.relativeError()).isCloseTo(Math.sqrt(13 / 73.25), within(1e-12));
            assertThat(result.clusters().assignments()).containsExactly(0, 1, 0, 1, -1);
            assertThat(result.unknownEntries()).isEqualTo(12);
            assertThat(result.underdeterminedRows()).containsExactly(3, 4);
        }
    }

    @Test
    void whatSparseRowsLeaveOutIsZero() {
        Placement result = Cpf.place(SparseMatrix.wrap(5, new int[] {0, 1}, new int[] {0}, new double[] {3}), B);
        assertThat(result.factor().data()).containsExactly(new double[] {1, 0}, within(1e-12));
        assertThat(result.relativeError()).isCloseTo(Math.sqrt(6.0 / 9), within(1e-12));
    }

    @Test
    void placingRefusesTheWrongShapeAndOwnsUpToACancellation() {
        assertThatThrownBy(() -> Cpf.place(B, B)).hasMessageContaining("5 x 2").hasMessageContaining("transposing");
        assertThat(Placing.place(
                                PlacementProblem.of(A, B), RunOptions.defaults().withCancellation(() -> true))
                        .unplacedRows())
                .isEqualTo(5);
    }
}
