package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;

/** Gives the product of a nearly exact factor the exact zeros of A. */
public final class ExactZeros {
    private ExactZeros() {}

    /**
     * Where A is zero and a column of B is positive in both rows, the entry that is smaller relative to its row is set
     * to zero. That is harmless when the entry is rounding noise, so measure the error afterwards.
     *
     * @return a trimmed copy, or {@code b} itself if nothing had to change
     */
    public static DenseMatrix impose(Matrix a, DenseMatrix b) {
        ZeroPattern pattern = ZeroPattern.of(a);
        if (!pattern.hasZeros()) {
            return b;
        }
        int order = b.rows();
        double[] lengths = new double[order];
        for (int i = 0; i < order; i++) {
            lengths[i] = Math.sqrt(a.get(i, i));
        }
        DenseMatrix trimmed = b.copy();
        boolean changed = false;
        double[] column = new double[order];
        for (int c = 0; c < b.columns(); c++) {
            for (int i = 0; i < order; i++) {
                column[i] = lengths[i] > 0 ? b.get(i, c) / lengths[i] : 0;
            }
            pattern.trimToClique(column);
            for (int i = 0; i < order; i++) {
                if (column[i] == 0 && b.get(i, c) != 0) {
                    trimmed.set(i, c, 0);
                    changed = true;
                }
            }
        }
        return changed ? trimmed : b;
    }
}
