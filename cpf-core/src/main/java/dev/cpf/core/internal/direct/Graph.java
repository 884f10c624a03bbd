package dev.cpf.core.internal.direct;

import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The positive entries of A, scaled to a unit diagonal, in compressed rows. A <em>slot</em> is a position in those rows, and
 * residuals and prices are arrays over the slots.
 */
public final class Graph {
    /** Up to this order a table of all pairs, 16 MB at most, finds a slot. Above it, a binary search does. */
    private static final int MAX_TABLE_ORDER = 2000;

    final int order;
    final int[] starts;
    final int[] neighbours;
    final double[] entries;

    /** The square roots of A's diagonal. */
    final double[] lengths;

    private final int[] table;

    /** A must be symmetric with a positive diagonal. Scaled entries up to {@code negligible} count as zeros. */
    public Graph(Matrix a, double negligible) {
        order = a.rows();
        lengths = new double[order];
        for (int i = 0; i < order; i++) {
            lengths[i] = Math.sqrt(a.get(i, i));
        }
        starts = new int[order + 1];
        int capacity = a instanceof SparseMatrix sparse ? sparse.values().length : order * order;
        int[] columns = new int[capacity];
        double[] values = new double[capacity];
        for (int i = 0; i < order; i++) {
            starts[i + 1] = keepPositive(i, columns, values, copyRow(a, i, columns, values), negligible);
        }
        neighbours = starts[order] == capacity ? columns : Arrays.copyOf(columns, starts[order]);
        entries = starts[order] == capacity ? values : Arrays.copyOf(values, starts[order]);
        table = new int[hasZeros() && order <= MAX_TABLE_ORDER ? order * order : 0];
        for (int i = 0; i < order && table.length > 0; i++) {
            for (int slot = starts[i]; slot < starts[i + 1]; slot++) {
                table[i * order + neighbours[slot]] = slot + 1;
            }
        }
    }

    private int copyRow(Matrix a, int i, int[] columns, double[] values) {
        if (a instanceof SparseMatrix sparse) {
            int from = sparse.rowStarts()[i];
            int length = sparse.rowStarts()[i + 1] - from;
            System.arraycopy(sparse.columnIndices(), from, columns, starts[i], length);
            System.arraycopy(sparse.values(), from, values, starts[i], length);
            return length;
        }
        a.copyRow(i, 0, order, values, starts[i]);
        for (int j = 0; j < order; j++) {
            columns[starts[i] + j] = j;
        }
        return order;
    }

    private int keepPositive(int i, int[] columns, double[] values, int length, double negligible) {
        int end = starts[i];
        for (int at = starts[i]; at < starts[i] + length; at++) {
            int j = columns[at];
            // The order of the divisions is the same for both triangles, and neither can overflow.
            double entry = j == i ? 1 : values[at] / lengths[Math.min(i, j)] / lengths[Math.max(i, j)];
            columns[end] = j;
            values[end] = entry;
            end += entry > negligible ? 1 : 0;
        }
        return end;
    }

    boolean hasZeros() {
        return entries.length < (long) order * order;
    }

    /** The number of positive entries on and below the diagonal. No factor needs more columns. */
    int equations() {
        return (entries.length + order) / 2;
    }

    /** For each slot, its number among those on and below the diagonal. */
    int[] numberEquations() {
        int[] equations = new int[entries.length];
        for (int i = 0, count = 0; i < order; i++) {
            for (int slot = starts[i]; slot < starts[i + 1] && neighbours[slot] <= i; slot++) {
                equations[slot(neighbours[slot], i)] = count;
                equations[slot] = count++;
            }
        }
        return equations;
    }

    int degree(int row) {
        return starts[row + 1] - starts[row];
    }

    /** Negative where A is zero. */
    int slot(int row, int other) {
        if (table.length > 0) {
            return table[row * order + other] - 1;
        }
        return hasZeros() ? Arrays.binarySearch(neighbours, starts[row], starts[row + 1], other) : row * order + other;
    }

    boolean isLinkedToAll(int row, int[] others, int count) {
        for (int k = 0; k < count; k++) {
            if (slot(row, others[k]) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The column on the clique that its largest entries choose. */
    Column trimmed(Column column) {
        if (!hasZeros()) {
            return column;
        }
        int[] kept = new int[column.size()];
        double[] values = column.values.clone();
        int count = 0;
        for (int k : Ranking.falling(values, values.length)) {
            if (isLinkedToAll(column.rows[k], kept, count)) {
                kept[count++] = column.rows[k];
            } else {
                values[k] = 0;
            }
        }
        return count == values.length ? column : new Column(column.rows, values).withoutZeros();
    }

    List<Column> trimmed(List<Column> columns) {
        List<Column> trimmed = new ArrayList<>();
        for (Column column : columns) {
            trimmed.add(trimmed(column));
        }
        return trimmed;
    }

    /**
     * The column with a zero entry added for each further row that keeps it on a clique, the dearest first.
     *
     * @param least the price that a row must exceed
     */
    Column extended(Column column, double[] prices, double least, Budget budget) {
        int rarest = column.rows[0];
        for (int row : column.rows) {
            rarest = degree(row) < degree(rarest) ? row : rarest;
        }
        int[] candidates = new int[degree(rarest)];
        double[] pulls = new double[candidates.length];
        int count = 0;
        for (int at = starts[rarest], own = 0; at < starts[rarest + 1]; at++) {
            if (own < column.size() && column.rows[own] == neighbours[at]) {
                own++;
            } else if (isLinkedToAll(neighbours[at], column.rows, column.size())) {
                candidates[count] = neighbours[at];
                pulls[count++] = pull(neighbours[at], column, prices);
            }
        }
        budget.spend(Budget.INDEXED * (8.0 * candidates.length + 3.0 * count * column.size()));
        int[] added = new int[count];
        int size = 0;
        for (int k : Ranking.falling(pulls, count)) {
            if (pulls[k] > least && isLinkedToAll(candidates[k], added, size)) {
                added[size++] = candidates[k];
            }
        }
        int[] rows = Arrays.copyOf(column.rows, column.size() + size);
        System.arraycopy(added, 0, rows, column.size(), size);
        Arrays.sort(rows);
        double[] values = new double[rows.length];
        for (int k = 0, own = 0; own < column.size(); k++) {
            values[k] = rows[k] == column.rows[own] ? column.values[own++] : 0;
        }
        return new Column(rows, values);
    }

    private double pull(int row, Column column, double[] prices) {
        double sum = 0;
        for (int k = 0; k < column.size(); k++) {
            sum += prices[slot(column.rows[k], row)] * column.values[k];
        }
        return sum;
    }

    /** Takes x x' from an array over the slots. */
    void subtract(Column column, double[] values) {
        for (int k = 0; k < column.size(); k++) {
            for (int l = 0; l < column.size(); l++) {
                values[slot(column.rows[k], column.rows[l])] -= column.values[k] * column.values[l];
            }
        }
    }

    /** A less the product of columns that lie on cliques, by slots. */
    double[] residual(List<Column> columns, Budget budget) {
        double[] residual = entries.clone();
        for (Column column : columns) {
            subtract(column, residual);
            budget.spend(2.0 * Budget.INDEXED * column.size() * column.size());
        }
        return residual;
    }

    /**
     * The larger of a residual's relative sizes with and without the scaling.
     *
     * @param atZeros the sum of its squares where A is zero
     */
    double error(double[] residual, double atZeros) {
        double longest = 0;
        for (double length : lengths) {
            longest = Math.max(longest, length);
        }
        double[] sums = new double[4];
        for (int i = 0; i < order; i++) {
            addSquares(i, residual, 1 / longest, sums);
        }
        return Math.sqrt(Math.max((sums[0] + atZeros) / sums[1], sums[2] / sums[3]));
    }

    private void addSquares(int i, double[] residual, double shrink, double[] sums) {
        for (int slot = starts[i]; slot < starts[i + 1]; slot++) {
            double weight = lengths[i] * shrink * (lengths[neighbours[slot]] * shrink);
            double missed = residual[slot] * residual[slot];
            double whole = entries[slot] * entries[slot];
            sums[0] += missed;
            sums[1] += whole;
            sums[2] += weight * weight * missed;
            sums[3] += weight * weight * whole;
        }
    }

    /** The slots of a square array. */
    double[] gather(double[] square, double scale) {
        double[] values = new double[entries.length];
        for (int i = 0; i < order; i++) {
            for (int slot = starts[i]; slot < starts[i + 1]; slot++) {
                values[slot] = scale * square[i * order + neighbours[slot]];
            }
        }
        return values;
    }

    SparseMatrix matrix() {
        return SparseMatrix.wrap(order, starts, neighbours, entries);
    }
}
