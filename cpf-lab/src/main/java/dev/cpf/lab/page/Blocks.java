package dev.cpf.lab.page;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.linear.RowCursor;
import java.util.ArrayList;
import java.util.Arrays;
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

    private int height(int block) {
        return Math.min(size, order.length - block * size);
    }

    /** The mean of a square matrix's known entries over each pair of blocks, or NaN where there are none. */
    DenseMatrix means(Matrix a, Mask mask) {
        int count = count();
        double[] means = new double[count * count];
        double[] known = new double[means.length];
        boolean hasZeros = a instanceof SparseMatrix && !mask.isAbsentUnknown();
        for (int at = 0; hasZeros && at < known.length; at++) {
            int rows = height(at / count);
            known[at] =
                    (double) rows * height(at % count) - (mask.ignoresDiagonal() && at % (count + 1) == 0 ? rows : 0);
        }
        // Each term is scaled first, so that no sum overflows.
        double share = 1.0 / size / size;
        RowCursor row = new RowCursor(a);
        for (int i = 0; i < a.rows(); i++) {
            for (int at = row.moveTo(i).from(); at < row.to(); at++) {
                if (mask.keeps(i, row.column(at))) {
                    int cell = blockOf[i] * count + blockOf[row.column(at)];
                    boolean isKnown = !Double.isNaN(row.values()[at]);
                    means[cell] += isKnown ? share * row.values()[at] : 0;
                    known[cell] += (isKnown ? 1 : 0) - (hasZeros ? 1 : 0);
                }
            }
        }
        Arrays.setAll(means, at -> means[at] / (share * known[at]));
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
            double share = 1.0 / height(blockOf[i]);
            for (int j = 0; j < row.length; j++) {
                means[blockOf[i] * width + j / group] +=
                        share * row[j] / Math.min(group, row.length - j / group * group);
            }
        }
        return DenseMatrix.wrap(count(), width, means);
    }
}
