package dev.cpf.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorTest {
    private static final LinearAlgebra ALGEBRA = Samples.ALGEBRA;

    /** Ten groups of three, so that nine entries in ten of its Gram matrix are zero. */
    private static DenseMatrix blocks() {
        DenseMatrix factor = DenseMatrix.zeros(30, 10);
        for (int i = 0; i < 30; i++) {
            factor.set(i, i % 10, 0.3 + Math.sqrt(i));
        }
        return factor;
    }

    private static List<SymmetricOperator> forms(DenseMatrix root) {
        DenseMatrix a = Samples.gram(root);
        SymmetricOperator sparse = SymmetricOperator.of(a, ALGEBRA.kernels());
        assertThat(sparse).isInstanceOf(SparseOperator.class);
        return List.of(sparse, new DenseOperator(a, ALGEBRA.kernels()), LowRankOperator.ofRoot(root, ALGEBRA));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 11})
    void everyFormMultipliesAsTheMatrixDoes(int width) {
        DenseMatrix a = Samples.gram(blocks());
        DenseMatrix x = Samples.nonnegative(30, width, 0, width);
        double[] expected = LinearAlgebra.serial(Kernel.SCALAR).multiply(a, x).data();
        for (SymmetricOperator form : forms(blocks())) {
            assertThat(form.times(x, ALGEBRA).data()).containsExactly(expected, within(1e-12));
            assertThat(form.diagonal(7)).isCloseTo(a.get(7, 7), within(1e-12));
            double[] vector = x.transpose().toArray()[0];
            SymmetricOperator.Image image = form.image(vector);
            vector[17] += 2;
            image.moved(17, 2);
            assertThat(image.entry(7)).isCloseTo(expected[7 * width] + 2 * a.get(7, 17), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-3, 1e-8, 1e-12})
    void smallErrorsKeepTheirDigits(double distance) {
        DenseMatrix factor = blocks();
        ALGEBRA.kernels()
                .addScaled(distance, Samples.nonnegative(30, 10, 0.5, 1).data(), factor.data());
        double exact = Math.sqrt(Samples.squaredError(Samples.gram(blocks()), factor, factor));
        for (SymmetricOperator form : forms(blocks())) {
            assertThat(Math.sqrt(form.squaredError(factor, ALGEBRA)))
                    .isCloseTo(exact, within(1e-13 * exact + 1e-15 * Math.sqrt(form.squaredNorm())));
        }
    }
}
