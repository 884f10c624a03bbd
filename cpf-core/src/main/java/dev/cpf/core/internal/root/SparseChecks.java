package dev.cpf.core.internal.root;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.SparseCholesky;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What can be learnt about a large sparse matrix without a root, which would be dense. */
public final class SparseChecks {
    /** Up to this order the dense checks and searches take under a second, and know more. */
    private static final int DENSE_ORDER = 1000;

    /** With more than one entry in this many, little is saved by holding only the nonzeros. */
    private static final int SPARSE_SHARE = 10;

    /** More than rounding can move an eigenvalue of the scaled matrix in an elimination that fits in memory. */
    private static final double ROUNDING = 1e-9;

    private final int[][] neighbours;
    private final double[][] entries;
    private final double[] diagonal;

    /** An elimination that gave up. The fill does not depend on the shift, so the next would too. */
    private @Nullable SparseCholesky abandoned;

    /** Scales a symmetric matrix as the scaled error does. */
    public SparseChecks(SparseMatrix a) {
        MatrixTarget target = new MatrixTarget(a);
        neighbours = new int[a.rows()][];
        entries = new double[a.rows()][];
        diagonal = new double[a.rows()];
        RowCursor row = new RowCursor(a);
        for (int i = 0; i < a.rows(); i++) {
            int size = row.moveTo(i).size();
            int[] columns = new int[size];
            double[] values = new double[size];
            int count = 0;
            for (int k = 0; k < size; k++) {
                double scaled = row.entry(k) * target.scale(i) * target.scale(row.entryColumn(k));
                if (row.entryColumn(k) == i) {
                    diagonal[i] = scaled;
                } else if (scaled != 0) {
                    columns[count] = row.entryColumn(k);
                    values[count++] = scaled;
                }
            }
            neighbours[i] = Arrays.copyOf(columns, count);
            entries[i] = Arrays.copyOf(values, count);
        }
    }

    /** Whether the problem's matrix is worth keeping sparse. */
    public static boolean suit(FactorProblem problem) {
        return !problem.isRoot()
                && problem.input() instanceof SparseMatrix a
                && a.rows() > DENSE_ORDER
                && a.rows() == a.columns()
                && a.values().length <= (long) a.rows() * a.rows() / SPARSE_SHARE;
    }

    /** The problem's tolerance, loosened to the precision of rounded entries unless A is definite by more than that. */
    public static double tolerance(
            FactorProblem problem, SparseMatrix symmetric, LinearAlgebra algebra, BooleanSupplier stop) {
        MatrixTarget target = new MatrixTarget(symmetric);
        double strict = problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
        double loose = RoundingNoise.of(target, problem.rounding(), algebra).loosened(problem);
        return loose == strict || new SparseChecks(symmetric).isDefiniteBy(loose * target.scaledNorm(), stop)
                ? strict
                : loose;
    }

    /** Whether all eigenvalues of the scaled matrix were shown to be above this margin. Zero rows do not count. */
    public boolean isDefiniteBy(double margin, BooleanSupplier stop) {
        return shifted(-margin - ROUNDING, stop).verdict() == SparseCholesky.Verdict.DEFINITE;
    }

    /** Whether one was shown to be below {@code -distance}, so that no semidefinite matrix is that near. */
    public boolean isIndefiniteBy(double distance, BooleanSupplier stop) {
        return shifted(distance + ROUNDING, stop).verdict() == SparseCholesky.Verdict.NOT_DEFINITE;
    }

    /** About the rank of a semidefinite matrix, or 0 if it fills in too far to say. It proves nothing. */
    public int roughRank(BooleanSupplier stop) {
        SparseCholesky cholesky = shifted(ROUNDING, stop);
        return cholesky.verdict() == SparseCholesky.Verdict.DEFINITE ? cholesky.countPivots(Math.sqrt(ROUNDING)) : 0;
    }

    private SparseCholesky shifted(double shift, BooleanSupplier stop) {
        if (abandoned != null) {
            return abandoned;
        }
        double[] filled = diagonal.clone();
        for (int i = 0; i < filled.length; i++) {
            filled[i] = filled[i] == 0 && neighbours[i].length == 0 ? 1 : filled[i];
        }
        SparseCholesky cholesky = new SparseCholesky(neighbours, entries, filled, shift, stop);
        abandoned = cholesky.verdict() == SparseCholesky.Verdict.UNKNOWN ? cholesky : null;
        return cholesky;
    }

    /** A lower bound on the rank: the size of a diagonal principal submatrix, chosen greedily. */
    public static int leastRank(SparseMatrix a) {
        boolean[] isLinked = new boolean[a.rows()];
        int count = 0;
        for (int i = 0; i < a.rows(); i++) {
            if (!isLinked[i] && a.get(i, i) > 0) {
                count++;
                for (int at = a.rowStarts()[i]; at < a.rowStarts()[i + 1]; at++) {
                    isLinked[a.columnIndices()[at]] |= a.values()[at] != 0;
                }
            }
        }
        return count;
    }

    /** Refuses at once a matrix whose dense root, with a factor and a working copy, cannot fit the heap. */
    public static void requireRoomForRoot(SparseMatrix a) {
        int rank = leastRank(a);
        long entries = (long) a.rows() * rank;
        long needed = 3 * Double.BYTES * entries;
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap || entries > Integer.MAX_VALUE) {
            throw new InvalidInputException("this search needs a dense root, and the matrix has order " + a.rows()
                    + " and a rank of at least " + rank
                    + ": that takes at least " + (needed >> 20) + " MB, with a heap of " + (heap >> 20)
                    + " MB. The solver auto, with its blocks stage,"
                    + " keeps a sparse matrix sparse, and so does `cpf approximate`");
        }
    }
}
