package dev.cpf.solvers.diagnostics;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Eigensystem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;

/** The second derivatives of the exterior point objective at X: the matrix S of Zhang and Li's Theorem 1. */
final class ExteriorHessian {
    /** Entries of W X within this of zero may change sign under any move. The rows of W have unit length. */
    private static final double ZERO = 1e-9;

    private final LinearAlgebra algebra;
    private final DenseMatrix unitRoot;
    private final DenseMatrix x;
    private final DenseMatrix factor;
    private final double weight;

    ExteriorHessian(DenseMatrix root, DenseMatrix x, double weight, LinearAlgebra algebra) {
        this.algebra = algebra;
        unitRoot = Rows.normalized(root);
        this.x = x;
        this.weight = weight;
        factor = algebra.multiply(unitRoot, x);
    }

    /** S, for X read column after column. The paper prints it without the weight on the penalty's term. */
    DenseMatrix matrix() {
        int rank = x.rows();
        int columns = x.columns();
        DenseMatrix outer = algebra.multiplyByTranspose(x, x);
        DenseMatrix inner = algebra.multiplyTransposed(x, x);
        DenseMatrix s = DenseMatrix.zeros(rank * columns, rank * columns);
        for (int i = 0; i < columns; i++) {
            DenseMatrix penalty = penalty(i);
            for (int j = 0; j < columns; j++) {
                for (int a = 0; a < rank; a++) {
                    for (int b = 0; b < rank; b++) {
                        double entry = x.get(a, j) * x.get(b, i) + (a == b ? inner.get(i, j) : 0);
                        if (i == j) {
                            entry += outer.get(a, b) - (a == b ? 1 : 0) + weight * penalty.get(a, b);
                        }
                        s.set(i * rank + a, j * rank + b, entry);
                    }
                }
            }
        }
        return s;
    }

    private DenseMatrix penalty(int column) {
        DenseMatrix negative = unitRoot.copy();
        for (int row = 0; row < factor.rows(); row++) {
            Rows.scale(negative, row, factor.get(row, column) < -ZERO ? 1 : 0);
        }
        return algebra.multiplyTransposed(negative, negative);
    }

    /** The least curvature, of the two ways along a move, that S misses: that of the zeros of W X which turn negative. */
    double hiddenCurvature(DenseMatrix move) {
        DenseMatrix change = algebra.multiply(unitRoot, move);
        double forward = 0;
        double backward = 0;
        for (int at = 0; at < change.data().length; at++) {
            double entry = change.data()[at];
            if (Math.abs(factor.data()[at]) <= ZERO) {
                forward += entry < 0 ? entry * entry : 0;
                backward += entry > 0 ? entry * entry : 0;
            }
        }
        return weight * Math.min(forward, backward);
    }

    /** The size of the first-order change in X X' under a move. */
    double stretch(DenseMatrix move) {
        DenseMatrix half = algebra.multiplyByTranspose(move, x);
        algebra.kernels().addScaled(1, half.transpose().data(), half.data());
        return algebra.norm(half);
    }

    /** The square of the largest singular value of X. */
    double squaredSpectralNorm() {
        return new Eigensystem(algebra.multiplyByTranspose(x, x), algebra).values()[0];
    }
}
