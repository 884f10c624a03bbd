package dev.cpf.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/** A matrix in compressed sparse rows. A symmetric one stores both triangles. */
public final class SparseMatrix implements Matrix, Serializable {
    private static final long serialVersionUID = 1;

    private final int columns;
    private final int[] rowStarts;
    private final int[] columnIndices;
    private final double[] values;

    private SparseMatrix(int columns, int[] rowStarts, int[] columnIndices, double[] values) {
        this.columns = columns;
        this.rowStarts = rowStarts;
        this.columnIndices = columnIndices;
        this.values = values;
    }

    /**
     * A view of the arrays, which are not copied. Row i holds the positions from {@code rowStarts[i]} up to
     * {@code rowStarts[i + 1]}, with strictly rising column indices.
     */
    public static SparseMatrix wrap(int columns, int[] rowStarts, int[] columnIndices, double[] values) {
        int rows = rowStarts.length - 1;
        if (rows < 0
                || columns < 0
                || rowStarts[0] != 0
                || rowStarts[rows] != values.length
                || columnIndices.length != values.length) {
            throw new InvalidInputException("the row starts, column indices and values do not fit together");
        }
        for (int i = 0; i < rows; i++) {
            if (rowStarts[i] > rowStarts[i + 1] || rowStarts[i + 1] > values.length) {
                throw new InvalidInputException("the row starts are out of order at row " + (i + 1));
            }
            int previous = -1;
            for (int at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
                if (columnIndices[at] <= previous || columnIndices[at] >= columns) {
                    throw new InvalidInputException(
                            "the column indices of row " + (i + 1) + " are out of order or out of range");
                }
                previous = columnIndices[at];
            }
        }
        return new SparseMatrix(columns, rowStarts, columnIndices, values);
    }

    /** The entries that are not 0. A sparse matrix is returned as it is. */
    public static SparseMatrix of(Matrix matrix) {
        if (matrix instanceof SparseMatrix sparse) {
            return sparse;
        }
        double[] row = new double[matrix.columns()];
        int[] starts = new int[matrix.rows() + 1];
        int[] indices = new int[row.length];
        double[] entries = new double[row.length];
        int size = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            if (entries.length - size < row.length) {
                indices = Arrays.copyOf(indices, Math.addExact(size, Math.max(size / 2, row.length)));
                entries = Arrays.copyOf(entries, indices.length);
            }
            matrix.copyRow(i, 0, row.length, row, 0);
            for (int j = 0; j < row.length; j++) {
                if (row[j] != 0) {
                    indices[size] = j;
                    entries[size++] = row[j];
                }
            }
            starts[i + 1] = size;
        }
        return new SparseMatrix(row.length, starts, Arrays.copyOf(indices, size), Arrays.copyOf(entries, size));
    }

    @Override
    public int rows() {
        return rowStarts.length - 1;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public double get(int row, int column) {
        int at = Arrays.binarySearch(
                columnIndices, rowStarts[row], rowStarts[row + 1], Objects.checkIndex(column, columns));
        return at < 0 ? 0 : values[at];
    }

    @Override
    public void copyRow(int row, int firstColumn, int length, double[] target, int offset) {
        Objects.checkFromIndexSize(firstColumn, length, columns);
        Arrays.fill(target, offset, offset + length, 0);
        for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
            int j = columnIndices[at] - firstColumn;
            if (j >= 0 && j < length) {
                target[offset + j] = values[at];
            }
        }
    }

    /** A new matrix with rows and columns exchanged. Stored zeros stay stored. */
    public SparseMatrix transpose() {
        int[] starts = new int[columns + 1];
        for (int column : columnIndices) {
            starts[column + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            starts[j + 1] += starts[j];
        }
        int[] next = starts.clone();
        int[] rows = new int[values.length];
        double[] entries = new double[values.length];
        for (int i = 0; i < rows(); i++) {
            for (int at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
                int place = next[columnIndices[at]]++;
                rows[place] = i;
                entries[place] = values[at];
            }
        }
        return new SparseMatrix(rows(), starts, rows, entries);
    }

    /** The backing array, not a copy. */
    public int[] rowStarts() {
        return rowStarts;
    }

    /** The backing array, not a copy. */
    public int[] columnIndices() {
        return columnIndices;
    }

    /** The backing array, not a copy. */
    public double[] values() {
        return values;
    }

    @Override
    public String toString() {
        return rows() + " x " + columns + " sparse matrix with " + values.length + " entries";
    }
}
