package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;

/** The inverse of a small positive definite matrix, by Gauss-Jordan elimination. */
final class SmallInverse {
    private SmallInverse() {}

    static DenseMatrix of(DenseMatrix m, Kernels kernels) {
        int order = m.rows();
        double[] x = m.data().clone();
        for (int p = 0; p < order; p++) {
            double pivot = 1 / x[p * order + p];
            x[p * order + p] = 1;
            for (int j = 0; j < order; j++) {
                x[p * order + j] *= pivot;
            }
            for (int i = 0; i < order; i++) {
                if (i != p) {
                    double weight = x[i * order + p];
                    x[i * order + p] = 0;
                    kernels.addScaled(-weight, x, p * order, x, i * order, order);
                }
            }
        }
        return DenseMatrix.wrap(order, order, x);
    }
}
