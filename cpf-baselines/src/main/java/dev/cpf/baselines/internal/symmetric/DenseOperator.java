package dev.cpf.baselines.internal.symmetric;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;

/** A dense symmetric matrix. */
final class DenseOperator implements SymmetricOperator {
    /** Rows of B B' that one thread forms at a time. */
    private static final int BAND = 16;

    private final DenseMatrix a;
    private final Kernels kernels;
    private final double squaredNorm;

    DenseOperator(DenseMatrix a, Kernels kernels) {
        this.a = a;
        this.kernels = kernels;
        double sum = 0;
        for (int row = 0; row < a.data().length; row += order()) {
            sum += kernels.dot(a.data(), row, a.data(), row, order());
        }
        squaredNorm = sum;
    }

    @Override
    public int order() {
        return a.rows();
    }

    @Override
    public double squaredNorm() {
        return squaredNorm;
    }

    @Override
    public long cost() {
        return a.data().length;
    }

    @Override
    public double diagonal(int index) {
        return a.get(index, index);
    }

    @Override
    public Image image(double[] vector) {
        return row -> kernels.dot(a.data(), row * order(), vector, 0, order());
    }

    @Override
    public void multiply(DenseMatrix x, DenseMatrix product, LinearAlgebra algebra) {
        int oneVector = kernels.padded(1);
        if (x.columns() >= oneVector) {
            algebra.multiplyInto(a, x, product);
        } else {
            // Idle lanes cost less than scalar loops.
            Factors.copyColumns(algebra.multiply(a, Rows.resized(x, oneVector)), product);
        }
    }

    @Override
    public double squaredError(DenseMatrix factor, LinearAlgebra algebra) {
        int n = order();
        int width = factor.columns();
        double[] transposed = factor.transpose().data();
        double[] sums = new double[(n + BAND - 1) / BAND];
        algebra.team().run(sums.length, band -> {
            int first = band * BAND;
            int rows = Math.min(BAND, n - first);
            double[] residual = new double[rows * n];
            kernels.multiply(rows, n, width, factor.data(), first * width, width, 1, transposed, 0, n, residual, 0, n);
            kernels.addScaled(-1, a.data(), first * n, residual, 0, residual.length);
            sums[band] = kernels.dot(residual, residual);
        });
        return Arrays.stream(sums).sum();
    }
}
