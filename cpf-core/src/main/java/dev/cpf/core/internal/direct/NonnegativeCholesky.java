package dev.cpf.core.internal.direct;

import dev.cpf.api.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Cholesky's method with pivots that leave the rest nonnegative. Such a pivot's neighbours form a clique, so nothing fills
 * in, and the factor has as many columns as the rank. It suits what a triangular process made: pedigrees, moving sums,
 * bands and trees, in any order of the rows.
 */
public final class NonnegativeCholesky {
    /** Below this share of its first value, an entry has cancelled. Rounding left 1e-13 in pedigrees of order 600. */
    private static final double CANCELLED = 1e-11;

    /** Which pivot goes first, among those that are allowed. Each reaches a dead end on matrices that another factors. */
    private enum Preference {
        FEWEST_NEIGHBOURS,
        LARGEST_REST,
        LATEST_NEIGHBOUR,
        MOST_NEIGHBOURS,
        SMALLEST_REST
    }

    /** With more neighbours for each row, the pivot with the most goes first. That factored 20 of 23 pedigrees, the fewest 4. */
    private static final int CROWDED = 32;

    private record Pivot(int row, double rank) implements Comparable<Pivot> {
        @Override
        public int compareTo(Pivot other) {
            return rank != other.rank ? Double.compare(rank, other.rank) : Integer.compare(row, other.row);
        }
    }

    private final Graph graph;
    private final Preference preference;
    private final double cancelled;
    private final Budget budget;
    private final double[] rest;
    private final int[] degrees;

    /** For each row, the two neighbours that last ruled it out as a pivot. They usually still do. */
    private final int[] objections;

    private final double[] ranks;
    private final PriorityQueue<Pivot> queue = new PriorityQueue<>();
    private final List<Column> columns = new ArrayList<>();

    private NonnegativeCholesky(Graph graph, Preference preference, double noise, Budget budget) {
        this.graph = graph;
        this.preference = preference;
        this.budget = budget;
        cancelled = Math.max(CANCELLED, 10 * noise);
        rest = graph.entries.clone();
        degrees = new int[graph.order];
        ranks = new double[graph.order];
        objections = new int[2 * graph.order];
        Arrays.fill(objections, -1);
        for (int i = 0; i < graph.order; i++) {
            degrees[i] = graph.degree(i);
            enqueue(i);
        }
    }

    /**
     * A factor in the scale of A, unless the pivots run out. Its error is still to be measured.
     *
     * @param noise the relative error of A's entries
     */
    public static Optional<SparseMatrix> factor(Graph graph, double noise, Budget budget) {
        for (Preference preference : preferences(graph)) {
            NonnegativeCholesky method = new NonnegativeCholesky(graph, preference, noise, budget);
            if (method.eliminateAll()) {
                return Optional.of(Support.of(method.columns).scaled(graph.lengths));
            }
            if (method.columns.isEmpty() || budget.isSpent()) {
                break;
            }
        }
        return Optional.empty();
    }

    private static List<Preference> preferences(Graph graph) {
        if (!graph.hasZeros()) {
            // The searches do well without zeros, so failing soon matters more.
            return List.of(Preference.FEWEST_NEIGHBOURS, Preference.LARGEST_REST);
        }
        List<Preference> all = new ArrayList<>(List.of(Preference.values()));
        if (graph.entries.length > (long) CROWDED * graph.order) {
            all.remove(Preference.MOST_NEIGHBOURS);
            all.add(0, Preference.MOST_NEIGHBOURS);
        }
        return all;
    }

    private void enqueue(int row) {
        double diagonal = rest[graph.slot(row, row)];
        ranks[row] = switch (preference) {
            case FEWEST_NEIGHBOURS -> degrees[row] - diagonal / 2;
            case LARGEST_REST -> -diagonal;
            case LATEST_NEIGHBOUR -> degrees[row] - diagonal / 2 - (double) columns.size() * graph.order;
            case MOST_NEIGHBOURS -> -degrees[row];
            case SMALLEST_REST -> diagonal;
        };
        queue.add(new Pivot(row, ranks[row]));
    }

    private boolean eliminateAll() {
        while (!queue.isEmpty() && !budget.isSpent()) {
            Pivot pivot = queue.remove();
            int row = pivot.row;
            if (pivot.rank == ranks[row] && rest[graph.slot(row, row)] > 0 && !isStillRuledOut(row)) {
                Column column = column(row);
                if (leavesNonnegative(row, column)) {
                    subtract(row, column);
                }
            }
        }
        for (int i = 0; i < graph.order; i++) {
            if (rest[graph.slot(i, i)] > 0) {
                return false;
            }
        }
        return true;
    }

    private Column column(int pivot) {
        int from = graph.starts[pivot];
        budget.spend((double) Budget.INDEXED * graph.degree(pivot));
        return Column.positive(graph.neighbours, from, rest, from, graph.degree(pivot))
                .times(1 / Math.sqrt(rest[graph.slot(pivot, pivot)]));
    }

    private boolean isStillRuledOut(int pivot) {
        int i = objections[2 * pivot];
        int j = objections[2 * pivot + 1];
        return i >= 0
                && wouldTurnNegative(
                        graph.slot(i, j),
                        rest[graph.slot(pivot, i)] * rest[graph.slot(pivot, j)] / rest[graph.slot(pivot, pivot)]);
    }

    private boolean wouldTurnNegative(int slot, double taken) {
        return slot < 0 ? taken > 0 : taken - rest[slot] > cancelled * graph.entries[slot];
    }

    private boolean leavesNonnegative(int pivot, Column column) {
        for (int k = 0; k < column.size(); k++) {
            budget.spend((double) Budget.INDEXED * k);
            for (int l = 0; l < k; l++) {
                if (wouldTurnNegative(
                        graph.slot(column.rows[k], column.rows[l]), column.values[k] * column.values[l])) {
                    objections[2 * pivot] = column.rows[k];
                    objections[2 * pivot + 1] = column.rows[l];
                    return false;
                }
            }
        }
        return true;
    }

    private void subtract(int pivot, Column column) {
        columns.add(column);
        for (int k = 0; k < column.size(); k++) {
            subtractFromRow(column.rows[k], column.values[k], column, pivot);
        }
        for (int row : column.rows) {
            enqueue(row);
        }
        budget.spend(2.0 * Budget.INDEXED * column.size() * (column.size() + 20));
    }

    private void subtractFromRow(int row, double value, Column column, int pivot) {
        for (int l = 0; l < column.size(); l++) {
            int slot = graph.slot(row, column.rows[l]);
            double left = rest[slot] - value * column.values[l];
            if (row == pivot || column.rows[l] == pivot || left <= cancelled * graph.entries[slot]) {
                degrees[row] -= rest[slot] > 0 ? 1 : 0;
                left = 0;
            }
            rest[slot] = left;
        }
    }
}
