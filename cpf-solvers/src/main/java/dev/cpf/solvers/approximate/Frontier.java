package dev.cpf.solvers.approximate;

import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.RowCursor;

/** A breadth-first walk over the graph of a matrix's known entries that are not zero. */
final class Frontier {
    private final RowCursor row;
    private final int[] queue;
    private final boolean[] isSeen;
    private int size;
    private int next;

    Frontier(Matrix a) {
        row = new RowCursor(a);
        queue = new int[a.rows()];
        isSeen = new boolean[a.rows()];
    }

    /** Lists a node, unless it is listed already. */
    void visit(int node) {
        if (!isSeen[node]) {
            isSeen[node] = true;
            queue[size++] = node;
        }
    }

    /** Lists all that can be reached from the listed nodes, the nearest first. */
    void spread() {
        for (; next < size && size < queue.length; next++) {
            for (int at = row.moveTo(queue[next]).from(); at < row.to(); at++) {
                if (Math.abs(row.values()[at]) > 0) {
                    visit(row.column(at));
                }
            }
        }
    }

    int size() {
        return size;
    }

    int node(int place) {
        return queue[place];
    }
}
