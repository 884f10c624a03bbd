package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import java.util.Arrays;

/**
 * With as many columns as the rank, a column with more zeros than the rank is no accident, and can be found alone. Each
 * one found takes a dimension out of the problem, until plain descent solves the rest. The method is ours.
 */
final class Peeling {
    /** Rounds in a row without a new column before it gives up. Every third tries high thresholds, which stay while they work. */
    private static final int FRUITLESS_ROUNDS = 10;

    private static final int BOLD_EVERY = 3;

    /** From here on a column with even a few percent of zeros has more of them than the rank. */
    private static final int TALL_ROWS_PER_RANK = 30;

    private final RotationSearch search;
    private final Attempt attempt;
    private final LinearAlgebra algebra;
    private final DenseMatrix rows;
    private final RotationDescents whole;
    private final int rank;
    private final double zeroLevel;
    /** Orthonormal rows: first the columns of Q found so far, then a basis of what is left. */
    private final DenseMatrix frame;

    private int peeled;

    Peeling(RotationSearch search, DenseMatrix rows, RotationDescents whole) {
        this.search = search;
        attempt = search.attempt();
        algebra = attempt.algebra();
        this.rows = rows;
        this.whole = whole;
        rank = rows.columns();
        zeroLevel = Math.max(1e-7, 100 * search.noise());
        frame = DenseMatrix.identity(rank, rank);
    }

    static boolean suits(int order, int rank) {
        return rank >= 3 && rank <= 100 && order >= 2 * rank;
    }

    /** Begins at the end of a descent that failed, whose columns seed the search. */
    Rotation peel(Rotation failed) {
        DenseMatrix evenRows = SparseVectors.evened(rows, algebra);
        Rotation best = failed;
        DenseMatrix x = failed.x();
        int fruitless = 0;
        boolean isBold = false;
        while (fruitless < FRUITLESS_ROUNDS * search.patience() && !search.isSpent()) {
            int before = peeled;
            DenseMatrix free = Rows.range(frame, peeled, rank);
            // With many rows, a sparse column has so many zeros that a brief search cannot miss it.
            boolean isBrief = fruitless == 0 || (rows.rows() >= TALL_ROWS_PER_RANK * rank && attempt.number() == 0);
            SparseVectors.Effort effort = isBrief ? SparseVectors.Effort.BRIEF : SparseVectors.Effort.THOROUGH;
            for (double[] found : new SparseVectors(remainder(evenRows), zeroLevel, effort, attempt).find(x, isBold)) {
                add(algebra.multiply(DenseMatrix.wrap(1, found.length, found), free)
                        .data());
            }
            search.spend(2.0 * effort.candidates * effort.steps * rows.rows() * (free.rows() + 10));
            fruitless = peeled > before ? 0 : fruitless + 1;
            isBold = fruitless == 0 ? isBold : fruitless % BOLD_EVERY == BOLD_EVERY - 1;
            DenseMatrix rest = Rows.normalized(remainder(rows));
            if (rest.rows() < rest.columns()) {
                break;
            }
            attempt.restarted();
            RotationDescents descents = peeled == 0 ? whole : new RotationDescents(search, rest, rank - peeled);
            x = descents.randomStart();
            double value = descents.descend(x);
            if (descents.isPromising(value)) {
                best = best.orBetter(whole.finish(joined(x), value).by(Stage.PEELING));
            }
            if (best.isSolved() || rank - peeled <= 2) {
                break;
            }
        }
        return best;
    }

    /** The rows in the basis of what is left, without those that the peeled columns explain wholly. */
    private DenseMatrix remainder(DenseMatrix all) {
        DenseMatrix rest = algebra.multiplyByTranspose(all, Rows.range(frame, peeled, rank));
        int[] kept = new int[rest.rows()];
        int count = 0;
        for (int i = 0; i < rest.rows(); i++) {
            kept[count] = i;
            count += Rows.length(rest, i) > zeroLevel * Rows.length(all, i) ? 1 : 0;
        }
        return Rows.select(rest, Arrays.copyOf(kept, count));
    }

    /** True columns are orthogonal. One that is not repeats an earlier one, or one of the two is false. */
    private void add(double[] column) {
        for (int k = 0; k < peeled; k++) {
            if (Math.abs(algebra.kernels().dot(frame.data(), k * rank, column, 0, rank)) > 10 * zeroLevel) {
                return;
            }
        }
        if (peeled < rank - 1) {
            System.arraycopy(column, 0, frame.data(), peeled++ * rank, rank);
            for (int at = peeled * rank; at < rank * rank; at++) {
                frame.data()[at] = attempt.random().nextGaussian();
            }
            Orthonormal.orthonormalizeRows(frame, algebra.kernels());
        }
    }

    private DenseMatrix joined(DenseMatrix x) {
        DenseMatrix columns = frame.copy();
        double[] rest =
                algebra.multiplyTransposed(x, Rows.range(frame, peeled, rank)).data();
        System.arraycopy(rest, 0, columns.data(), peeled * rank, rest.length);
        return columns.transpose();
    }
}
