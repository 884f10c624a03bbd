package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;

/** The entries off the diagonal of a matrix scaled to a unit diagonal, as adjacency lists. */
final class WeightedGraph {
    final int order;
    final int[][] neighbours;
    final double[][] weights;
    /** The square roots of the diagonal that was scaled away. */
    final double[] lengths;

    WeightedGraph(Matrix a) {
        order = a.rows();
        neighbours = new int[order][];
        weights = new double[order][];
        lengths = new double[order];
        for (int i = 0; i < order; i++) {
            lengths[i] = Math.sqrt(a.get(i, i));
        }
        RowCursor row = new RowCursor(a);
        int[] columns = new int[order];
        double[] values = new double[order];
        for (int i = 0; i < order; i++) {
            int count = 0;
            for (int k = 0, size = row.moveTo(i).size(); k < size; k++) {
                if (row.entry(k) > 0 && row.entryColumn(k) != i) {
                    columns[count] = row.entryColumn(k);
                    values[count++] = row.entry(k) / (lengths[i] * lengths[row.entryColumn(k)]);
                }
            }
            neighbours[i] = Arrays.copyOf(columns, count);
            weights[i] = Arrays.copyOf(values, count);
        }
    }

    /** The positive entries below the diagonal. */
    static long countEdges(Matrix a) {
        RowCursor row = new RowCursor(a);
        long edges = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int k = 0, size = row.moveTo(i).size(); k < size && row.entryColumn(k) < i; k++) {
                edges += row.entry(k) > 0 ? 1 : 0;
            }
        }
        return edges;
    }

    /** A triangle is sought from its vertex of highest degree, so that a hub's list is not walked once for each spoke. */
    boolean hasTriangle() {
        int[] linkedTo = new int[order];
        for (int i = 0; i < order; i++) {
            for (int j : neighbours[i]) {
                linkedTo[j] = i + 1;
            }
            for (int j : neighbours[i]) {
                int degree = neighbours[j].length;
                if (degree < neighbours[i].length || (degree == neighbours[i].length && j < i)) {
                    for (int k : neighbours[j]) {
                        if (linkedTo[k] == i + 1) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    /** The sum of a row's weights, each times the entry of {@code vector} at its other end. */
    double rowTimes(int row, double[] vector) {
        double sum = 0;
        for (int k = 0; k < neighbours[row].length; k++) {
            sum += weights[row][k] * vector[neighbours[row][k]];
        }
        return sum;
    }

    /** The Frobenius norm of the scaled matrix. */
    double norm() {
        return Math.sqrt(order + Vectors.dot(weights, weights));
    }

    /** The position of {@code other} among the neighbours of {@code row}. */
    int slot(int row, int other) {
        return Arrays.binarySearch(neighbours[row], other);
    }

    /**
     * The vertices that can be reached from the roots, roots first and nearest next.
     *
     * @param parents modified: the vertex from which each was reached, and for a root the root itself
     */
    int[] breadthFirst(int[] roots, int[] parents) {
        Arrays.fill(parents, -1);
        int[] queue = Arrays.copyOf(roots, order);
        for (int root : roots) {
            parents[root] = root;
        }
        int count = roots.length;
        for (int head = 0; head < count; head++) {
            for (int next : neighbours[queue[head]]) {
                if (parents[next] < 0) {
                    parents[next] = queue[head];
                    queue[count++] = next;
                }
            }
        }
        return Arrays.copyOf(queue, count);
    }

    /** The vertices of some cycle in their order round it, or none if this connected graph is a tree. */
    int[] cycle() {
        int[] parents = new int[order];
        for (int vertex : breadthFirst(new int[] {0}, parents)) {
            for (int other : neighbours[vertex]) {
                if (parents[vertex] != other && parents[other] != vertex) {
                    return joinAtAncestor(vertex, other, parents);
                }
            }
        }
        return new int[0];
    }

    private int[] joinAtAncestor(int first, int second, int[] parents) {
        boolean[] aboveFirst = new boolean[order];
        for (int vertex = first; !aboveFirst[vertex]; vertex = parents[vertex]) {
            aboveFirst[vertex] = true;
        }
        int[] path = new int[2 * order];
        int from = order;
        int ancestor = second;
        for (; !aboveFirst[ancestor]; ancestor = parents[ancestor]) {
            path[--from] = ancestor;
        }
        int to = order;
        for (int vertex = first; vertex != ancestor; vertex = parents[vertex]) {
            path[to++] = vertex;
        }
        path[to++] = ancestor;
        return Arrays.copyOfRange(path, from, to);
    }
}
