package dev.cpf.core.internal.linear;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * L D L' of a sparse symmetric matrix, eliminating a row of least degree first (Tinney and Walker 1967). Trees and bands
 * do not fill in, whatever the order of their rows. It gives up on a matrix that fills in too far.
 */
public final class SparseCholesky {
    /** Multiply-adds through an index: about a second. */
    private static final long MAX_WORK = 400_000_000;

    /** Entries that may fill in: 120 MB. */
    private static final long MAX_FILL = 10_000_000;

    private static final long WORK_BETWEEN_CHECKS = 1_000_000;

    /** How the elimination ended. */
    public enum Verdict {
        DEFINITE,
        NOT_DEFINITE,
        /** It filled in too far, or was stopped. */
        UNKNOWN
    }

    private final int[][] neighbours;
    private final double[][] entries;
    private final double[] pivots;
    private final int[] degrees;
    private final boolean[] isGone;
    private final int[] sequence;
    private final Verdict verdict;
    private long work;
    private long fill;

    /**
     * Factors the matrix plus {@code shift} times the identity. The shift is added last, so it may be near rounding.
     *
     * @param neighbours for each row, the rising columns of its entries off the diagonal
     */
    public SparseCholesky(
            int[][] neighbours, double[][] entries, double[] diagonal, double shift, BooleanSupplier stop) {
        int order = diagonal.length;
        this.neighbours = neighbours.clone();
        this.entries = new double[order][];
        pivots = diagonal.clone();
        degrees = new int[order];
        isGone = new boolean[order];
        sequence = new int[order];
        for (int i = 0; i < order; i++) {
            this.entries[i] = entries[i].clone();
            degrees[i] = neighbours[i].length;
        }
        verdict = eliminateAll(shift, stop);
    }

    public Verdict verdict() {
        return verdict;
    }

    private long key(int row) {
        return (long) degrees[row] << Integer.SIZE | row;
    }

    private Verdict eliminateAll(double shift, BooleanSupplier stop) {
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int i = 0; i < pivots.length; i++) {
            queue.add(key(i));
        }
        long nextCheck = WORK_BETWEEN_CHECKS;
        for (int done = 0; done < pivots.length; ) {
            long key = queue.remove();
            int row = (int) key;
            if (isGone[row] || key != key(row)) {
                continue;
            }
            pivots[row] += shift;
            if (!(pivots[row] > 0)) {
                return Verdict.NOT_DEFINITE;
            }
            if (work > nextCheck) {
                nextCheck = work + WORK_BETWEEN_CHECKS;
                if (work > MAX_WORK || fill > MAX_FILL || stop.getAsBoolean()) {
                    return Verdict.UNKNOWN;
                }
            }
            isGone[row] = true;
            sequence[done++] = row;
            merge(row, new int[0]);
            for (int k = 0; k < neighbours[row].length; k++) {
                update(neighbours[row][k], row, entries[row][k] / pivots[row], entries[row][k]);
                queue.add(key(neighbours[row][k]));
            }
        }
        return Verdict.DEFINITE;
    }

    private void update(int row, int pivot, double multiple, double entry) {
        pivots[row] -= multiple * entry;
        degrees[row]--;
        int[] others = neighbours[pivot];
        int at = 0;
        for (int k = 0; k < others.length; k++) {
            if (others[k] != row) {
                int[] own = neighbours[row];
                at = at < own.length && own[at] == others[k] ? at : Arrays.binarySearch(own, at, own.length, others[k]);
                if (at < 0) {
                    merge(row, others);
                    at = Arrays.binarySearch(neighbours[row], others[k]);
                }
                entries[row][at++] -= multiple * entries[pivot][k];
            }
        }
        work += others.length + 10;
    }

    /** Drops the row's entries in columns that are gone, and gives it zeros in those of {@code others} that it lacks. */
    private void merge(int row, int[] others) {
        int[] own = neighbours[row];
        int[] columns = new int[degrees[row] + others.length];
        double[] values = new double[columns.length];
        int size = 0;
        for (int k = 0, l = 0; k < own.length || l < others.length; ) {
            int column = Math.min(
                    k < own.length ? own[k] : Integer.MAX_VALUE, l < others.length ? others[l] : Integer.MAX_VALUE);
            double value = k < own.length && own[k] == column ? entries[row][k++] : 0;
            l += l < others.length && others[l] == column ? 1 : 0;
            if (!isGone[column] && column != row) {
                columns[size] = column;
                values[size++] = value;
            }
        }
        work += 2L * (own.length + others.length);
        fill += size - degrees[row];
        degrees[row] = size;
        neighbours[row] = Arrays.copyOf(columns, size);
        entries[row] = Arrays.copyOf(values, size);
    }

    /** How many pivots of a definite matrix are above the floor. */
    public int countPivots(double floor) {
        return (int) Arrays.stream(pivots).filter(pivot -> pivot > floor).count();
    }

    /** Overwrites b with the solution. The matrix must be definite. */
    public void solve(double[] b) {
        for (int row : sequence) {
            b[row] /= pivots[row];
            for (int k = 0; k < neighbours[row].length; k++) {
                b[neighbours[row][k]] -= entries[row][k] * b[row];
            }
        }
        for (int place = sequence.length - 1; place >= 0; place--) {
            int row = sequence[place];
            for (int k = 0; k < neighbours[row].length; k++) {
                b[row] -= entries[row][k] / pivots[row] * b[neighbours[row][k]];
            }
        }
    }
}
