package dev.cpf.io;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.Symmetrization;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Ratio;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Triplets;
import dev.cpf.io.internal.table.Places;
import java.util.List;

/** Settles a square matrix whose triangles differ: one is unknown, one holds only zeros, or they are to be merged. */
final class Triangles {
    /** Fewer entries without a mirror image are a slip rather than a way of saving. */
    private static final int FEWEST_ENTRIES = 3;

    private int below;
    private int above;

    /** Counts the entries that differ from {@code blank}, until both sides have one, which most matrices show at once. */
    private Triangles(Matrix matrix, double blank) {
        double[] row = new double[matrix instanceof SparseMatrix ? 0 : matrix.columns()];
        for (int i = 0; i < matrix.rows() && (below == 0 || above == 0); i++) {
            if (matrix instanceof SparseMatrix sparse) {
                for (int at = sparse.rowStarts()[i]; at < sparse.rowStarts()[i + 1]; at++) {
                    count(i, sparse.columnIndices()[at], sparse.values()[at], blank);
                }
            } else {
                matrix.copyRow(i, 0, row.length, row, 0);
                for (int j = 0; j < row.length; j++) {
                    count(i, j, row[j], blank);
                }
            }
        }
    }

    private void count(int row, int column, double entry, double blank) {
        if (entry != blank && !Double.isNaN(entry)) {
            below += column < row ? 1 : 0;
            above += column > row ? 1 : 0;
        }
    }

    private boolean isOneSided() {
        return (below == 0) != (above == 0);
    }

    static Contents settle(Contents contents, Request request, List<String> warnings) {
        Matrix matrix = contents.matrix();
        Symmetrization rule = request.symmetrization();
        if (!(matrix instanceof SparseMatrix)) {
            Triangles known = new Triangles(matrix, Double.NaN);
            if (known.isOneSided()) {
                warnings.add(Places.mirrored(known.above == 0));
                return merged(contents, Symmetrization.MAX, request);
            }
        }
        if (request.mirror() || (rule == null && (matrix instanceof DenseMatrix || matrix instanceof SparseMatrix))) {
            Triangles nonzero = new Triangles(matrix, 0);
            boolean lower = nonzero.above == 0;
            if (nonzero.isOneSided() && request.mirror()) {
                return contents.with(
                        mirrored(matrix, lower),
                        (i, j) -> (i > j) == lower ? contents.exact(i, j) : contents.exact(j, i));
            } else if (nonzero.isOneSided() && nonzero.below + nonzero.above >= FEWEST_ENTRIES) {
                warnings.add("all entries " + (lower ? "above" : "below")
                        + " the diagonal are 0. If the other triangle stands for both, use --mirror");
            }
        }
        return rule == null ? contents : merged(contents, rule, request);
    }

    private static Contents merged(Contents contents, Symmetrization rule, Request request) {
        Matrix given = contents.matrix();
        Matrix matrix = request.absentUnknown() && given instanceof SparseMatrix sparse
                ? rule.applyToStored(sparse)
                : rule.apply(given);
        if (!request.unknownEntries()) {
            requireKnown(matrix);
        }
        return contents.with(matrix, request.exact() ? (i, j) -> exact(contents, rule, i, j) : null);
    }

    private static Ratio exact(Contents contents, Symmetrization rule, int i, int j) {
        Ratio entry = Double.isNaN(contents.matrix().get(i, j)) ? contents.exact(j, i) : contents.exact(i, j);
        Ratio mirror = Double.isNaN(contents.matrix().get(j, i)) ? entry : contents.exact(j, i);
        if (rule == Symmetrization.MEAN) {
            return entry.plus(mirror).over(Ratio.of(2));
        }
        return entry.plus(mirror.negate()).numerator().signum() < 0 ? mirror : entry;
    }

    private static void requireKnown(Matrix matrix) {
        SparseMatrix sparse = matrix instanceof SparseMatrix stored ? stored : null;
        for (int i = 0; i < matrix.rows(); i++) {
            int end = sparse == null ? i + 1 : sparse.rowStarts()[i + 1];
            for (int at = sparse == null ? 0 : sparse.rowStarts()[i]; at < end; at++) {
                int j = sparse == null ? at : sparse.columnIndices()[at];
                if (Double.isNaN(matrix.get(i, j))) {
                    throw new InvalidInputException("the entry at row " + (i + 1) + ", column " + (j + 1)
                            + " is missing on both sides of the diagonal" + Places.UNKNOWN_ADVICE);
                }
            }
        }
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
