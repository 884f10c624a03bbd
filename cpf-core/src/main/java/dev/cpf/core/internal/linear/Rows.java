package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import java.util.Arrays;

/** Selecting and scaling the rows of a matrix. */
public final class Rows {
    private Rows() {}

    /** The Euclidean length, also where its square would leave the range of doubles. */
    public static double length(DenseMatrix a, int row) {
        double[] data = a.data();
        int from = row * a.columns();
        double squares = 0;
        for (int at = from; at < from + a.columns(); at++) {
            squares += data[at] * data[at];
        }
        if (squares > 1e-280 && squares < 1e280) {
            return Math.sqrt(squares);
        }
        double length = 0;
        for (int at = from; at < from + a.columns(); at++) {
            length = Math.hypot(length, data[at]);
        }
        return length;
    }

    /** A copy whose rows have length 1. Zero rows stay zero. */
    public static DenseMatrix normalized(DenseMatrix a) {
        DenseMatrix unit = a.copy();
        for (int i = 0; i < a.rows(); i++) {
            double length = length(a, i);
            scale(unit, i, length > 0 ? 1 / length : 0);
        }
        return unit;
    }

    /** Multiplies one row in place. */
    public static void scale(DenseMatrix a, int row, double factor) {
        double[] data = a.data();
        for (int at = row * a.columns(); at < (row + 1) * a.columns(); at++) {
            data[at] *= factor;
        }
    }

    public static DenseMatrix range(DenseMatrix a, int from, int to) {
        return DenseMatrix.wrap(
                to - from, a.columns(), Arrays.copyOfRange(a.data(), from * a.columns(), to * a.columns()));
    }

    public static DenseMatrix select(DenseMatrix a, int[] rows) {
        DenseMatrix chosen = DenseMatrix.zeros(rows.length, a.columns());
        for (int i = 0; i < rows.length; i++) {
            a.copyRow(rows[i], 0, a.columns(), chosen.data(), i * a.columns());
        }
        return chosen;
    }

    /** The reverse of {@link #select}: the other rows are zero. */
    public static DenseMatrix spread(DenseMatrix a, int[] rows, int order) {
        DenseMatrix whole = DenseMatrix.zeros(order, a.columns());
        for (int i = 0; i < rows.length; i++) {
            a.copyRow(i, 0, a.columns(), whole.data(), rows[i] * a.columns());
        }
        return whole;
    }

    /** This many evenly spaced indices below {@code order}. */
    public static int[] spaced(int count, int order) {
        int[] rows = new int[count];
        for (int i = 0; i < count; i++) {
            rows[i] = (int) ((long) i * order / count);
        }
        return rows;
    }

    /** The principal submatrix on the given rows. */
    public static DenseMatrix principal(Matrix a, int[] rows) {
        DenseMatrix part = DenseMatrix.zeros(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                part.set(i, j, a.get(rows[i], rows[j]));
            }
        }
        return part;
    }

    /** Each row cut, or filled with zeros, to the given length. The matrix itself if it has that length. */
    public static DenseMatrix resized(DenseMatrix a, int columns) {
        if (columns == a.columns()) {
            return a;
        }
        DenseMatrix resized = DenseMatrix.zeros(a.rows(), columns);
        for (int i = 0; i < a.rows(); i++) {
            a.copyRow(i, 0, Math.min(columns, a.columns()), resized.data(), i * columns);
        }
        return resized;
    }

    /** Sets the negative entries to zero, in place, and returns the matrix. */
    public static DenseMatrix clip(DenseMatrix a) {
        double[] data = a.data();
        for (int i = 0; i < data.length; i++) {
            data[i] = Math.max(data[i], 0);
        }
        return a;
    }
}
