package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.random.RandomGenerator;

/** A symmetric matrix, as the descents use it. Many threads may share one. */
public interface SymmetricOperator {
    /** A view of a square matrix. A dense one that is mostly zeros is copied to sparse rows. */
    static SymmetricOperator of(Matrix a, Kernels kernels) {
        if (a instanceof SparseMatrix sparse) {
            return new SparseOperator(sparse, kernels);
        }
        SparseMatrix sparse = SparseOperator.compress(a);
        return sparse == null ? new DenseOperator(a, kernels) : new SparseOperator(sparse, kernels);
    }

    int order();

    /** The square of the Frobenius norm. */
    double squaredNorm();

    /** The multiply-adds of a product with one column. */
    long cost();

    double diagonal(int index);

    /** Overwrites {@code product} with A X. */
    void multiply(DenseMatrix x, DenseMatrix product, LinearAlgebra algebra);

    default DenseMatrix times(DenseMatrix x, LinearAlgebra algebra) {
        DenseMatrix product = DenseMatrix.zeros(x.rows(), x.columns());
        multiply(x, product, algebra);
        return product;
    }

    /** Random combinations of A's columns: A times the given noise, or times a random few of its entries if that is cheaper. */
    default DenseMatrix mixColumns(DenseMatrix noise, RandomGenerator random, LinearAlgebra algebra) {
        return times(noise, algebra);
    }

    /** A v, for a vector that the caller goes on to change entry by entry. */
    Image image(double[] vector);

    /** The square of |A - B B'|, accurate also when it is small. */
    double squaredError(DenseMatrix factor, LinearAlgebra algebra);

    /** The same from A B and B' B at no further cost. It is off by a rounding error of the squared norm. */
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
