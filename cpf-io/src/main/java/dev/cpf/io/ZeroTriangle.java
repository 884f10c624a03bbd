package dev.cpf.io;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Triplets;
import java.util.List;

/** A square matrix with only zeros on one side of its diagonal: half of a symmetric matrix, or perhaps a factor. */
final class ZeroTriangle {
    /** Fewer entries without a mirror image are a slip rather than a way of saving. */
    private static final int FEWEST_ENTRIES = 3;

    private int below;
    private int above;

    private ZeroTriangle(Matrix matrix) {
        double[] row = new double[matrix instanceof SparseMatrix ? 0 : matrix.columns()];
        for (int i = 0; i < matrix.rows() && (below == 0 || above == 0); i++) {
            if (matrix instanceof SparseMatrix sparse) {
                for (int at = sparse.rowStarts()[i]; at < sparse.rowStarts()[i + 1]; at++) {
                    count(i, sparse.columnIndices()[at], sparse.values()[at]);
                }
            } else {
                matrix.copyRow(i, 0, row.length, row, 0);
                for (int j = 0; j < row.length; j++) {
                    count(i, j, row[j]);
                }
            }
        }
    }

    private void count(int row, int column, double entry) {
        below += entry != 0 && column < row ? 1 : 0;
        above += entry != 0 && column > row ? 1 : 0;
    }

    /** Mirrors such a matrix on request, and otherwise mentions the option. Most matrices show at once that they are none. */
    static Contents settle(Contents contents, boolean mirror, List<String> warnings) {
        Matrix matrix = contents.matrix();
        if (!mirror && !(matrix instanceof DenseMatrix || matrix instanceof SparseMatrix)) {
            return contents;
        }
        ZeroTriangle sides = new ZeroTriangle(matrix);
        if ((sides.below == 0) == (sides.above == 0)) {
            return contents;
        }
        boolean lower = sides.above == 0;
        if (mirror) {
            return new Contents(
                    mirrored(matrix, lower),
                    contents.labels(),
                    contents.rounding(),
                    (i, j) -> (i > j) == lower ? contents.exact(i, j) : contents.exact(j, i));
        }
        if (sides.below + sides.above >= FEWEST_ENTRIES) {
            warnings.add("all entries " + (lower ? "above" : "below")
                    + " the diagonal are 0. If the other triangle stands for both, use --mirror");
        }
        return contents;
    }

    private static Matrix mirrored(Matrix matrix, boolean lower) {
        int order = matrix.rows();
        if (matrix instanceof SparseMatrix sparse) {
            Triplets entries = new Triplets();
            for (int i = 0; i < order; i++) {
                for (int at = sparse.rowStarts()[i]; at < sparse.rowStarts()[i + 1]; at++) {
                    entries.add(i, sparse.columnIndices()[at], sparse.values()[at]);
                }
            }
            return entries.mirrored(order, 1, Double::sum);
        }
        DenseMatrix dense = matrix.toDense();
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                double entry = lower ? dense.get(i, j) : dense.get(j, i);
                dense.set(i, j, entry);
                dense.set(j, i, entry);
            }
        }
        return dense;
    }
}
