package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;

/**
 * A root of A, scaled so that the rivals' absolute thresholds mean the same for any multiple of A.
 *
 * @param matrix W over {@code unit}; its longest row has length 1
 * @param norm the Frobenius norm of that matrix
 */
record Root(DenseMatrix matrix, double unit, double norm) {
    static Root of(DenseMatrix root, LinearAlgebra algebra) {
        double unit = 0;
        for (int i = 0; i < root.rows(); i++) {
            unit = Math.max(unit, Rows.length(root, i));
        }
        DenseMatrix scaled = DenseMatrix.zeros(root.rows(), root.columns());
        algebra.kernels().addScaled(1 / unit, root.data(), scaled.data());
        return new Root(scaled, unit, algebra.norm(scaled));
    }

    /** ANLS's coupling over the largest entry of A. Its authors' is that entry itself, which suits only entries near 1. */
    double coupling() {
        return Math.max(0.01, Math.min(1, unit * unit));
    }

    /** (W Q)+. It is never cut short, since a stopped descent still hands it in. */
    DenseMatrix factor(DenseMatrix rotation, LinearAlgebra algebra) {
        return Rows.clip(algebra.until(() -> false).multiply(matrix, rotation));
    }

    /** Overwrites {@code negatives} with (W Q)-, and returns its norm. */
    double negativePart(DenseMatrix rotation, DenseMatrix negatives, LinearAlgebra algebra) {
        algebra.multiplyInto(matrix, rotation, negatives);
        double[] data = negatives.data();
        for (int at = 0; at < data.length; at++) {
            data[at] = 0.5 * (data[at] - Math.abs(data[at]));
        }
        return algebra.norm(negatives);
    }
}
