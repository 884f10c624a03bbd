package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.api.Matrix;
import java.util.BitSet;

/**
 * The graph of a symmetric nonnegative matrix: two rows are linked where their entry is not zero, and each row is
 * linked to itself. The support of every column of a nonnegative factor is a clique of this graph.
 */
public final class ZeroPattern {
    private final int order;
    private final BitSet[] links;
    private final long edges;

    private ZeroPattern(BitSet[] links, long edges) {
        this.order = links.length;
        this.links = links;
        this.edges = edges;
    }

    /** Reads the lower triangle of A. */
    public static ZeroPattern of(Matrix a) {
        int order = a.rows();
        BitSet[] links = new BitSet[order];
        double[] row = new double[order];
        long edges = 0;
        for (int i = 0; i < order; i++) {
            links[i] = new BitSet(order);
            links[i].set(i);
            a.copyRow(i, 0, i, row, 0);
            for (int j = 0; j < i; j++) {
                if (row[j] > 0) {
                    links[i].set(j);
                    links[j].set(i);
                    edges++;
                }
            }
        }
        return new ZeroPattern(links, edges);
    }

    public int order() {
        return order;
    }

    /** The number of linked pairs of different rows. */
    public long edges() {
        return edges;
    }

    public boolean hasZeros() {
        return edges < (long) order * (order - 1) / 2;
    }

    public boolean linked(int row, int other) {
        return links[row].get(other);
    }

    /** The rows linked to this one, itself included. Not a copy. */
    BitSet links(int row) {
        return links[row];
    }

    boolean hasTriangle() {
        // Mantel's theorem spares dense graphs the search.
        if (edges > (long) order * order / 4) {
            return true;
        }
        BitSet others = new BitSet(order);
        for (int i = 0; i < order; i++) {
            others.clear();
            others.or(links[i]);
            others.clear(0, i + 1);
            for (int j = others.nextSetBit(0); j >= 0; j = others.nextSetBit(j + 1)) {
                others.clear(j);
                if (others.intersects(links[j])) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Sets entries of a column to zero until its support is a clique, and says whether any was set.
     *
     * @param column modified; larger entries are kept first
     */
    public boolean trimToClique(double[] column) {
        BitSet support = new BitSet(order);
        for (int i = 0; i < order; i++) {
            if (column[i] > 0) {
                support.set(i);
            }
        }
        BitSet disputed = new BitSet(order);
        BitSet strangers = new BitSet(order);
        for (int i = support.nextSetBit(0); i >= 0; i = support.nextSetBit(i + 1)) {
            strangers.or(support);
            strangers.andNot(links[i]);
            disputed.or(strangers);
        }
        boolean trimmed = !disputed.isEmpty();
        while (!disputed.isEmpty()) {
            int largest = disputed.nextSetBit(0);
            for (int i = largest; i >= 0; i = disputed.nextSetBit(i + 1)) {
                largest = column[i] > column[largest] ? i : largest;
            }
            disputed.clear(largest);
            for (int i = disputed.nextSetBit(0); i >= 0; i = disputed.nextSetBit(i + 1)) {
                if (!linked(largest, i)) {
                    column[i] = 0;
                    disputed.clear(i);
                }
            }
        }
        return trimmed;
    }
}
