package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The stored entries of one row at a time, without a copy where the matrix has an array of them. One thread uses it. */
public final class RowCursor {
    private static final long INFINITY_BITS = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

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

    public int size() {
        return to - from;
    }

    /** The value of the row's k-th stored entry. */
    public double entry(int k) {
        return values[from + k];
    }

    public int entryColumn(int k) {
        return column(from + k);
    }

    /** The largest absolute value among the known entries of the row, outside the given column. */
    public double largest(int skippedColumn) {
        double largest = 0;
        for (int at = from; at < to; at++) {
            double size = Math.abs(values[at]);
            if (size > largest && column(at) != skippedColumn) {
                largest = size;
            }
        }
        return largest;
    }

    /** How many of the stored entries are NaN. */
    public int unknowns() {
        long count = 0;
        for (int at = from; at < to; at++) {
            // Without the sign, NaN has the only bits above infinity's. A branch here could not be predicted.
            count += (INFINITY_BITS - (Double.doubleToRawLongBits(values[at]) & Long.MAX_VALUE)) >>> 63;
        }
        return (int) count;
    }

    public int nonzeros() {
        int count = 0;
        for (int at = from; at < to; at++) {
            count += values[at] == 0 ? 0 : 1;
        }
        return count;
    }
}
