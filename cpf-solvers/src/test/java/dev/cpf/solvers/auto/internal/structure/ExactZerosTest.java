package dev.cpf.solvers.auto.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.solvers.auto.internal.Matrices;
import org.junit.jupiter.api.Test;

class ExactZerosTest {
    @Test
    void clearsNoiseAndKeepsEntriesThatAreSmallOnlyBecauseTheirRowIs() {
        DenseMatrix exact = DenseMatrix.of(new double[][] {{1e-20, 0}, {1, 1}, {0, 5}});
        DenseMatrix noisy = DenseMatrix.of(new double[][] {{1e-20, 1e-36}, {1, 1}, {1e-16, 5}});
        DenseMatrix a = Matrices.product(exact);

        assertThat(ExactZeros.impose(a, noisy)).isEqualTo(exact);
        assertThat(ExactZeros.impose(a, exact)).isSameAs(exact);
        assertThat(noisy.get(2, 0)).isEqualTo(1e-16);
    }
}
