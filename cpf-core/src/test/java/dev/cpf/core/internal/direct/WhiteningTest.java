package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.Fixtures.ALGEBRA;
import static dev.cpf.core.internal.direct.Fixtures.columnsOf;
import static dev.cpf.core.internal.direct.Fixtures.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.Samples;
import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The eigenvalues here are equal or far apart, so that counting the bulk as equal changes nothing. */
class WhiteningTest {
    private static final double SHIFT = 0.01;

    @ParameterizedTest
    @ValueSource(strings = {"900 30 1 1 1 1 0.03", "2 2 2 2", "50 50 50 1", "30 1 1 1 1 0.03 0 0", "40 1 0 0 0", "3"})
    void itMatchesTheFormulaInTheEigenvectors(String listed) {
        double[] values = Arrays.stream(listed.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        int order = values.length;
        int rank = (int) Arrays.stream(values).filter(value -> value > 0).count();
        RealMatrix vectors =
                new EigenDecompositionSymmetric(real(Samples.gram(Samples.gaussian(order, order, 1)))).getV();
        RealMatrix a =
                vectors.multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiplyTransposed(vectors);
        Whitening whitening = new Whitening(Spectrum.ofEntries(DenseMatrix.of(a.getData()), rank, ALGEBRA), ALGEBRA);
        whitening.setShift(SHIFT);
        // The null space weighs as the weakest direction of the range.
        double[] levels = Arrays.stream(values)
                .map(value -> Math.max(value, values[rank - 1]) + SHIFT)
                .toArray();

        DenseMatrix x = Samples.planted(order, 1, 0, 2);
        DenseMatrix residual = Samples.gram(Samples.gaussian(order, order, 3));
        DenseMatrix weighted = DenseMatrix.zeros(order, order);
        whitening.apply(residual, weighted);
        assertThat(real(weighted)
                        .subtract(weigh(real(residual), vectors, levels))
                        .getFrobeniusNorm())
                .isLessThan(1e-8);

        Column column = columnsOf(x).get(0);
        RealMatrix shifted =
                vectors.multiply(MatrixUtils.createRealDiagonalMatrix(levels)).multiplyTransposed(vectors);
        assertThat(shifted.operate(whitening.solve(column))).containsExactly(x.data(), within(1e-9));

        RealMatrix square = real(Samples.gram(x));
        double exact = weigh(square, vectors, levels).multiply(square).getTrace();
        assertThat(whitening.curvature(column)).isGreaterThan(exact * (1 - 1e-9));
    }

    private static RealMatrix weigh(RealMatrix residual, RealMatrix vectors, double[] levels) {
        RealMatrix turned = vectors.transposeMultiply(residual).multiply(vectors);
        for (int i = 0; i < levels.length; i++) {
            for (int j = 0; j < levels.length; j++) {
                turned.multiplyEntry(i, j, 2 / (levels[i] + levels[j]));
            }
        }
        return vectors.multiply(turned).multiplyTransposed(vectors);
    }
}
