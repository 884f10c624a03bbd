package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.api.SparseMatrix;

/**
 * The factor of a diagonally dominant matrix with one column for each edge of its connected graph.
 *
 * <p>The textbook factor has a further column for each row's unused diagonal. Here a row puts that slack into one of
 * its edges instead, which shrinks the edge's other entry and so hands slack to the next row. Slack flows along a
 * spanning forest into a cycle, which absorbs it. In a tree it gathers at the root, and costs one column.
 */
final class EdgeFactor {
    private final WeightedGraph graph;
    /** For each vertex and neighbour, the square of the vertex's entry in the column of their edge. */
    private final double[][] shares;

    private final double[] slack;

    private EdgeFactor(WeightedGraph graph, double[] scaling) {
        this.graph = graph;
        shares = new double[graph.order][];
        slack = new double[graph.order];
        for (int i = 0; i < graph.order; i++) {
            shares[i] = new double[graph.neighbours[i].length];
            for (int k = 0; k < shares[i].length; k++) {
                shares[i][k] = graph.weights[i][k] * (scaling[graph.neighbours[i][k]] / scaling[i]);
            }
            slack[i] = Math.max(0, 1 - graph.rowTimes(i, scaling) / scaling[i]);
        }
    }

    /** Builds the factor. A tree whose gathered slack is at most {@code negligible} counts as singular. */
    static SparseMatrix of(WeightedGraph graph, double[] scaling, int edges, double negligible) {
        EdgeFactor factor = new EdgeFactor(graph, scaling);
        int[] cycle = graph.cycle();
        if (cycle.length > 0) {
            factor.drainInto(cycle);
            factor.absorbRound(cycle);
            return factor.columns(edges, -1);
        }
        // Rounding errors shrink on their way to the vertex with the largest scale.
        int root = 0;
        for (int i = 0; i < graph.order; i++) {
            root = scaling[i] > scaling[root] ? i : root;
        }
        factor.drainInto(new int[] {root});
        return factor.columns(edges, factor.slack[root] <= negligible ? -1 : root);
    }

    private void drainInto(int[] roots) {
        int[] parents = new int[graph.order];
        int[] sequence = graph.breadthFirst(roots, parents);
        for (int k = sequence.length - 1; k >= roots.length; k--) {
            int vertex = sequence[k];
            slack[parents[vertex]] += push(vertex, parents[vertex], slack[vertex], true);
        }
    }

    /** Finds by bisection the amount that, pushed once round the cycle, comes back unchanged. */
    private void absorbRound(int[] cycle) {
        double low = 0;
        double high = 1;
        for (int step = 0; step < 60; step++) {
            double middle = (low + high) / 2;
            if (pushRound(cycle, middle, false) >= middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        pushRound(cycle, high, true);
    }

    private double pushRound(int[] cycle, double start, boolean commit) {
        double amount = start;
        for (int k = 0; k < cycle.length; k++) {
            int next = cycle[(k + 1) % cycle.length];
            amount = slack[next] + push(cycle[k], next, amount, commit);
        }
        return amount;
    }

    /** Adds to one end's share of an edge, and returns what that frees at the other end. */
    private double push(int from, int to, double amount, boolean commit) {
        int near = graph.slot(from, to);
        int far = graph.slot(to, from);
        double share = shares[from][near];
        if (amount == 0) {
            return 0;
        }
        double freed = shares[to][far] * (amount / (share + amount));
        if (commit) {
            shares[from][near] = share + amount;
            shares[to][far] *= share / (share + amount);
        }
        return freed;
    }

    /** A column for each edge, and one for the slack of {@code spare} unless that is negative. */
    private SparseMatrix columns(int edges, int spare) {
        int[] rows = new int[2 * edges + (spare < 0 ? 0 : 1)];
        double[] values = new double[rows.length];
        int[] starts = new int[edges + (spare < 0 ? 1 : 2)];
        int size = 0;
        for (int i = 0; i < graph.order; i++) {
            for (int k = 0; k < shares[i].length; k++) {
                int j = graph.neighbours[i][k];
                if (j > i) {
                    rows[size] = i;
                    values[size++] = Math.sqrt(shares[i][k]) * graph.lengths[i];
                    rows[size] = j;
                    values[size++] = Math.sqrt(shares[j][graph.slot(j, i)]) * graph.lengths[j];
                    starts[size / 2] = size;
                }
            }
        }
        if (spare >= 0) {
            rows[size] = spare;
            values[size] = Math.sqrt(slack[spare]) * graph.lengths[spare];
            starts[edges + 1] = size + 1;
        }
        return SparseMatrix.wrap(graph.order, starts, rows, values).transpose();
    }
}
