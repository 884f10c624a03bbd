package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The stored entries of one row at a time, without a copy where the matrix has an array of them. One thread uses it. */
public final class RowCursor {
    private final Matrix matrix;
    private final double[] values;
    private final int @Nullable [] columns;
    private int from;
    private int to;

    public RowCursor(Matrix matrix) {
        this.matrix = matrix;
        if (matrix instanceof SparseMatrix sparse) {
            values = sparse.values();
            columns = sparse.columnIndices();
        } else {
            values = matrix instanceof DenseMatrix dense ? dense.data() : new double[matrix.columns()];
            columns = null;
        }
    }

    public RowCursor moveTo(int row) {
        if (matrix instanceof SparseMatrix sparse) {
            from = sparse.rowStarts()[row];
            to = sparse.rowStarts()[row + 1];
        } else if (matrix instanceof DenseMatrix) {
            from = row * matrix.columns();
            to = from + matrix.columns();
        } else {
            matrix.copyRow(row, 0, values.length, values, 0);
            to = values.length;
        }
        return this;
    }

    /** Holds the row from {@link #from} up to {@link #to}. */
    public double[] values() {
        return values;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public int column(int at) {
        return columns == null ? at - from : columns[at];
    }

    /** The largest absolute value in the row, or NaN if it holds one. */
    public double largest() {
        // Without the sign, doubles are in the order of their bits, and NaN comes last.
        long largest = 0;
        for (int at = from; at < to; at++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(values[at]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    public int nonzeros() {
        int count = 0;
        for (int at = from; at < to; at++) {
            count += values[at] == 0 ? 0 : 1;
        }
        return count;
    }
}
