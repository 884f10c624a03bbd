package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;

/**
 * Q T Q' for a Q with orthonormal columns and a small symmetric T. It may stand for a matrix of which it is only the
 * projection; the norm and the error then count the part that is left out.
 */
public final class LowRankOperator implements SymmetricOperator {
    private final DenseMatrix basis;
    private final DenseMatrix core;
    private final DenseMatrix weighted;
    private final double leftOut;
    private final double squaredNorm;
    private final Kernels kernels;

    /** Takes Q, T and the squared norm of what is left out. */
    public LowRankOperator(DenseMatrix basis, DenseMatrix core, double leftOut, LinearAlgebra algebra) {
        this.basis = basis;
        this.core = core;
        this.leftOut = leftOut;
        kernels = algebra.kernels();
        weighted = algebra.multiply(basis, core);
        squaredNorm = leftOut + kernels.dot(core.data(), core.data());
    }

    /** W W' for a W of full column rank. */
    public static LowRankOperator ofRoot(DenseMatrix root, LinearAlgebra algebra) {
        DenseMatrix rows = root.transpose();
        Orthonormal.orthonormalizeRows(rows, algebra.kernels());
        DenseMatrix coordinates = algebra.multiply(rows, root);
        return new LowRankOperator(rows.transpose(), algebra.multiplyByTranspose(coordinates, coordinates), 0, algebra);
    }

    @Override
    public int order() {
        return basis.rows();
    }

    @Override
    public double squaredNorm() {
        return squaredNorm;
    }

    @Override
    public long cost() {
        return 2L * basis.data().length;
    }

    @Override
    public double diagonal(int index) {
        int rank = basis.columns();
        return kernels.dot(weighted.data(), index * rank, basis.data(), index * rank, rank);
    }

    @Override
    public void multiply(DenseMatrix x, DenseMatrix product, LinearAlgebra algebra) {
        algebra.multiplyInto(weighted, algebra.multiplyTransposed(basis, x), product);
    }

    @Override
    public Image image(double[] vector) {
        int rank = basis.columns();
        double[] coordinates = new double[rank];
        kernels.multiply(1, rank, order(), vector, 0, 0, 1, basis.data(), 0, rank, coordinates, 0, rank);
        return new Image() {
            @Override
            public double entry(int row) {
                return kernels.dot(weighted.data(), row * rank, coordinates, 0, rank);
            }

            @Override
            public void moved(int index, double move) {
                kernels.addScaled(move, basis.data(), index * rank, coordinates, 0, rank);
            }
        };
    }

    /** With B = Q C + E and E orthogonal to Q, the error splits into sums of squares, which do not cancel. */
    @Override
    public double squaredError(DenseMatrix factor, LinearAlgebra algebra) {
        DenseMatrix inside = algebra.multiplyTransposed(basis, factor);
        DenseMatrix outside = algebra.multiply(basis, inside);
        kernels.addScaled(-1, factor.data(), outside.data());
        double[] residual = algebra.multiplyByTranspose(inside, inside).data();
        kernels.addScaled(-1, core.data(), residual);
        double[] insideGram = algebra.multiplyTransposed(inside, inside).data();
        double[] outsideGram = algebra.multiplyTransposed(outside, outside).data();
        double across = Math.max(0, kernels.dot(insideGram, outsideGram));
        return leftOut + kernels.dot(residual, residual) + 2 * across + kernels.dot(outsideGram, outsideGram);
    }
}
