package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/** The entries of B that a descent may move, column after column in one array. */
final class Support {
    final int[] starts;
    final int[] rows;

    /** The values that the entries have when the descent begins. */
    final double[] values;

    /** The sum of the squares of the columns' sizes, which is the cost of B B' by indices. */
    final double pairs;

    private Support(int[] starts, int[] rows, double[] values, double pairs) {
        this.starts = starts;
        this.rows = rows;
        this.values = values;
        this.pairs = pairs;
    }

    /** The entries that the columns store, zeros too. */
    static Support of(List<Column> columns) {
        int[] starts = new int[columns.size() + 1];
        double pairs = 0;
        for (int c = 0; c < columns.size(); c++) {
            starts[c + 1] = starts[c] + columns.get(c).size();
            pairs += (double) columns.get(c).size() * columns.get(c).size();
        }
        int[] rows = new int[starts[columns.size()]];
        double[] values = new double[rows.length];
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            System.arraycopy(column.rows, 0, rows, starts[c], column.size());
            System.arraycopy(column.values, 0, values, starts[c], column.size());
        }
        return new Support(starts, rows, values, pairs);
    }

    /** Every entry, so that the values are B' as a dense matrix. */
    static Support full(List<Column> columns, int order) {
        int[] starts = new int[columns.size() + 1];
        int[] rows = new int[columns.size() * order];
        double[] values = new double[rows.length];
        for (int c = 0; c < columns.size(); c++) {
            starts[c + 1] = starts[c] + order;
            columns.get(c).addTo(values, starts[c], 1);
            for (int i = 0; i < order; i++) {
                rows[starts[c] + i] = i;
            }
        }
        return new Support(starts, rows, values, (double) rows.length * order);
    }

    int width() {
        return starts.length - 1;
    }

    /** The columns that these values give, without zero entries or empty columns. */
    List<Column> columns(double[] x) {
        List<Column> columns = new ArrayList<>();
        for (int c = 0; c < width(); c++) {
            Column column = Column.positive(rows, starts[c], x, starts[c], starts[c + 1] - starts[c]);
            if (column.size() > 0) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** B with its rows at the given lengths. */
    SparseMatrix scaled(double[] lengths) {
        double[] entries = new double[values.length];
        for (int at = 0; at < entries.length; at++) {
            entries[at] = values[at] * lengths[rows[at]];
        }
        return SparseMatrix.wrap(lengths.length, starts, rows, entries).transpose();
    }

    /** The reverse of {@link #scaled}. */
    static List<Column> unscaled(DenseMatrix b, double[] lengths) {
        double[] entries = b.transpose().data();
        List<Column> columns = new ArrayList<>();
        for (int at = 0; at < entries.length; at += lengths.length) {
            for (int i = 0; i < lengths.length; i++) {
                entries[at + i] /= lengths[i];
            }
            Column column = Column.positive(entries, at, lengths.length);
            if (column.size() > 0) {
                columns.add(column);
            }
        }
        return columns;
    }
}
