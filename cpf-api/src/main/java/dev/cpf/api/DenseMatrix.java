package dev.cpf.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A matrix stored row after row in one array. The library never modifies one that it is given. */
public final class DenseMatrix implements Matrix, Serializable {
    private static final long serialVersionUID = 1;
    private static final long MAX_ENTRIES = Integer.MAX_VALUE - 8;

    private final int rows;
    private final int columns;
    private final double[] data;

    private DenseMatrix(int rows, int columns, double[] data) {
        this.rows = rows;
        this.columns = columns;
        this.data = data;
    }

    public static DenseMatrix zeros(int rows, int columns) {
        return new DenseMatrix(rows, columns, new double[entries(rows, columns)]);
    }

    /** Ones on the diagonal, zeros elsewhere. */
    public static DenseMatrix identity(int rows, int columns) {
        DenseMatrix identity = zeros(rows, columns);
        for (int i = 0; i < Math.min(rows, columns); i++) {
            identity.set(i, i, 1);
        }
        return identity;
    }

    /** A view of {@code data}, which is not copied. */
    public static DenseMatrix wrap(int rows, int columns, double[] data) {
        if (data.length != entries(rows, columns)) {
            throw new InvalidInputException(
                    data.length + " entries do not fill a " + rows + " x " + columns + " matrix");
        }
        return new DenseMatrix(rows, columns, data);
    }

    /** A copy of the given rows. */
    public static DenseMatrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        DenseMatrix matrix = zeros(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new InvalidInputException(
                        "row " + (i + 1) + " has " + rows[i].length + " entries, but row 1 has " + columns);
            }
            System.arraycopy(rows[i], 0, matrix.data, i * columns, columns);
        }
        return matrix;
    }

    private static int entries(int rows, int columns) {
        if (rows < 0 || columns < 0 || (long) rows * columns > MAX_ENTRIES) {
            throw new InvalidInputException("a dense matrix cannot be " + rows + " x " + columns + ": it holds 0 to "
                    + MAX_ENTRIES + " entries");
        }
        return rows * columns;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public double get(int row, int column) {
        return data[index(row, column)];
    }

    public void set(int row, int column, double value) {
        data[index(row, column)] = value;
    }

    private int index(int row, int column) {
        return Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns);
    }

    /** The backing array, not a copy: entry (i, j) is at {@code i * columns() + j}. */
    public double[] data() {
        return data;
    }

    @Override
    public void copyRow(int row, int firstColumn, int length, double[] target, int offset) {
        Objects.checkFromIndexSize(firstColumn, length, columns);
        System.arraycopy(data, Objects.checkIndex(row, rows) * columns + firstColumn, target, offset, length);
    }

    @Override
    public DenseMatrix toDense() {
        return this;
    }

    public DenseMatrix copy() {
        return new DenseMatrix(rows, columns, data.clone());
    }

    /** A transposed copy. */
    public DenseMatrix transpose() {
        double[] turned = new double[data.length];
        int band = 16;
        for (int first = 0; first < rows; first += band) {
            int last = Math.min(rows, first + band);
            for (int j = 0; j < columns; j++) {
                for (int i = first; i < last; i++) {
                    turned[j * rows + i] = data[i * columns + j];
                }
            }
        }
        return new DenseMatrix(columns, rows, turned);
    }

    /** A copy as an array of rows. */
    public double[][] toArray() {
        double[][] array = new double[rows][];
        for (int i = 0; i < rows; i++) {
            array[i] = Arrays.copyOfRange(data, i * columns, (i + 1) * columns);
        }
        return array;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DenseMatrix that
                && rows == that.rows
                && columns == that.columns
                && Arrays.equals(data, that.data);
    }

    @Override
    public int hashCode() {
        return 31 * columns + Arrays.hashCode(data);
    }

    @Override
    public String toString() {
        return data.length <= 400 ? Arrays.deepToString(toArray()) : rows + " x " + columns + " dense matrix";
    }
}
