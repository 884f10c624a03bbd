package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.nnls.GramNnls;
import java.util.Arrays;

/** Finds the {@code x >= 0} that brings B x nearest to the known entries of a row of similarities. One thread uses it. */
final class RowFit {
    /** What a subtraction leaves of a column's square is noise below this share of it. */
    private static final double CANCELLED = 1e-12;

    private final RowCursor row;
    private final double scale;
    private final Mask mask;
    private final boolean isSparse;
    private final DenseMatrix factor;
    private final DenseMatrix wholeGram;
    private final LinearAlgebra algebra;
    private final int width;
    private final double[] gram;
    private final double[] moments;
    private final GramNnls solver;
    private final int[] knownRows;
    private final double[] knownValues;
    private final int[] unknownRows;
    private int listed;
    private int unknown;

    /** The rows are multiplied by the scale, and the Gram matrix is B' B. The caller may go on to change B's entries slightly. */
    RowFit(Matrix rows, double scale, Mask mask, DenseMatrix factor, DenseMatrix wholeGram, LinearAlgebra algebra) {
        row = new RowCursor(rows);
        isSparse = rows instanceof SparseMatrix;
        this.scale = scale;
        this.mask = mask;
        this.factor = factor;
        this.wholeGram = wholeGram;
        this.algebra = algebra;
        width = factor.columns();
        gram = new double[width * width];
        moments = new double[width];
        solver = new GramNnls(gram, width);
        knownRows = new int[factor.rows()];
        knownValues = new double[factor.rows()];
        unknownRows = new int[factor.rows() + 1];
    }

    /** Overwrites x, which is the start, with the solution for row i. */
    void solve(int i, double[] x) {
        list(i);
        algebra.kernels().multiplySparseRow(knownRows, knownValues, 0, listed, factor.data(), width, moments, 0);
        if (mask.isAbsentUnknown() || (!isSparse && unknown > listed)) {
            System.arraycopy(gramOf(knownRows, listed), 0, gram, 0, gram.length);
        } else {
            System.arraycopy(wholeGram.data(), 0, gram, 0, gram.length);
            if (unknown > 0) {
                subtractUnknown();
            }
        }
        solver.solve(moments, x);
    }

    private void list(int i) {
        listed = 0;
        unknown = 0;
        if (mask.ignoresDiagonal()) {
            unknownRows[unknown++] = i;
        }
        for (int at = row.moveTo(i).from(); at < row.to(); at++) {
            int j = row.column(at);
            if (mask.keeps(i, j) && Double.isNaN(row.values()[at])) {
                unknownRows[unknown++] = j;
            } else if (mask.keeps(i, j)) {
                knownRows[listed] = j;
                knownValues[listed++] = scale * row.values()[at];
            }
        }
    }

    private void subtractUnknown() {
        algebra.kernels().addScaled(-1, gramOf(unknownRows, unknown), gram);
        for (int j = 0; j < width; j++) {
            if (gram[j * width + j] < CANCELLED * wholeGram.get(j, j)) {
                for (int l = 0; l < width; l++) {
                    gram[j * width + l] = 0;
                    gram[l * width + j] = 0;
                }
            }
        }
    }

    private double[] gramOf(int[] rows, int count) {
        DenseMatrix chosen = Rows.select(factor, Arrays.copyOf(rows, count));
        return algebra.multiplyTransposed(chosen, chosen).data();
    }

    /** How many entries of the last row are known. */
    int known() {
        return mask.isAbsentUnknown() ? listed : factor.rows() - unknown;
    }

    /** The sum of the squares of the last row's known entries. */
    double squaredNorm() {
        return algebra.kernels().dot(knownValues, 0, knownValues, 0, listed);
    }

    /** The squared error of x over the last row's known entries. */
    double squaredError(double[] x) {
        Kernels kernels = algebra.kernels();
        double atListed = 0;
        double elsewhere = 0;
        for (int at = 0; at < listed; at++) {
            double fitted = kernels.dot(factor.data(), knownRows[at] * width, x, 0, width);
            atListed += (fitted - knownValues[at]) * (fitted - knownValues[at]);
            elsewhere -= fitted * fitted;
        }
        if (known() == listed) {
            return atListed;
        }
        for (int j = 0; j < width; j++) {
            elsewhere += x[j] * kernels.dot(gram, j * width, x, 0, width);
        }
        return atListed + Math.max(0, elsewhere);
    }
}
