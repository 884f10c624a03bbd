package dev.cpf.solvers.approximate;

import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stored entries of a dense or sparse matrix, row after row. */
final class StoredRows {
    private final int order;
    private final double[] values;
    private final @Nullable SparseMatrix sparse;

    private StoredRows(int order, double[] values, @Nullable SparseMatrix sparse) {
        this.order = order;
        this.values = values;
        this.sparse = sparse;
    }

    static StoredRows of(Matrix matrix) {
        return matrix instanceof SparseMatrix sparse
                ? new StoredRows(matrix.rows(), sparse.values(), sparse)
                : new StoredRows(matrix.rows(), matrix.toDense().data(), null);
    }

    double[] values() {
        return values;
    }

    /** Where a row starts among the values, and the one before it ends. */
    int start(int row) {
        return sparse == null ? row * order : sparse.rowStarts()[row];
    }

    int column(int row, int at) {
        return sparse == null ? at - row * order : sparse.columnIndices()[at];
    }

    /** The largest absolute value in a row, or NaN if it holds one. */
    double largest(int row) {
        // Without the sign, doubles are in the order of their bits, and NaN comes last.
        long largest = 0;
        for (int at = start(row), end = start(row + 1); at < end; at++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(values[at]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    boolean isZero(int row) {
        for (int at = start(row); at < start(row + 1); at++) {
            if (values[at] != 0) {
                return false;
            }
        }
        return true;
    }

    /** For each node, the first node of its connected component. */
    int[] components() {
        int[] components = new int[order];
        Arrays.fill(components, -1);
        int[] queue = new int[order];
        int seen = 0;
        for (int first = 0; first < order; first++) {
            if (components[first] >= 0) {
                continue;
            }
            components[first] = first;
            int next = seen;
            queue[seen++] = first;
            for (; next < seen && seen < order; next++) {
                int node = queue[next];
                for (int at = start(node); at < start(node + 1); at++) {
                    if (values[at] != 0 && components[column(node, at)] < 0) {
                        components[column(node, at)] = first;
                        queue[seen++] = column(node, at);
                    }
                }
            }
        }
        return components;
    }
}
