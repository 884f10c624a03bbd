package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;

/** A symmetric matrix with entries that are left out of the fit. Nothing stands in for them. */
public abstract class PartialMatrix implements FitTarget {
    /** Listed entries cost about this many times as much as those of a dense tile. */
    static final int LISTED_COST = 6;

    /** For each row, how many of its entries are known. */
    final int[] known;

    PartialMatrix(int order) {
        known = new int[order];
    }

    /** The known entries of a symmetric matrix, in the form that is fastest for them. A sparse one stays sparse. */
    public static PartialMatrix of(Matrix a, Mask mask) {
        if (a instanceof SparseMatrix sparse) {
            boolean isFull = (long) LISTED_COST * sparse.values().length > (long) a.rows() * a.rows();
            return isFull && mask.isAbsentUnknown() ? new TiledPartial(a, mask) : new SparsePartial(sparse, mask);
        }
        for (boolean dropsUnknown : new boolean[] {true, false}) {
            SparseMatrix sparse = SparseOperator.compress(a, dropsUnknown);
            if (sparse != null) {
                return new SparsePartial(sparse, mask.withAbsentUnknown(dropsUnknown));
            }
        }
        return new TiledPartial(a, mask);
    }

    /** A dense matrix in tiles, whatever its zeros. That suits a factor with about as many columns as rows, or more. */
    public static PartialMatrix tiled(DenseMatrix a) {
        return new TiledPartial(a, Mask.NONE);
    }

    /** Overwrites {@code out} with (B B' - A) X over the known entries, and returns the squared error of B. */
    abstract double evaluate(DenseMatrix factor, DenseMatrix x, DenseMatrix out, LinearAlgebra algebra);

    /** How many entries of a row are known. */
    public final int known(int row) {
        return known[row];
    }

    @Override
    public final int order() {
        return known.length;
    }

    @Override
    public final void multiply(DenseMatrix x, DenseMatrix product, LinearAlgebra algebra) {
        evaluate(DenseMatrix.zeros(order(), 0), x, product, algebra);
        algebra.kernels().combine(-1, product.data(), 0, product.data(), product.data());
    }

    @Override
    public final double squaredError(DenseMatrix factor, LinearAlgebra algebra) {
        DenseMatrix none = DenseMatrix.zeros(order(), 0);
        return evaluate(factor, none, none, algebra);
    }

    @Override
    public final DenseMatrix residualTimes(DenseMatrix factor, DenseMatrix x, LinearAlgebra algebra) {
        DenseMatrix image = DenseMatrix.zeros(order(), x.columns());
        evaluate(factor, x, image, algebra);
        return image;
    }

    @Override
    public final double normOfFit(DenseMatrix factor, double overlap, LinearAlgebra algebra) {
        // Taken from the error, the norm of a fit far smaller than A would cancel; its overlap bounds it from below.
        double square = squaredError(factor, algebra) - squaredNorm() + 2 * overlap;
        return Math.sqrt(Math.max(square, overlap * overlap / Math.max(squaredNorm(), Double.MIN_NORMAL)));
    }
}
