package dev.cpf.solvers.approximate;

import dev.cpf.api.Matrix;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.measure.EntryScan;
import java.util.BitSet;

/**
 * What one pass over the rows of a matrix finds. It refuses infinite entries.
 *
 * @param largest the largest absolute entry that is known and not left out
 * @param unknown how many entries are unknown
 * @param blank the rows in which all that is known is zero
 */
record Survey(double largest, long unknown, BitSet blank) {
    static Survey of(Matrix matrix, Mask mask) {
        RowCursor row = new RowCursor(matrix);
        BitSet blank = new BitSet();
        double largest = 0;
        long unknown = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            double inRow = row.moveTo(i).largest(mask.ignoresDiagonal() ? i : -1);
            for (int at = row.from(); Double.isInfinite(inRow); at++) {
                if (Double.isInfinite(row.values()[at]) && mask.keeps(i, row.column(at))) {
                    EntryScan.requireFinite(row.values()[at], i, row.column(at));
                }
            }
            unknown += row.unknowns() + (mask.isAbsentUnknown() ? matrix.columns() - (row.to() - row.from()) : 0);
            blank.set(i, inRow == 0);
            largest = Math.max(largest, inRow);
        }
        return new Survey(largest, unknown, blank);
    }

    /** Leaves fourth powers in the range of doubles: a power of two near the root of the largest entry, or 1 if that is safe. */
    double unit() {
        int exponent = largest == 0 ? 0 : (int) Math.round(Math.log(largest) / Math.log(4));
        return Math.abs(exponent) <= 50 ? 1 : Math.scalb(1.0, exponent);
    }
}
