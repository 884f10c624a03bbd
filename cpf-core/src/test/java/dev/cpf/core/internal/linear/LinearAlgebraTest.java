package dev.cpf.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.Samples;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearAlgebraTest {
    private final LinearAlgebra algebra = LinearAlgebra.serial(Kernel.VECTOR);

    @Test
    void threadedProductsMatchTheDefinition() {
        DenseMatrix a = Samples.gaussian(203, 131, 1);
        DenseMatrix b = Samples.gaussian(131, 97, 2);
        DenseMatrix tall = Samples.gaussian(9001, 5, 3);
        try (Team team = new Team(3)) {
            LinearAlgebra threaded = new LinearAlgebra(algebra.kernels(), team);
            assertThat(threaded.multiply(a, b).data())
                    .containsExactly(Samples.product(a, b).data(), within(1e-12));
            assertThat(threaded.multiplyTransposed(a.transpose(), b)).isEqualTo(algebra.multiply(a, b));
            assertThat(threaded.multiplyTransposed(tall, tall).data())
                    .containsExactly(Samples.gram(tall.transpose()).data(), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "5, 5, 1e-3", "9, 20, 1", "12, 12, 1e3"})
    void theNearestOrthonormalMatrixIsThePolarFactor(int rows, int columns, double firstRowScale) {
        DenseMatrix x = Samples.gaussian(rows, columns, 4);
        Rows.scale(x, 0, firstRowScale);
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(x.toArray()));
        assertThat(Orthonormal.nearest(x, algebra).data())
                .containsExactly(
                        DenseMatrix.of(svd.getU().multiply(svd.getVT()).getData())
                                .data(),
                        within(1e-10));
    }

    @Test
    void aRandomMatrixHasOrthonormalRowsAcrossBlocks() {
        DenseMatrix q = Orthonormal.random(101, 103, new SplittableRandom(1), algebra.kernels());
        assertThat(Samples.gram(q).data())
                .containsExactly(DenseMatrix.identity(101, 101).data(), within(1e-14));
        assertThat(algebra.gram(q.transpose()).data())
                .containsExactly(Samples.gram(q.transpose()).data(), within(1e-14));
    }

    @Test
    void aSingularMatrixStillGetsOrthonormalRows() {
        for (DenseMatrix x : List.of(DenseMatrix.zeros(2, 3), DenseMatrix.of(new double[][] {{1, 2, 0}, {0, 0, 0}}))) {
            assertThat(Samples.gram(Orthonormal.nearest(x, algebra)).data())
                    .containsExactly(DenseMatrix.identity(2, 2).data(), within(1e-14));
        }
    }

    @Test
    void aTeamDoesEveryPartOnceAndPassesOnAFailure() {
        int[] counts = new int[5];
        try (Team team = new Team(2)) {
            for (int job = 0; job < 2000; job++) {
                team.run(counts.length, part -> counts[part]++);
            }
            assertThat(counts).containsOnly(2000);
            assertThatThrownBy(() -> team.run(6, part -> counts[part]++)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
