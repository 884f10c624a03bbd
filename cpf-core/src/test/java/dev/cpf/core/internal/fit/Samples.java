package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;

/** Test matrices, and errors in exact arithmetic. */
final class Samples {
    public static final LinearAlgebra ALGEBRA = LinearAlgebra.serial(Kernel.VECTOR);

    private Samples() {}

    /** Uniform entries, of which about the given share are zero. */
    public static DenseMatrix nonnegative(int rows, int columns, double zeros, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return DenseMatrix.wrap(
                rows,
                columns,
                random.doubles((long) rows * columns)
                        .map(u -> Math.max(0, u - zeros))
                        .toArray());
    }

    public static DenseMatrix gram(DenseMatrix factor) {
        return ALGEBRA.multiplyByTranspose(factor, factor);
    }

    /** The square of |A - L R'|. */
    public static double squaredError(Matrix a, DenseMatrix left, DenseMatrix right) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.rows(); j++) {
                BigDecimal residual = new BigDecimal(a.get(i, j));
                for (int k = 0; k < left.columns(); k++) {
                    residual =
                            residual.subtract(new BigDecimal(left.get(i, k)).multiply(new BigDecimal(right.get(j, k))));
                }
                sum = sum.add(residual.pow(2), MathContext.DECIMAL128);
            }
        }
        return sum.doubleValue();
    }
}
