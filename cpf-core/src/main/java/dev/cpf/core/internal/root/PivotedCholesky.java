package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Cholesky's method with diagonal pivoting, on A scaled to a unit diagonal so that a small row is not taken for noise.
 * It reads only the pivots' rows, in O(n r^2), so its result proves nothing until it is checked against all of A.
 */
final class PivotedCholesky {
    /** A remaining diagonal entry below zero shows the level of noise. Pivots within this multiple of it are noise too. */
    private static final double NOISE_MULTIPLE = 8;

    private final MatrixTarget target;
    private final int[] order;
    private final double[] remaining;
    private final double[] row;
    private final List<double[]> columns = new ArrayList<>();
    private double lastPivot = 1;
    private boolean finished;

    PivotedCholesky(MatrixTarget target) {
        this.target = target;
        int n = target.order();
        order = new int[n];
        remaining = new double[n];
        row = new double[n];
        for (int i = 0; i < n; i++) {
            order[i] = i;
            remaining[i] = target.length(i) > 0 ? 1 : 0;
        }
    }

    /** Pivots until the rest is noise, the rank reaches {@code maxRank}, or it is stopped. Returns true in the first case. */
    boolean extend(int maxRank, Kernels kernels, BooleanSupplier stopped) {
        while (!finished) {
            int k = rank();
            int pivot = choosePivot(k);
            if (pivot < 0) {
                finished = true;
            } else if (k >= maxRank || (k % 64 == 63 && stopped.getAsBoolean())) {
                return false;
            } else {
                swap(k, pivot);
                eliminate(k, kernels);
            }
        }
        return true;
    }

    private int choosePivot(int k) {
        int pivot = -1;
        double largest = Math.min(2e-13, 2e-15 * (k + 4));
        double smallest = 0;
        for (int i = k; i < remaining.length; i++) {
            if (remaining[i] > largest) {
                largest = remaining[i];
                pivot = i;
            } else if (remaining[i] < smallest) {
                smallest = remaining[i];
            }
        }
        return largest > -NOISE_MULTIPLE * smallest ? pivot : -1;
    }

    private void swap(int first, int second) {
        int index = order[first];
        order[first] = order[second];
        order[second] = index;
        swap(remaining, first, second);
        for (double[] column : columns) {
            swap(column, first, second);
        }
    }

    private static void swap(double[] values, int first, int second) {
        double value = values[first];
        values[first] = values[second];
        values[second] = value;
    }

    private void eliminate(int k, Kernels kernels) {
        int n = order.length;
        target.matrix().copyRow(order[k], 0, n, row, 0);
        double[] column = new double[n];
        double scale = target.scale(order[k]);
        for (int i = k + 1; i < n; i++) {
            column[i] = target.length(order[i]) > 0 ? row[order[i]] * scale * target.scale(order[i]) : 0;
        }
        for (double[] earlier : columns) {
            if (earlier[k] != 0) {
                kernels.addScaled(-earlier[k], earlier, k + 1, column, k + 1, n - k - 1);
            }
        }
        lastPivot = remaining[k];
        column[k] = Math.sqrt(lastPivot);
        for (int i = k + 1; i < n; i++) {
            column[i] /= column[k];
            remaining[i] -= column[i] * column[i];
        }
        columns.add(column);
    }

    int rank() {
        return columns.size();
    }

    /** The largest diagonal entry that the first {@code k} columns leave over. */
    double pivot(int k) {
        return columns.get(k)[k] * columns.get(k)[k];
    }

    double lastPivot() {
        return lastPivot;
    }

    /** W, in the units and row order of A. */
    DenseMatrix root() {
        int rank = rank();
        DenseMatrix root = DenseMatrix.zeros(order.length, rank);
        double[] data = root.data();
        for (int k = 0; k < rank; k++) {
            double[] column = columns.get(k);
            for (int i = k; i < order.length; i++) {
                data[order[i] * rank + k] = column[i] * target.length(order[i]);
            }
        }
        return root;
    }

    /** The rows most likely to show a negative eigenvalue: the pivots, and those of the largest entries left over. */
    int[] suspects(int extra, LinearAlgebra algebra) {
        int n = order.length;
        double[] worst = new double[n];
        int[] partner = new int[n];
        double[] explained = new double[n];
        for (int i = rank(); i < n; i++) {
            Arrays.fill(explained, 0);
            for (double[] column : columns) {
                algebra.kernels().addScaled(column[i], column, explained);
            }
            target.matrix().copyRow(order[i], 0, n, row, 0);
            for (int j = i; j < n; j++) {
                double left = Math.abs(row[order[j]] * target.scale(order[i]) * target.scale(order[j]) - explained[j]);
                if (!(left <= worst[i])) {
                    worst[i] = left;
                    partner[i] = j;
                }
            }
        }
        IntStream largest = IntStream.range(rank(), n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -worst[i]))
                .limit(extra)
                .flatMapToInt(i -> IntStream.of(i, partner[i]));
        return IntStream.concat(IntStream.range(0, rank()), largest)
                .distinct()
                .map(i -> order[i])
                .toArray();
    }
}
