package dev.cpf.solvers.approximate;

import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.Symmetrization;
import dev.cpf.core.internal.measure.EntryScan;
import dev.cpf.core.internal.measure.Figures;
import java.util.List;

/** Refuses a matrix that is plainly not symmetric, and mends one that is nearly so. */
final class Symmetry {
    /** Asymmetry up to this share of the largest entry is what double precision leaves, and is of no account. */
    private static final double ARITHMETIC = 1e-10;

    /** The same for single precision, in which many similarities are computed. */
    private static final double SINGLE_PRECISION = 1e-6;

    private static final int TILE = 64;

    private final Matrix matrix;
    private final Rounding rounding;
    private final double largest;
    private double asymmetry;
    private boolean hasOneSidedPairs;

    private Symmetry(Matrix matrix, Rounding rounding, double largest) {
        this.matrix = matrix;
        this.rounding = rounding;
        this.largest = largest;
    }

    /** The matrix itself, or a copy with its triangles averaged. A pair that is known on one side takes that value. */
    static Matrix of(Matrix matrix, boolean isAbsentUnknown, Rounding rounding, double largest, List<String> warnings) {
        Symmetry check = new Symmetry(matrix, rounding, largest);
        if (matrix instanceof SparseMatrix sparse) {
            check.compareStored(sparse, isAbsentUnknown ? Double.NaN : 0);
        } else {
            check.compareTiles();
        }
        if (check.asymmetry > ARITHMETIC * largest) {
            warnings.add("A is asymmetric by up to " + Figures.brief(check.asymmetry)
                    + ", which rounding explains; its triangles were averaged");
        } else if (!check.hasOneSidedPairs) {
            return matrix;
        }
        return isAbsentUnknown && matrix instanceof SparseMatrix sparse
                ? Symmetrization.MEAN.applyToStored(sparse)
                : Symmetrization.MEAN.apply(matrix);
    }

    private void compareStored(SparseMatrix sparse, double absent) {
        int[] starts = sparse.rowStarts();
        int[] columns = sparse.columnIndices();
        // Rows are visited in order, so the place of each mirror image only moves forward.
        int[] next = starts.clone();
        for (int i = 0; i < sparse.rows(); i++) {
            for (int at = starts[i]; at < starts[i + 1]; at++) {
                int j = columns[at];
                while (next[j] < starts[j + 1] && columns[next[j]] < i) {
                    next[j]++;
                }
                boolean isStored = next[j] < starts[j + 1] && columns[next[j]] == i;
                hasOneSidedPairs |= !isStored && Double.isNaN(absent);
                compare(i, j, sparse.values()[at], isStored ? sparse.values()[next[j]] : absent);
            }
        }
    }

    private void compareTiles() {
        int n = matrix.rows();
        double[] upper = new double[TILE];
        double[] lower = new double[TILE * TILE];
        for (int top = 0; top < n; top += TILE) {
            for (int left = top; left < n; left += TILE) {
                int height = Math.min(TILE, n - top);
                int width = Math.min(TILE, n - left);
                for (int j = 0; j < width; j++) {
                    matrix.copyRow(left + j, top, height, lower, j * TILE);
                }
                for (int i = 0; i < height; i++) {
                    matrix.copyRow(top + i, left, width, upper, 0);
                    compareRow(top + i, left, width, upper, lower, i);
                }
            }
        }
    }

    private void compareRow(int row, int left, int width, double[] upper, double[] lower, int lowerColumn) {
        for (int j = 0; j < width; j++) {
            double mirror = lower[j * TILE + lowerColumn];
            if (Double.doubleToRawLongBits(upper[j]) != Double.doubleToRawLongBits(mirror)) {
                compare(row, left + j, upper[j], mirror);
            }
        }
    }

    private void compare(int row, int column, double entry, double mirror) {
        hasOneSidedPairs |= Double.isNaN(entry) != Double.isNaN(mirror);
        double gap = Math.abs(entry - mirror);
        if (gap > SINGLE_PRECISION * largest && gap > 1.01 * (rounding.bound(entry) + rounding.bound(mirror))) {
            throw EntryScan.asymmetry(row, column, entry, mirror);
        }
        if (gap > asymmetry) {
            asymmetry = gap;
        }
    }
}
