package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.linear.RowCursor;

/** S A S for a diagonal S. */
final class Scaling implements Matrix {
    private final Matrix a;
    private final double[] scales;

    private Scaling(Matrix a, double[] scales) {
        this.a = a;
        this.scales = scales;
    }

    /** The product in the same form as A: sparse rows, an array, or a view. */
    static Matrix of(Matrix a, double[] scales) {
        Scaling view = new Scaling(a, scales);
        if (!(a instanceof SparseMatrix sparse)) {
            return a instanceof DenseMatrix ? view.toDense() : view;
        }
        double[] values = sparse.values().clone();
        for (int i = 0; i < scales.length; i++) {
            for (int at = sparse.rowStarts()[i]; at < sparse.rowStarts()[i + 1]; at++) {
                values[at] = view.scale(values[at], i, sparse.columnIndices()[at]);
            }
        }
        return SparseMatrix.wrap(scales.length, sparse.rowStarts(), sparse.columnIndices(), values);
    }

    /**
     * D^(-1/2) A D^(-1/2), where D holds the sums of the absolute values in each row, over the share of the row that is
     * known. Zero rows stay zero.
     */
    static Matrix byDegrees(Matrix a, Mask mask) {
        RowCursor row = new RowCursor(a);
        double[] scales = new double[a.rows()];
        int places = a.rows() - (mask.ignoresDiagonal() ? 1 : 0);
        for (int i = 0; i < scales.length; i++) {
            double degree = 0;
            int known = 0;
            int unknown = 0;
            for (int at = row.moveTo(i).from(); at < row.to(); at++) {
                double entry = row.values()[at];
                if (mask.keeps(i, row.column(at)) && Double.isNaN(entry)) {
                    unknown++;
                } else if (mask.keeps(i, row.column(at))) {
                    known++;
                    degree += Math.abs(entry);
                }
            }
            double share = (double) (mask.isAbsentUnknown() ? known : places - unknown) / places;
            scales[i] = degree > 0 ? 1 / Math.sqrt(degree / share) : 0;
        }
        return of(a, scales);
    }

    /** In this order, mirrored entries round alike. */
    private double scale(double entry, int row, int column) {
        return entry * scales[Math.min(row, column)] * scales[Math.max(row, column)];
    }

    @Override
    public int rows() {
        return scales.length;
    }

    @Override
    public int columns() {
        return scales.length;
    }

    @Override
    public double get(int row, int column) {
        return scale(a.get(row, column), row, column);
    }

    @Override
    public void copyRow(int row, int firstColumn, int length, double[] target, int offset) {
        a.copyRow(row, firstColumn, length, target, offset);
        for (int j = 0; j < length; j++) {
            target[offset + j] = scale(target[offset + j], row, firstColumn + j);
        }
    }
}
