package dev.cpf.core.exterior;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.Walk;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.exterior.ExteriorWalk;
import dev.cpf.core.internal.exterior.UnitRows;
import dev.cpf.core.internal.linear.LinearAlgebra;

/**
 * The function f(X) = |X X' - I|^2 / 4 + weight |min(W X, 0)|^2 / 2, where the rows of W are scaled to unit length. It
 * is zero exactly where W X is a nonnegative factor of W W'. Points have a layout of their own: use {@link #pack}.
 */
public final class ExteriorPointObjective implements Objective {
    private final UnitRows rows;
    private final int columns;
    private final double weight;
    private final LinearAlgebra algebra;

    /** For an X with as many rows as {@code root} has columns. The paper's weight is twice the rank over the order. */
    public ExteriorPointObjective(DenseMatrix root, int columns, double weight, Kernel kernel) {
        if (root.columns() < 1 || columns < 1 || !(weight > 0)) {
            throw new InvalidInputException("the rank, the columns and the weight must be positive, not "
                    + root.columns() + ", " + columns + " and " + weight);
        }
        algebra = LinearAlgebra.serial(kernel);
        rows = new UnitRows(root, algebra.kernels());
        this.columns = columns;
        this.weight = weight;
    }

    /** The point that stands for X. */
    public double[] pack(DenseMatrix x) {
        if (x.rows() != rows.rank() || x.columns() != columns) {
            throw new InvalidInputException(
                    "X must be " + rows.rank() + " x " + columns + ", not " + x.rows() + " x " + x.columns());
        }
        double[] point = new double[rows.dimension(columns)];
        rows.pack(x, point);
        return point;
    }

    /** The matrix that a point or a gradient stands for. */
    public DenseMatrix unpack(double[] point) {
        requireDimension(point.length);
        DenseMatrix x = DenseMatrix.zeros(rows.rank(), columns);
        rows.unpack(point, x);
        return x;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        return newWalk(point.length).start(point, gradient);
    }

    @Override
    public Walk newWalk(int dimension) {
        requireDimension(dimension);
        return new ExteriorWalk(rows, columns, weight, algebra);
    }

    private void requireDimension(int dimension) {
        if (dimension != rows.dimension(columns)) {
            throw new InvalidInputException(
                    "a packed point has " + rows.dimension(columns) + " entries, not " + dimension);
        }
    }
}
