package dev.cpf.lab.page;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts the rows in order of their clusters and cuts them into at most a few hundred blocks. Means over pairs of blocks
 * are what a heat map shows, and they take one pass over A, or over W, whatever the order.
 */
final class Blocks {
    static final int MOST = 360;

    private final int[] order;
    private final int[] clusters;
    private final int[] blockOf;
    private final int size;

    /** A row's cluster is a column of the factor, or -1 for none. Within a cluster, the strongest rows come first. */
    Blocks(DenseMatrix factor, int[] clusters) {
        this.clusters = clusters;
        order = IntStream.range(0, clusters.length)
                .boxed()
                .sorted(Comparator.comparingLong((Integer i) -> Integer.toUnsignedLong(clusters[i]))
                        .thenComparingDouble(i -> clusters[i] < 0 ? 0 : -factor.get(i, clusters[i])))
                .mapToInt(Integer::intValue)
                .toArray();
        size = blockSize(order.length);
        blockOf = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            blockOf[order[place]] = place / size;
        }
    }

    /** Consecutive places whose rows share a cluster. */
    record Run(int cluster, int start, int end) {}

    static int blockSize(int length) {
        return Math.max(1, (length + MOST - 1) / MOST);
    }

    /** Rows in a block. The last may have fewer. */
    int size() {
        return size;
    }

    int rows() {
        return order.length;
    }

    int rowAt(int place) {
        return order[place];
    }

    List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        int start = 0;
        for (int place = 1; place <= order.length; place++) {
            if (place == order.length || clusters[order[place]] != clusters[order[start]]) {
                runs.add(new Run(clusters[order[start]], start, place));
                start = place;
            }
        }
        return runs;
    }

    private int count() {
        return (order.length + size - 1) / size;
    }

    private double share(int block) {
        return 1.0 / Math.min(size, order.length - block * size);
    }

    /** The mean of a square matrix over each pair of blocks. */
    DenseMatrix means(Matrix a) {
        int count = count();
        double[] shares = IntStream.range(0, count).mapToDouble(this::share).toArray();
        double[] means = new double[count * count];
        double[] row = new double[a instanceof SparseMatrix ? 0 : a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            int offset = blockOf[i] * count;
            double share = shares[blockOf[i]];
            if (a instanceof SparseMatrix sparse) {
                for (int at = sparse.rowStarts()[i]; at < sparse.rowStarts()[i + 1]; at++) {
                    int block = blockOf[sparse.columnIndices()[at]];
                    means[offset + block] += share * shares[block] * sparse.values()[at];
                }
            } else {
                a.copyRow(i, 0, row.length, row, 0);
                for (int j = 0; j < row.length; j++) {
                    means[offset + blockOf[j]] += share * shares[blockOf[j]] * row[j];
                }
            }
        }
        return DenseMatrix.wrap(count, count, means);
    }

    /** The same means for W W', which are the products of W's mean rows. */
    DenseMatrix meansOfProduct(Matrix w) {
        double[] rows = meanRows(w, 1).data();
        int width = w.columns();
        DenseMatrix means = DenseMatrix.zeros(count(), count());
        for (int i = 0; i < count(); i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k < width; k++) {
                    sum += rows[i * width + k] * rows[j * width + k];
                }
                means.set(i, j, sum);
                means.set(j, i, sum);
            }
        }
        return means;
    }

    /** The mean row of each block, with its columns averaged in groups of the given size. */
    DenseMatrix meanRows(Matrix w, int group) {
        int width = (w.columns() + group - 1) / group;
        double[] means = new double[count() * width];
        double[] row = new double[w.columns()];
        for (int i = 0; i < w.rows(); i++) {
            w.copyRow(i, 0, row.length, row, 0);
            double share = share(blockOf[i]);
            for (int j = 0; j < row.length; j++) {
                means[blockOf[i] * width + j / group] +=
                        share * row[j] / Math.min(group, row.length - j / group * group);
            }
        }
        return DenseMatrix.wrap(count(), width, means);
    }
}
