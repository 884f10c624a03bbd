package dev.cpf.api;

import java.util.Arrays;

/**
 * How a square matrix that is not symmetric, such as a directed graph of nearest neighbours, is made so. An entry that
 * is unknown (NaN) takes the value of its mirror image.
 */
public enum Symmetrization {
    /** (A + A') / 2. */
    MEAN,

    /** The larger of each entry and its mirror image. */
    MAX;

    /** A new symmetric matrix, which is sparse if this one is, and otherwise dense. */
    public Matrix apply(Matrix matrix) {
        if (matrix instanceof SparseMatrix sparse) {
            return merge(sparse, 0);
        }
        int order = order(matrix);
        DenseMatrix result = DenseMatrix.zeros(order, order);
        double[] data = result.data();
        for (int i = 0; i < order; i++) {
            matrix.copyRow(i, 0, order, data, i * order);
            for (int j = 0; j < i; j++) {
                data[i * order + j] = combine(data[i * order + j], data[j * order + i]);
                data[j * order + i] = data[i * order + j];
            }
        }
        return result;
    }

    /** The same for a sparse matrix whose absent entries are unknown instead of 0. */
    public SparseMatrix applyToStored(SparseMatrix matrix) {
        return merge(matrix, Double.NaN);
    }

    private double combine(double entry, double mirror) {
        if (Double.isNaN(entry) || Double.isNaN(mirror) || entry == mirror) {
            return Double.isNaN(entry) ? mirror : entry;
        }
        return this == MEAN ? entry / 2 + mirror / 2 : Math.max(entry, mirror);
    }

    private SparseMatrix merge(SparseMatrix matrix, double absent) {
        int order = order(matrix);
        SparseMatrix mirror = matrix.transpose();
        int[] starts = new int[order + 1];
        int[] columns = new int[Math.multiplyExact(2, matrix.values().length)];
        double[] values = new double[columns.length];
        int size = 0;
        for (int i = 0; i < order; i++) {
            int at = matrix.rowStarts()[i];
            int other = mirror.rowStarts()[i];
            while (at < matrix.rowStarts()[i + 1] || other < mirror.rowStarts()[i + 1]) {
                int column = at < matrix.rowStarts()[i + 1] ? matrix.columnIndices()[at] : order;
                int otherColumn = other < mirror.rowStarts()[i + 1] ? mirror.columnIndices()[other] : order;
                columns[size] = Math.min(column, otherColumn);
                values[size++] = combine(
                        column <= otherColumn ? matrix.values()[at++] : absent,
                        otherColumn <= column ? mirror.values()[other++] : absent);
            }
            starts[i + 1] = size;
        }
        return SparseMatrix.wrap(order, starts, Arrays.copyOf(columns, size), Arrays.copyOf(values, size));
    }

    private static int order(Matrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new InvalidInputException("only a square matrix can be made symmetric, and this one is "
                    + matrix.rows() + " x " + matrix.columns());
        }
        return matrix.rows();
    }
}
