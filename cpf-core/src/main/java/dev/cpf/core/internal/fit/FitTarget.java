package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.random.RandomGenerator;

/** A symmetric matrix that B B' is fitted to, as far as it is known. Many threads may share one. */
public interface FitTarget {
    int order();

    /** The sum of the squares of the known entries. */
    double squaredNorm();

    /** The multiply-adds of a product with one column. */
    long cost();

    /** Overwrites {@code product} with A X, to which unknown entries add nothing. */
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

    /** The square of |A - B B'| over the known entries, accurate also when it is small. */
    double squaredError(DenseMatrix factor, LinearAlgebra algebra);

    /** (B B' - A) X over the known entries. For X = B, it is the gradient of a quarter of the squared error. */
    DenseMatrix residualTimes(DenseMatrix factor, DenseMatrix x, LinearAlgebra algebra);

    /** The norm of B B' over the known entries, given its inner product with A. */
    double normOfFit(DenseMatrix factor, double overlap, LinearAlgebra algebra);
}
