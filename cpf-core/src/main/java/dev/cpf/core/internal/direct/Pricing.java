package dev.cpf.core.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * Finds the columns that the prices P ask for: unit vectors {@code x >= 0} on a clique with a large x' P x. That is as hard
 * as a largest clique, so it climbs from many starts, by the best value for one entry at a time and by handing an entry to
 * another row.
 */
final class Pricing {
    /** A column need not be the best one, since a descent follows. So climbs are short, and there are several for each. */
    private static final int SWEEPS = 8;

    private static final int STARTS_PER_COLUMN = 3;
    private static final int LEAST_STARTS = 40;

    /** A cover only needs the cliques, which one sweep finds. Its columns overlap, so each takes a share of its worth. */
    private static final int COVER_SWEEPS = 1;

    private static final double COVER_SHARE = 0.7;

    /** An edge is unpaid while more than this share of it is left. */
    private static final double UNPAID = 0.7;

    /** A sweep that gains less than this share of the value is the last. */
    private static final double LEAST_GAIN = 0.01;

    /** A column of unit length and its x' P x. */
    record Offer(Column column, double worth) {}

    private final Graph graph;
    private final double[] prices;
    private final RandomGenerator random;
    private final Budget budget;
    private final double[] diagonal;
    private final double[] x;

    /** P x. */
    private final double[] pull;

    /** For each row, how many rows of the support it is linked to. */
    private final int[] links;

    private final int[] support;
    private final int[] visited;
    private final boolean[] isVisited;
    private int size;
    private int visits;
    private double value;
    private double squares;

    Pricing(Graph graph, double[] prices, RandomGenerator random, Budget budget) {
        this.graph = graph;
        this.prices = prices;
        this.random = random;
        this.budget = budget;
        diagonal = new double[graph.order];
        for (int i = 0; i < graph.order; i++) {
            diagonal[i] = prices[graph.slot(i, i)];
        }
        x = new double[graph.order];
        pull = new double[graph.order];
        links = new int[graph.order];
        support = new int[graph.order];
        visited = new int[graph.order];
        isVisited = new boolean[graph.order];
    }

    /** Up to {@code count} different columns of positive worth. The climbs start at dear edges and near the given columns. */
    List<Offer> best(int count, List<Column> known) {
        int starts = Math.max(STARTS_PER_COLUMN * count, LEAST_STARTS);
        int[] edges = dearEdges();
        List<Offer> offers = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (int k = 0, edge = 0; k < starts && !budget.isStopped(); k++) {
            boolean isVariation = !known.isEmpty() && (k % 3 == 2 || edge == edges.length);
            if (isVariation) {
                begin(graph.trimmed(known.get(random.nextInt(known.size()))));
            }
            forceEdge(edges[isVariation ? random.nextInt(Math.min(edges.length, starts)) : edge++ % edges.length]);
            Offer offer = climb(SWEEPS);
            if (offer.worth > 0 && seen.add(signature(offer.column))) {
                offers.add(offer);
            }
        }
        double[] worths = new double[offers.size()];
        Arrays.setAll(worths, k -> offers.get(k).worth);
        List<Offer> best = new ArrayList<>();
        for (int k : Ranking.falling(worths, worths.length)) {
            if (best.size() < count) {
                best.add(offers.get(k));
            }
        }
        return best;
    }

    /**
     * Columns whose product is near the prices, which it uses up: a climb starts at each edge that those before it left
     * mostly unpaid. It is the start for a large sparse matrix, where every edge needs a column.
     */
    List<Column> cover() {
        double[] whole = prices.clone();
        // The diagonal is shared by all of a row's columns, and would draw each toward that row alone.
        for (int i = 0; i < graph.order; i++) {
            prices[graph.slot(i, i)] = 0;
            diagonal[i] = 0;
        }
        List<Column> columns = new ArrayList<>();
        for (int slot : dearEdges()) {
            if (prices[slot] > UNPAID * whole[slot] && !budget.isStopped()) {
                forceEdge(slot);
                Offer offer = climb(COVER_SWEEPS);
                if (offer.worth > 0) {
                    columns.add(offer.column.times(Math.sqrt(COVER_SHARE * offer.worth)));
                    graph.subtract(columns.get(columns.size() - 1), prices);
                    for (int row : offer.column.rows) {
                        prices[graph.slot(row, row)] = 0;
                    }
                }
            }
        }
        return columns;
    }

    private void forceEdge(int slot) {
        int found = Arrays.binarySearch(graph.starts, slot);
        force(found >= 0 ? found : -found - 2);
        force(graph.neighbours[slot]);
    }

    /** The slots on and below the diagonal, by falling price. */
    private int[] dearEdges() {
        int[] slots = new int[graph.equations()];
        double[] worths = new double[slots.length];
        for (int i = 0, count = 0; i < graph.order; i++) {
            for (int slot = graph.starts[i]; slot < graph.starts[i + 1] && graph.neighbours[slot] <= i; slot++) {
                slots[count] = slot;
                worths[count++] = prices[slot];
            }
        }
        int[] ranking = Ranking.falling(worths, worths.length);
        Arrays.setAll(ranking, k -> slots[ranking[k]]);
        budget.spend(60.0 * Budget.INDEXED * slots.length);
        return ranking;
    }

    /** The same for columns whose large entries are in the same rows. */
    private static int signature(Column column) {
        double largest = 0;
        for (double entry : column.values) {
            largest = Math.max(largest, entry);
        }
        int hash = 0;
        for (int k = 0; k < column.size(); k++) {
            hash = column.values[k] > largest / 4 ? 1_000_003 * hash + column.rows[k] + 1 : hash;
        }
        return hash;
    }

    private void begin(Column column) {
        for (int k = 0; k < column.size(); k++) {
            set(column.rows[k], column.values[k]);
        }
    }

    /** Gives a row an entry of the usual size, and drops the rows that it is not linked to. */
    private void force(int row) {
        double entry = size == 0 ? 1 : Math.sqrt(squares / size);
        for (int k = size - 1; k >= 0; k--) {
            if (graph.slot(row, support[k]) < 0) {
                set(support[k], 0);
            }
        }
        set(row, Math.max(entry, x[row]));
    }

    private Offer climb(int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double before = value / squares;
            for (int k = 0, first = random.nextInt(visits), count = visits; k < count; k++) {
                improve(visited[(first + k) % count]);
            }
            budget.spend(6.0 * Budget.INDEXED * visits);
            if (value / squares - before <= LEAST_GAIN * Math.abs(before) && !handOver()) {
                break;
            }
        }
        int[] rows = Arrays.copyOf(support, size);
        Arrays.sort(rows);
        Column column = Column.gathered(rows, x);
        double length = Math.sqrt(column.dot(x));
        Offer offer = new Offer(column.times(1 / length), column.dot(pull) / (length * length));
        for (int k = 0; k < visits; k++) {
            int row = visited[k];
            x[row] = 0;
            pull[row] = 0;
            links[row] = 0;
            isVisited[row] = false;
        }
        size = 0;
        visits = 0;
        value = 0;
        squares = 0;
        return offer;
    }

    /** The best entry for one row, from the larger eigenvector in the plane of that row and the rest of x. */
    private void improve(int row) {
        double entry = x[row];
        double cross = pull[row] - diagonal[row] * entry;
        double restSquares = squares - entry * entry;
        if (links[row] < size || (entry == 0 && cross <= 0) || restSquares <= 1e-6 * squares) {
            return;
        }
        if (cross <= 0) {
            set(row, 0);
            return;
        }
        double rest = Math.sqrt(restSquares);
        double half = ((value - entry * (2 * cross + diagonal[row] * entry)) / restSquares - diagonal[row]) / 2;
        double coupling = cross / rest;
        double root = Math.sqrt(half * half + coupling * coupling);
        // A row that would dwarf the rest only takes the lead, which keeps the sums from cancelling.
        set(row, rest * Math.min(4, half > 0 ? coupling / (half + root) : (root - half) / coupling));
    }

    /** Moves one whole entry to the row where that gains most, which is how a climb passes from clique to clique. */
    private boolean handOver() {
        double best = LEAST_GAIN * Math.abs(value);
        int from = -1;
        int to = -1;
        for (int k = 0; k < visits; k++) {
            int row = visited[k];
            if (x[row] > 0 || links[row] < size - 1) {
                continue;
            }
            for (int l = 0; l < size; l++) {
                int own = support[l];
                int slot = graph.slot(own, row);
                double entry = x[own];
                double gain = 2 * entry * (pull[row] - pull[own])
                        + entry * entry * (diagonal[row] + diagonal[own] - (slot < 0 ? 0 : 2 * prices[slot]));
                if (gain > best && (slot < 0 || links[row] == size)) {
                    best = gain;
                    from = own;
                    to = row;
                }
            }
            budget.spend(4.0 * Budget.INDEXED * size);
        }
        if (from >= 0) {
            double entry = x[from];
            set(from, 0);
            set(to, entry);
        }
        return from >= 0;
    }

    private void set(int row, double entry) {
        double change = entry - x[row];
        int joined = (entry > 0 ? 1 : 0) - (x[row] > 0 ? 1 : 0);
        value += change * (2 * pull[row] + change * diagonal[row]);
        squares += change * (entry + x[row]);
        x[row] = entry;
        for (int slot = graph.starts[row]; slot < graph.starts[row + 1]; slot++) {
            pull[graph.neighbours[slot]] += change * prices[slot];
        }
        for (int slot = graph.starts[row]; joined != 0 && slot < graph.starts[row + 1]; slot++) {
            int other = graph.neighbours[slot];
            links[other] += joined;
            if (!isVisited[other]) {
                isVisited[other] = true;
                visited[visits++] = other;
            }
        }
        if (joined > 0) {
            support[size++] = row;
        } else if (joined < 0) {
            int k = 0;
            while (support[k] != row) {
                k++;
            }
            support[k] = support[--size];
        }
        budget.spend((double) Budget.INDEXED * (graph.degree(row) + 20));
    }
}
