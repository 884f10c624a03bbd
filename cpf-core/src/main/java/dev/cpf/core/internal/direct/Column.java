package dev.cpf.core.internal.direct;

import java.util.Arrays;

/** A sparse column with rising rows. It never changes, so factors share their columns. */
final class Column {
    final int[] rows;
    final double[] values;

    Column(int[] rows, double[] values) {
        this.rows = rows;
        this.values = values;
    }

    /** The positive entries of a dense vector that starts at {@code at}. */
    static Column positive(double[] dense, int at, int order) {
        int[] rows = new int[order];
        Arrays.setAll(rows, i -> i);
        return positive(rows, 0, dense, at, order);
    }

    static Column positive(int[] rows, int rowsAt, double[] values, int valuesAt, int length) {
        int[] kept = new int[length];
        double[] entries = new double[length];
        int size = 0;
        for (int k = 0; k < length; k++) {
            kept[size] = rows[rowsAt + k];
            entries[size] = values[valuesAt + k];
            size += values[valuesAt + k] > 0 ? 1 : 0;
        }
        return size == length
                ? new Column(kept, entries)
                : new Column(Arrays.copyOf(kept, size), Arrays.copyOf(entries, size));
    }

    /** The entries of a dense vector at these rising rows, zeros too. */
    static Column gathered(int[] rows, double[] dense) {
        double[] values = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            values[k] = dense[rows[k]];
        }
        return new Column(rows, values);
    }

    int size() {
        return rows.length;
    }

    Column withoutZeros() {
        return positive(rows, 0, values, 0, rows.length);
    }

    Column times(double scale) {
        double[] scaled = new double[values.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = scale * values[k];
        }
        return new Column(rows, scaled);
    }

    double dot(double[] dense) {
        double sum = 0;
        for (int k = 0; k < rows.length; k++) {
            sum += values[k] * dense[rows[k]];
        }
        return sum;
    }

    void addTo(double[] dense, int at, double scale) {
        for (int k = 0; k < rows.length; k++) {
            dense[at + rows[k]] += scale * values[k];
        }
    }

    /** Zeroes a dense vector at this column's rows. */
    void clear(double[] dense) {
        for (int row : rows) {
            dense[row] = 0;
        }
    }

    /** The positive part of {@code mine * this + theirs * other}. */
    Column combined(double mine, Column other, double theirs) {
        int[] union = new int[size() + other.size()];
        double[] sums = new double[union.length];
        int count = 0;
        for (int k = 0, l = 0; k < size() || l < other.size(); count++) {
            int row = Math.min(
                    k < size() ? rows[k] : Integer.MAX_VALUE, l < other.size() ? other.rows[l] : Integer.MAX_VALUE);
            union[count] = row;
            sums[count] = (k < size() && rows[k] == row ? mine * values[k++] : 0)
                    + (l < other.size() && other.rows[l] == row ? theirs * other.values[l++] : 0);
        }
        return positive(union, 0, sums, 0, count);
    }
}
