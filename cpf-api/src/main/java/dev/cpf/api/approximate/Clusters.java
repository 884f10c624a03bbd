package dev.cpf.api.approximate;

import dev.cpf.api.DenseMatrix;
import java.util.Arrays;

/** The clusters that a nonnegative factor implies: each node goes to the column that holds its largest entry. */
public final class Clusters {
    /** The cluster of a node whose row of the factor is zero. */
    public static final int NONE = -1;

    private final int[] assignments;
    private final int[] sizes;

    private Clusters(int[] assignments, int[] sizes) {
        this.assignments = assignments;
        this.sizes = sizes;
    }

    /** Reads the clusters off a factor. A tie goes to the first column. */
    public static Clusters of(DenseMatrix factor) {
        int[] assignments = new int[factor.rows()];
        int[] sizes = new int[factor.columns()];
        for (int node = 0; node < assignments.length; node++) {
            int cluster = NONE;
            double largest = 0;
            for (int column = 0; column < sizes.length; column++) {
                if (factor.get(node, column) > largest) {
                    largest = factor.get(node, column);
                    cluster = column;
                }
            }
            assignments[node] = cluster;
            if (cluster != NONE) {
                sizes[cluster]++;
            }
        }
        return new Clusters(assignments, sizes);
    }

    /** For each node its column, from 0, or {@link #NONE}. */
    public int[] assignments() {
        return assignments.clone();
    }

    /** For each column the number of its nodes. */
    public int[] sizes() {
        return sizes.clone();
    }

    /** The number of nodes in no cluster. */
    public int unassigned() {
        return assignments.length - Arrays.stream(sizes).sum();
    }

    /** The number of columns that no node belongs to. */
    public int empty() {
        return (int) Arrays.stream(sizes).filter(size -> size == 0).count();
    }
}
