package dev.cpf.solvers.approximate;

import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.fit.RowCursor;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.measure.EntryScan;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A checked symmetric matrix, ready for the descents.
 *
 * @param matrix what is to be approximated
 * @param operator that matrix over the square of {@code unit}
 * @param unit a power of two, which is 1 unless fourth powers of the factor's entries would leave the range of doubles
 * @param largest the largest absolute entry of the operator
 * @param isolated the zero rows
 */
record Similarity(Matrix matrix, SymmetricOperator operator, double unit, double largest, BitSet isolated) {
    /** Asymmetry up to this share of the largest entry is what floating-point arithmetic leaves. */
    private static final double ARITHMETIC_ASYMMETRY = 1e-10;

    private static final int SAFE_EXPONENT = 50;
    private static final int TILE = 64;

    static Similarity of(Matrix matrix, boolean normalizes, Kernels kernels) {
        EntryScan.requireSquare(matrix);
        int n = matrix.rows();
        BitSet isolated = new BitSet();
        double largest = scan(matrix, isolated);
        requireSymmetric(matrix, ARITHMETIC_ASYMMETRY * largest);
        int exponent = largest == 0 ? 0 : (int) Math.round(Math.log(largest) / Math.log(4));
        double unit = Math.abs(exponent) <= SAFE_EXPONENT ? 1 : Math.scalb(1.0, exponent);
        Matrix working = matrix;
        if (unit != 1) {
            double[] scales = new double[n];
            Arrays.fill(scales, 1 / unit);
            working = Scaling.of(matrix, scales);
        }
        if (normalizes) {
            Matrix normalized = Scaling.byDegrees(working);
            return new Similarity(
                    normalized, SymmetricOperator.of(normalized, kernels), 1, scan(normalized, isolated), isolated);
        }
        return new Similarity(matrix, SymmetricOperator.of(working, kernels), unit, largest / unit / unit, isolated);
    }

    /** Returns the largest absolute entry, marks the zero rows, and refuses what is not finite. */
    private static double scan(Matrix matrix, BitSet isolated) {
        RowCursor row = new RowCursor(matrix);
        double largest = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            double inRow = row.moveTo(i).largest();
            for (int at = row.from(); !Double.isFinite(inRow); at++) {
                EntryScan.requireFinite(row.values()[at], i, row.column(at));
            }
            isolated.set(i, inRow == 0);
            largest = Math.max(largest, inRow);
        }
        return largest;
    }

    private static void requireSymmetric(Matrix matrix, double allowed) {
        int n = matrix.rows();
        if (matrix instanceof SparseMatrix) {
            RowCursor row = new RowCursor(matrix);
            for (int i = 0; i < n; i++) {
                for (int at = row.moveTo(i).from(); at < row.to(); at++) {
                    requireClose(i, row.column(at), row.values()[at], matrix.get(row.column(at), i), allowed);
                }
            }
            return;
        }
        double[] upper = new double[TILE];
        double[] lower = new double[TILE * TILE];
        for (int top = 0; top < n; top += TILE) {
            for (int left = top; left < n; left += TILE) {
                requireMirrored(matrix, top, left, upper, lower, allowed);
            }
        }
    }

    private static void requireMirrored(
            Matrix matrix, int top, int left, double[] upper, double[] lower, double allowed) {
        int height = Math.min(TILE, matrix.rows() - top);
        int width = Math.min(TILE, matrix.rows() - left);
        for (int j = 0; j < width; j++) {
            matrix.copyRow(left + j, top, height, lower, j * TILE);
        }
        for (int i = 0; i < height; i++) {
            matrix.copyRow(top + i, left, width, upper, 0);
            for (int j = 0; j < width; j++) {
                requireClose(top + i, left + j, upper[j], lower[j * TILE + i], allowed);
            }
        }
    }

    private static void requireClose(int row, int column, double entry, double mirror, double allowed) {
        if (Math.abs(entry - mirror) > allowed) {
            throw EntryScan.asymmetry(row, column, entry, mirror);
        }
    }

    /** For each node, the first node of its connected component. */
    int[] components() {
        int n = matrix.rows();
        RowCursor row = new RowCursor(matrix);
        int[] components = new int[n];
        Arrays.fill(components, -1);
        int[] queue = new int[n];
        int seen = 0;
        for (int first = 0; first < n; first++) {
            if (components[first] >= 0) {
                continue;
            }
            components[first] = first;
            int next = seen;
            queue[seen++] = first;
            for (; next < seen && seen < n; next++) {
                for (int at = row.moveTo(queue[next]).from(); at < row.to(); at++) {
                    if (row.values()[at] != 0 && components[row.column(at)] < 0) {
                        components[row.column(at)] = first;
                        queue[seen++] = row.column(at);
                    }
                }
            }
        }
        return components;
    }
}
