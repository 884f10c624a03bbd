package dev.cpf.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartialMatrixTest {
    private static final LinearAlgebra ALGEBRA = Samples.ALGEBRA;

    private static DenseMatrix withHoles(DenseMatrix a, double zeros, double unknown) {
        SplittableRandom random = new SplittableRandom(1);
        DenseMatrix holed = a.copy();
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j <= i; j++) {
                double draw = random.nextDouble();
                holed.set(i, j, draw < unknown ? Double.NaN : draw < unknown + zeros ? 0 : a.get(i, j));
                holed.set(j, i, holed.get(i, j));
            }
        }
        return holed;
    }

    @ParameterizedTest
    @CsvSource({
        "7, 0, 0.3, TiledPartial",
        "401, 0, 0.5, TiledPartial",
        "120, 0, 0.93, SparsePartial",
        "120, 0.9, 0.03, SparsePartial"
    })
    void everyFormSumsOverTheKnownEntriesAlone(int order, double zeros, double unknown, String form) {
        DenseMatrix a = withHoles(Samples.gram(Samples.nonnegative(order, 4, 0.1, 1)), zeros, unknown);
        DenseMatrix b = Samples.nonnegative(order, 5, 0.3, 2);
        DenseMatrix x = Samples.nonnegative(order, 3, 0, 3);
        Mask offDiagonal = new Mask(false, true);
        for (Mask mask : List.of(
                Mask.NONE,
                offDiagonal,
                Mask.NONE.holdingOut(order, 3, new SplittableRandom(1)),
                offDiagonal.holdingOut(order, 5, new SplittableRandom(2)))) {
            PartialMatrix partial = PartialMatrix.of(a, mask);
            assertThat(partial.getClass().getSimpleName()).isEqualTo(form);
            DenseMatrix residual = Samples.gram(b);
            DenseMatrix filled = DenseMatrix.zeros(order, order);
            int[] known = new int[order];
            for (int at = 0; at < order * order; at++) {
                boolean counts = mask.keeps(at / order, at % order) && !Double.isNaN(a.data()[at]);
                filled.data()[at] = counts ? a.data()[at] : 0;
                residual.data()[at] = counts ? residual.data()[at] - a.data()[at] : 0;
                known[at / order] += counts ? 1 : 0;
            }
            assertThat(IntStream.range(0, order).map(partial::known).toArray()).isEqualTo(known);
            assertThat(Math.sqrt(partial.squaredNorm())).isCloseTo(ALGEBRA.norm(filled), within(1e-9));
            assertThat(Math.sqrt(partial.squaredError(b, ALGEBRA))).isCloseTo(ALGEBRA.norm(residual), within(1e-9));
            assertThat(partial.times(x, ALGEBRA).data())
                    .containsExactly(ALGEBRA.multiply(filled, x).data(), within(1e-10));
            for (DenseMatrix right : List.of(x, b)) {
                assertThat(partial.residualTimes(b, right, ALGEBRA).data())
                        .containsExactly(ALGEBRA.multiply(residual, right).data(), within(1e-10));
            }
        }
    }

    @Test
    void aSmallErrorBesideImplicitZerosKeepsItsDigits() {
        DenseMatrix b = DenseMatrix.zeros(60, 20);
        for (int i = 0; i < 60; i++) {
            b.set(i, i % 20, 0.3 + Math.sqrt(i));
        }
        DenseMatrix a = withHoles(Samples.gram(b), 0, 0.02);
        a.set(0, 20, b.get(0, 0) * b.get(20, 0) + 1e-9);
        a.set(20, 0, a.get(0, 20));
        PartialMatrix partial = PartialMatrix.of(a, new Mask(false, true));
        assertThat(partial).isInstanceOf(SparsePartial.class);
        assertThat(partial.squaredError(b, ALGEBRA)).isCloseTo(2e-18, within(1e-22));
    }
}
