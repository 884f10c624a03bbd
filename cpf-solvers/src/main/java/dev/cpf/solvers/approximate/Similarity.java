package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.baselines.internal.symmetric.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.measure.EntryScan;
import java.util.Arrays;

/**
 * A checked symmetric matrix, ready for the descents.
 *
 * @param matrix what is to be approximated
 * @param operator that matrix over the square of {@code unit}
 * @param unit a power of two, which is 1 unless fourth powers of the factor's entries would leave the range of doubles
 * @param largest the largest absolute entry of the operator
 */
record Similarity(Matrix matrix, SymmetricOperator operator, double unit, double largest) {
    /** Asymmetry up to this share of the largest entry is what floating-point arithmetic leaves. */
    private static final double ARITHMETIC_ASYMMETRY = 1e-10;

    private static final int SAFE_EXPONENT = 100;
    private static final int TILE = 32;

    static Similarity of(Matrix input, boolean normalizes, Kernels kernels) {
        EntryScan.requireSquare(input);
        Matrix matrix = input instanceof SparseMatrix ? input : input.toDense();
        double largest = largest(matrix);
        requireSymmetric(matrix, ARITHMETIC_ASYMMETRY * largest);
        int exponent = largest == 0 ? 0 : (int) Math.round(Math.log(largest) / Math.log(4));
        double unit = Math.abs(2 * exponent) <= SAFE_EXPONENT ? 1 : Math.scalb(1.0, exponent);
        Matrix working = matrix;
        if (unit != 1) {
            double[] scales = new double[matrix.rows()];
            Arrays.fill(scales, 1 / unit);
            working = scaled(matrix, scales);
        }
        if (normalizes) {
            Matrix normalized = scaled(working, inverseRootDegrees(working));
            return new Similarity(normalized, SymmetricOperator.of(normalized, kernels), 1, largest(normalized));
        }
        return new Similarity(matrix, SymmetricOperator.of(working, kernels), unit, largest / unit / unit);
    }

    private static double largest(Matrix matrix) {
        StoredRows rows = StoredRows.of(matrix);
        double largest = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            largest = Math.max(largest, rows.largest(i));
            for (int at = rows.start(i); !Double.isFinite(largest); at++) {
                EntryScan.requireFinite(rows.values()[at], i, rows.column(i, at));
            }
        }
        return largest;
    }

    private static void requireSymmetric(Matrix matrix, double allowed) {
        int n = matrix.rows();
        if (matrix instanceof SparseMatrix sparse) {
            for (int i = 0; i < n; i++) {
                for (int at = sparse.rowStarts()[i]; at < sparse.rowStarts()[i + 1]; at++) {
                    int j = sparse.columnIndices()[at];
                    if (Math.abs(sparse.values()[at] - sparse.get(j, i)) > allowed) {
                        throw EntryScan.asymmetry(i, j, sparse.values()[at], sparse.get(j, i));
                    }
                }
            }
            return;
        }
        double[] data = matrix.toDense().data();
        for (int left = 0; left < n; left += TILE) {
            for (int i = 0; i < Math.min(n, left + TILE); i++) {
                requireMirrored(data, n, i, left, allowed);
            }
        }
    }

    private static void requireMirrored(double[] data, int n, int i, int left, double allowed) {
        for (int j = left; j < Math.min(n, left + TILE); j++) {
            if (Math.abs(data[i * n + j] - data[j * n + i]) > allowed) {
                throw EntryScan.asymmetry(i, j, data[i * n + j], data[j * n + i]);
            }
        }
    }

    private static double[] inverseRootDegrees(Matrix matrix) {
        StoredRows rows = StoredRows.of(matrix);
        double[] scales = new double[matrix.rows()];
        for (int i = 0; i < scales.length; i++) {
            double degree = 0;
            for (int at = rows.start(i); at < rows.start(i + 1); at++) {
                degree += Math.abs(rows.values()[at]);
            }
            scales[i] = degree > 0 ? 1 / Math.sqrt(degree) : 0;
        }
        return scales;
    }

    private static Matrix scaled(Matrix matrix, double[] scales) {
        StoredRows rows = StoredRows.of(matrix);
        double[] values = rows.values().clone();
        for (int i = 0; i < scales.length; i++) {
            for (int at = rows.start(i); at < rows.start(i + 1); at++) {
                // In this order, mirrored entries round alike.
                int j = rows.column(i, at);
                values[at] = values[at] * scales[Math.min(i, j)] * scales[Math.max(i, j)];
            }
        }
        return matrix instanceof SparseMatrix sparse
                ? SparseMatrix.wrap(scales.length, sparse.rowStarts(), sparse.columnIndices(), values)
                : DenseMatrix.wrap(scales.length, scales.length, values);
    }
}
