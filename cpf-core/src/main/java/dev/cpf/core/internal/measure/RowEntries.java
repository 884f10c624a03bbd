package dev.cpf.core.internal.measure;

import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** One row at a time of any matrix: all its entries, or for a sparse one the stored ones, by rising column. */
public final class RowEntries {
    private final Matrix matrix;
    private final @Nullable SparseMatrix sparse;
    private final double[] values;
    private int start;

    public RowEntries(Matrix matrix) {
        this.matrix = matrix;
        sparse = matrix instanceof SparseMatrix stored ? stored : null;
        values = sparse == null ? new double[matrix.columns()] : sparse.values();
    }

    /** Moves to the row, and returns the number of its entries. */
    public int read(int row) {
        if (sparse == null) {
            matrix.copyRow(row, 0, values.length, values, 0);
            return values.length;
        }
        start = sparse.rowStarts()[row];
        return sparse.rowStarts()[row + 1] - start;
    }

    public int column(int entry) {
        return sparse == null ? entry : sparse.columnIndices()[start + entry];
    }

    public double value(int entry) {
        return values[start + entry];
    }
}
