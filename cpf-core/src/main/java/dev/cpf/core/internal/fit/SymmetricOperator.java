package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;

/** A symmetric matrix whose every entry is known. */
public interface SymmetricOperator extends FitTarget {
    /** A view of a square matrix. A dense one that is mostly zeros is copied to sparse rows. */
    static SymmetricOperator of(Matrix a, Kernels kernels) {
        if (a instanceof SparseMatrix sparse) {
            return new SparseOperator(sparse, kernels);
        }
        SparseMatrix sparse = SparseOperator.compress(a, false);
        return sparse == null ? new DenseOperator(a, kernels) : new SparseOperator(sparse, kernels);
    }

    double diagonal(int index);

    @Override
    default DenseMatrix residualTimes(DenseMatrix factor, DenseMatrix x, LinearAlgebra algebra) {
        DenseMatrix image = algebra.multiply(factor, algebra.multiplyTransposed(factor, x));
        algebra.kernels().addScaled(-1, times(x, algebra).data(), image.data());
        return image;
    }

    @Override
    default double normOfFit(DenseMatrix factor, double overlap, LinearAlgebra algebra) {
        return algebra.norm(algebra.multiplyTransposed(factor, factor));
    }

    /** A v, for a vector that the caller goes on to change entry by entry. */
    Image image(double[] vector);

    /** The squared error from A B and B' B at no further cost. It is off by a rounding error of the squared norm. */
    default double roughSquaredError(DenseMatrix factor, DenseMatrix product, DenseMatrix gram, Kernels kernels) {
        return squaredNorm() - 2 * kernels.dot(factor.data(), product.data()) + kernels.dot(gram.data(), gram.data());
    }

    /** The product of A with a changing vector. */
    @FunctionalInterface
    interface Image {
        double entry(int row);

        /** Hears that an entry of the vector has grown by {@code move}. */
        default void moved(int index, double move) {}
    }
}
