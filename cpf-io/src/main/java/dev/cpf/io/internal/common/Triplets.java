package dev.cpf.io.internal.common;

import dev.cpf.api.SparseMatrix;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Entries of a sparse matrix in any order. Memory follows the entries that came, never those that a header claimed. */
public final class Triplets {
    private int[] rows = new int[64];
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private int size;

    public void add(int row, int column, double value) {
        if (size == rows.length) {
            Limits.requireSparse(row + 1L, column + 1L, size + 1L);
            int capacity = (int) Math.min(Limits.SPARSE_ENTRIES, size * 3L / 2);
            Limits.requireMemory(24L * capacity);
            rows = Arrays.copyOf(rows, capacity);
            columns = Arrays.copyOf(columns, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        rows[size] = row;
        columns[size] = column;
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    /** Replaces each row and column index i by {@code place[i]}. */
    public void renumber(int[] place) {
        for (int at = 0; at < size; at++) {
            rows[at] = place[rows[at]];
            columns[at] = place[columns[at]];
        }
    }

    /** The entries as they are. Those in one place are merged in the order in which they came. */
    public SparseMatrix compress(int rowCount, int columnCount, DoubleBinaryOperator merge) {
        return compress(rowCount, columnCount, 0, merge);
    }

    /** The entries, and each one off the diagonal again in its mirror place, times {@code sign}. */
    public SparseMatrix mirrored(int order, int sign, DoubleBinaryOperator merge) {
        return compress(order, order, sign, merge);
    }

    private SparseMatrix compress(int rowCount, int columnCount, int mirrorSign, DoubleBinaryOperator merge) {
        Limits.requireMemory(8L * rowCount + (mirrorSign == 0 ? 28L : 40L) * size);
        int[] starts = new int[rowCount + 1];
        for (int at = 0; at < size; at++) {
            starts[rows[at] + 1]++;
            if (mirrorSign != 0 && rows[at] != columns[at]) {
                starts[columns[at] + 1]++;
            }
        }
        for (int i = 0; i < rowCount; i++) {
            starts[i + 1] += starts[i];
        }
        int[] next = starts.clone();
        int[] indices = new int[starts[rowCount]];
        double[] entries = new double[indices.length];
        for (int at = 0; at < size; at++) {
            indices[next[rows[at]]] = columns[at];
            entries[next[rows[at]]++] = values[at];
            if (mirrorSign != 0 && rows[at] != columns[at]) {
                indices[next[columns[at]]] = rows[at];
                entries[next[columns[at]]++] = mirrorSign * values[at];
            }
        }
        int kept = sortAndMerge(starts, indices, entries, merge);
        return kept == indices.length
                ? SparseMatrix.wrap(columnCount, starts, indices, entries)
                : SparseMatrix.wrap(columnCount, starts, Arrays.copyOf(indices, kept), Arrays.copyOf(entries, kept));
    }

    private static int sortAndMerge(int[] starts, int[] indices, double[] entries, DoubleBinaryOperator merge) {
        long[] keys = new long[0];
        double[] row = new double[0];
        int kept = 0;
        for (int i = 0; i + 1 < starts.length; i++) {
            int first = starts[i];
            int length = starts[i + 1] - first;
            if (length > keys.length) {
                keys = new long[length];
                row = new double[length];
            }
            for (int k = 0; k < length; k++) {
                keys[k] = (long) indices[first + k] << 32 | k;
                row[k] = entries[first + k];
            }
            Arrays.sort(keys, 0, length);
            starts[i] = kept;
            for (int k = 0; k < length; k++) {
                int column = (int) (keys[k] >> 32);
                double value = row[(int) keys[k]];
                if (k > 0 && indices[kept - 1] == column) {
                    entries[kept - 1] = merge.applyAsDouble(entries[kept - 1], value);
                } else {
                    indices[kept] = column;
                    entries[kept++] = value;
                }
            }
        }
        starts[starts.length - 1] = kept;
        return kept;
    }
}
