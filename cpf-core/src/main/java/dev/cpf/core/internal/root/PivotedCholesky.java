package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Panels;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cholesky's method with diagonal pivoting, on A scaled to a unit diagonal so that a small row is not taken for noise.
 * At a low rank it reads only the pivots' rows, in O(n r^2), so its result proves nothing until it is checked against
 * all of A. At a high rank it keeps what is left of A, and updates that by products, like LAPACK's dpstrf.
 */
final class PivotedCholesky {
    /** A remaining diagonal entry below zero shows the level of noise. Pivots within this multiple of it are noise too. */
    private static final double NOISE_MULTIPLE = 8;

    /** Columns for one update: deep enough for a fast product, and few enough to stay in the cache until then. */
    private static final int BLOCK = 64;

    /** What is left of A is formed once the rank passes this share of the order, which bounds its memory by the root's. */
    private static final int ORDER_PER_RANK = 16;

    /** Below this order the columns all stay in the cache. */
    private static final int BLOCKED_ORDER = 400;

    /** Multiply-adds between looks at the stop signal. A small matrix always gets its rank. */
    private static final long WORK_BETWEEN_CHECKS = 10_000_000;

    private final MatrixTarget target;
    private final double[] scales;
    private final double[] remaining;
    private final int[] pivots;
    private final boolean[] isPivot;
    private final List<double[]> columns = new ArrayList<>();

    /** The rows that were no pivots at the last update, and the lower triangle on them of A less the absorbed columns. */
    private int[] restRows = {};

    private double[] rest = {};
    private int absorbed;
    private int columnsSubtracted;
    private long work;

    PivotedCholesky(MatrixTarget target) {
        this.target = target;
        int n = target.order();
        scales = new double[n];
        remaining = new double[n];
        pivots = new int[n];
        isPivot = new boolean[n];
        for (int i = 0; i < n; i++) {
            scales[i] = target.length(i) > 0 ? target.scale(i) : 0;
            remaining[i] = target.length(i) > 0 ? 1 : 0;
        }
    }

    /** Pivots until the rest is noise, and returns false if the rank passes {@code maxRank} first. */
    boolean extend(int maxRank, LinearAlgebra algebra) {
        int n = remaining.length;
        try {
            for (int pivot = choosePivot(); pivot >= 0; pivot = choosePivot()) {
                if (rank() >= maxRank) {
                    return false;
                }
                if (work > WORK_BETWEEN_CHECKS) {
                    work = 0;
                    algebra.checkStop();
                }
                // The columns of a banded or block matrix seldom meet, so they wait longer for an update.
                if (n >= BLOCKED_ORDER
                        && rank() >= n / ORDER_PER_RANK
                        && columnsSubtracted >= BLOCK * BLOCK / 2
                        && columnsSubtracted >= (rank() - absorbed) * (BLOCK / 8)) {
                    absorb(algebra);
                }
                eliminate(pivot, algebra.kernels());
            }
            return true;
        } finally {
            rest = new double[0];
            absorbed = 0;
        }
    }

    private int choosePivot() {
        int pivot = -1;
        double largest = Math.min(2e-13, 2e-15 * (rank() + 4));
        double smallest = 0;
        for (int i = 0; i < remaining.length; i++) {
            if (remaining[i] > largest) {
                largest = remaining[i];
                pivot = i;
            } else if (remaining[i] < smallest) {
                smallest = remaining[i];
            }
        }
        return largest > -NOISE_MULTIPLE * smallest ? pivot : -1;
    }

    private void eliminate(int pivot, Kernels kernels) {
        int n = remaining.length;
        double[] column = restRow(pivot);
        for (double[] earlier : columns.subList(absorbed, rank())) {
            if (earlier[pivot] != 0) {
                kernels.addScaled(-earlier[pivot], earlier, column);
                columnsSubtracted++;
                work += n;
            }
        }
        work += 8L * n;
        double length = Math.sqrt(remaining[pivot]);
        isPivot[pivot] = true;
        for (int i = 0; i < n; i++) {
            column[i] = isPivot[i] ? 0 : column[i] / length;
            remaining[i] -= column[i] * column[i];
        }
        column[pivot] = length;
        remaining[pivot] = 0;
        pivots[rank()] = pivot;
        columns.add(column);
    }

    /** A row of the scaled A less the absorbed columns. Only its entries in rows that are no pivots count. */
    private double[] restRow(int row) {
        double[] entries = new double[remaining.length];
        if (absorbed == 0) {
            target.matrix().copyRow(row, 0, entries.length, entries, 0);
            for (int i = 0; i < entries.length; i++) {
                entries[i] = scales[i] > 0 ? entries[i] * scales[row] * scales[i] : 0;
            }
        } else {
            int size = restRows.length;
            int place = Arrays.binarySearch(restRows, row);
            for (int i = 0; i < size; i++) {
                entries[restRows[i]] = rest[Math.max(i, place) * size + Math.min(i, place)];
            }
        }
        return entries;
    }

    /** Drops the new pivots' rows from the rest, and subtracts their columns. */
    private void absorb(LinearAlgebra algebra) {
        int size = remaining.length - rank();
        int[] rows = new int[size];
        for (int i = 0, count = 0; count < size; i++) {
            if (!isPivot[i]) {
                rows[count++] = i;
            }
        }
        if (absorbed == 0) {
            rest = DenseMatrix.zeros(size, size).data();
            for (int i = 0; i < size; i++) {
                gather(restRow(rows[i]), 0, rows, i + 1, i * size);
            }
        } else {
            int[] places = new int[size];
            for (int i = 0; i < size; i++) {
                places[i] = Arrays.binarySearch(restRows, rows[i]);
                // In place, since no entry moves forward.
                gather(rest, places[i] * restRows.length, places, i + 1, i * size);
            }
        }
        restRows = rows;
        algebra.addLowerGram(-1, part(rows, absorbed), rest, 0, size);
        absorbed = rank();
        columnsSubtracted = 0;
    }

    private void gather(double[] source, int from, int[] places, int count, int to) {
        for (int j = 0; j < count; j++) {
            rest[to + j] = source[from + places[j]];
        }
    }

    /** These rows of the scaled root, from a column on. */
    private DenseMatrix part(int[] rows, int first) {
        int width = rank() - first;
        DenseMatrix part = DenseMatrix.zeros(rows.length, width);
        double[] data = part.data();
        for (int top = 0; top < rows.length; top += BLOCK) {
            for (int k = 0; k < width; k++) {
                double[] column = columns.get(first + k);
                for (int i = top; i < Math.min(rows.length, top + BLOCK); i++) {
                    data[i * width + k] = column[rows[i]];
                }
            }
        }
        return part;
    }

    int rank() {
        return columns.size();
    }

    /** The largest diagonal entry that the first {@code k} columns leave over. */
    double pivot(int k) {
        double length = columns.get(k)[pivots[k]];
        return length * length;
    }

    double lastPivot() {
        return columns.isEmpty() ? 1 : pivot(rank() - 1);
    }

    /** The diagonal that is left over. Not a copy. */
    double[] remaining() {
        return remaining;
    }

    /** The v that is 1 in this row and otherwise lives on the pivots, for which v' A v is the row's remaining entry. */
    double[] direction(int row, Kernels kernels) {
        double[] vector = new double[remaining.length];
        vector[row] = 1;
        for (int k = rank() - 1; k >= 0; k--) {
            vector[pivots[k]] = -kernels.dot(columns.get(k), vector) / columns.get(k)[pivots[k]];
        }
        return vector;
    }

    /** W, in the units of A. */
    DenseMatrix root() {
        DenseMatrix root = part(Rows.spaced(remaining.length, remaining.length), 0);
        for (int i = 0; i < root.rows(); i++) {
            Rows.scale(root, i, target.length(i));
        }
        return root;
    }

    /** The rows most likely to show a negative eigenvalue: the pivots, and those of the largest entries left over. */
    int[] suspects(int extra, LinearAlgebra algebra) {
        int n = remaining.length;
        DenseMatrix unit = part(Rows.spaced(n, n), 0);
        Panels turned = new Panels(rank(), n, unit.data(), 1, rank(), algebra);
        double[] worst = new double[n];
        int[] partner = new int[n];
        algebra.run((n + Panels.BAND - 1) / Panels.BAND, band -> {
            int top = band * Panels.BAND;
            int end = Math.min(n, top + Panels.BAND);
            double[] row = new double[Panels.TILE];
            turned.multiply(end - top, unit.data(), top * rank(), rank(), 1, end, (left, width, tile) -> {
                for (int i = top; i < end; i++) {
                    target.matrix().copyRow(i, left, width, row, 0);
                    for (int j = 0; j < width; j++) {
                        double gap = Math.abs(
                                row[j] * target.scale(i) * target.scale(left + j) - tile[(i - top) * Panels.TILE + j]);
                        if (!(gap <= worst[i])) {
                            worst[i] = gap;
                            partner[i] = left + j;
                        }
                    }
                }
            });
        });
        IntStream largest =
                Arrays.stream(Vectors.falling(worst)).limit(extra).flatMap(i -> IntStream.of(i, partner[i]));
        return IntStream.concat(Arrays.stream(pivots, 0, rank()), largest)
                .distinct()
                .toArray();
    }
}
