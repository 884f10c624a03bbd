package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.Clusters;
import dev.cpf.core.internal.linear.Rows;

/**
 * Numbers the nodes of a large sparse graph cluster by cluster. A product then finds most rows of the factor in the cache; in
 * the given order it would fetch one from memory for each edge.
 */
final class Reordering {
    /** Entries of a factor beyond which it no longer stays in the cache. */
    private static final int CACHED_ENTRIES = 400_000;

    /** The old number of each node. */
    private final int[] nodes;

    Reordering(DenseMatrix roughFactor) {
        Clusters clusters = Clusters.of(roughFactor);
        int[] assignments = clusters.assignments();
        int[] sizes = clusters.sizes();
        int[] next = new int[sizes.length + 1];
        for (int cluster = 0; cluster < sizes.length; cluster++) {
            next[cluster + 1] = next[cluster] + sizes[cluster];
        }
        nodes = new int[assignments.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[next[assignments[i] == Clusters.NONE ? sizes.length : assignments[i]]++] = i;
        }
    }

    static boolean pays(SparseMatrix a, int columns) {
        return (long) a.rows() * columns > CACHED_ENTRIES;
    }

    SparseMatrix apply(SparseMatrix a) {
        int n = nodes.length;
        int[] places = new int[n];
        int[] starts = new int[n + 1];
        for (int place = 0; place < n; place++) {
            places[nodes[place]] = place;
        }
        // Filling in the transpose leaves each row sorted.
        for (int column : a.columnIndices()) {
            starts[places[column] + 1]++;
        }
        for (int place = 0; place < n; place++) {
            starts[place + 1] += starts[place];
        }
        int[] next = starts.clone();
        int[] indices = new int[a.values().length];
        double[] values = new double[indices.length];
        for (int place = 0; place < n; place++) {
            for (int at = a.rowStarts()[nodes[place]]; at < a.rowStarts()[nodes[place] + 1]; at++) {
                int target = next[places[a.columnIndices()[at]]]++;
                indices[target] = place;
                values[target] = a.values()[at];
            }
        }
        return SparseMatrix.wrap(n, starts, indices, values);
    }

    DenseMatrix apply(DenseMatrix factor) {
        return Rows.select(factor, nodes);
    }

    DenseMatrix undo(DenseMatrix factor) {
        return Rows.spread(factor, nodes, nodes.length);
    }
}
