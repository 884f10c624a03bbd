package dev.cpf.core.internal.exterior;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;

/** The rows of W at unit length, packed once in bands that fit the cache. Any number of descents may share them. */
public final class UnitRows {
    /** A multiple of the product's tile. A power of two would make the rows of a band collide in the cache. */
    private static final int BAND_ROWS = 240;

    final int order;
    final int rank;
    /** The rank, padded for the kernels. */
    final int stride;
    /** Rows in each band, with the zero rows that pad the last one. */
    final int height;
    /** Each band as rank by height, for products. */
    final double[][] byColumn;
    /** Each band as height by stride, for sums of chosen rows. */
    final double[][] byRow;

    public UnitRows(DenseMatrix root, Kernels kernels) {
        order = root.rows();
        rank = root.columns();
        stride = kernels.padded(rank);
        int bands = Math.max(1, (order + BAND_ROWS - 1) / BAND_ROWS);
        height = Math.max(1, (order + 16 * bands - 1) / (16 * bands)) * 16;
        byColumn = new double[bands][rank * height];
        byRow = new double[bands][height * stride];
        for (int i = 0; i < order; i++) {
            pack(root, i);
        }
    }

    private void pack(DenseMatrix root, int row) {
        double length = Rows.length(root, row);
        double scale = length > 0 ? 1 / length : 0;
        int i = row % height;
        for (int k = 0; k < rank; k++) {
            double entry = scale * root.data()[row * rank + k];
            byColumn[row / height][k * height + i] = entry;
            byRow[row / height][i * stride + k] = entry;
        }
    }

    public int order() {
        return order;
    }

    public int rank() {
        return rank;
    }

    /** The length of a point with this many columns. */
    public int dimension(int columns) {
        return columns * stride;
    }

    /** Writes X, rank by columns, as a point: column after column, each padded with zeros. */
    public void pack(DenseMatrix x, double[] point) {
        Arrays.fill(point, 0);
        int columns = x.columns();
        for (int k = 0; k < rank; k++) {
            for (int j = 0; j < columns; j++) {
                point[j * stride + k] = x.data()[k * columns + j];
            }
        }
    }

    /** The reverse of {@link #pack(DenseMatrix, double[])}. */
    public void unpack(double[] point, DenseMatrix x) {
        int columns = x.columns();
        for (int k = 0; k < rank; k++) {
            for (int j = 0; j < columns; j++) {
                x.data()[k * columns + j] = point[j * stride + k];
            }
        }
    }
}
