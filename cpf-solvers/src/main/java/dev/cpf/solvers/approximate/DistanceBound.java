package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.Symmetrization;
import dev.cpf.core.internal.linear.Eigensystem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Lower bounds on the distance from A to the completely positive cone. For a copositive Z, every such matrix X has
 * {@code <Z, X> >= 0}, so |X - A| is at least {@code -<Z, A> / |Z|}. Here Z is a semidefinite matrix plus a nonnegative
 * one, each by its construction, so the bound holds after any number of steps. At best it is the distance to the doubly
 * nonnegative cone.
 */
final class DistanceBound {
    /** A large matrix is first bounded by principal blocks of this order, whose eigenvalues take a few hundredths of a second. */
    private static final int FIRST_BLOCK = 200;

    /** Blocks grow by this factor while they stay within the largest order, at which eigenvalues take many seconds. */
    private static final int GROWTH = 4;

    private static final int LARGEST_BLOCK = 3200;
    private static final int MOST_STEPS = 2000;

    /** Steps for a block that is not the whole matrix. The first few gain nearly all that such a block can. */
    private static final int BLOCK_STEPS = 4;

    private static final int WINDOW = 5;

    private final Matrix a;
    private final double precision;
    private final LinearAlgebra algebra;
    private final BooleanSupplier stopped;
    private double value;
    private DenseMatrix root = DenseMatrix.zeros(0, 0);

    private DistanceBound(Matrix a, double precision, LinearAlgebra algebra, BooleanSupplier stopped) {
        this.a = a;
        this.precision = precision;
        this.algebra = algebra.until(stopped);
        this.stopped = stopped;
    }

    /** The bound, which is refined until a few steps raise it by less than the share {@code precision}, or it is stopped. */
    static DistanceBound of(Matrix a, double precision, LinearAlgebra algebra, BooleanSupplier stopped) {
        DistanceBound bound = new DistanceBound(a, precision, algebra, stopped);
        int n = a.rows();
        // In this order neighbours tend to share a block.
        Frontier frontier = new Frontier(a);
        double negative = 0;
        RowCursor row = new RowCursor(a);
        for (int i = 0; i < n; i++) {
            frontier.visit(i);
            frontier.spread();
            negative += negativeSquares(row.moveTo(i).values(), row.from(), row.to());
        }
        double best = negative;
        for (int side = n <= 2 * FIRST_BLOCK ? n : FIRST_BLOCK;
                side <= LARGEST_BLOCK && !stopped.getAsBoolean();
                side *= GROWTH) {
            best = Math.max(best, negative + bound.gainOfBlocks(frontier, (n + side - 1) / side));
            if (side >= n) {
                break;
            }
        }
        bound.value = Math.sqrt(best) * (1 - 1e-10);
        return bound;
    }

    double value() {
        return value;
    }

    /** V' for the last semidefinite part V V' of Z. It has a column for each row of the last block. */
    DenseMatrix root() {
        return root;
    }

    private static double negativeSquares(double[] entries, int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += Math.min(entries[at], 0) * Math.min(entries[at], 0);
        }
        return sum;
    }

    /** A principal block of a completely positive matrix is one too, so the squared bounds of disjoint blocks add up. */
    private double gainOfBlocks(Frontier order, int blocks) {
        double gain = 0;
        long n = a.rows();
        for (int block = 0; block < blocks && !stopped.getAsBoolean(); block++) {
            int[] rows = IntStream.range((int) (block * n / blocks), (int) ((block + 1) * n / blocks))
                    .map(order::node)
                    .sorted()
                    .toArray();
            DenseMatrix part =
                    Symmetrization.MEAN.apply(Rows.principal(a, rows)).toDense();
            double bound = ofBlock(part, blocks == 1 ? MOST_STEPS : BLOCK_STEPS);
            gain += Math.max(0, bound * bound - negativeSquares(part.data(), 0, part.data().length));
        }
        return gain;
    }

    /** Minimizes |A + S + N| over both parts of Z in turn, with Nesterov's momentum on N, dropped when it points uphill. */
    private double ofBlock(DenseMatrix block, int steps) {
        int n = block.rows();
        double[] entries = block.data();
        double[] nonnegative = new double[entries.length];
        Arrays.setAll(nonnegative, at -> Math.max(0, -entries[at]));
        DenseMatrix shifted = Rows.clip(block.copy());
        double[] ahead = shifted.data();
        // Covers the rounding of S, and of the sums below.
        double margin = 4.0 * n * n * Math.ulp(1.0) * algebra.norm(block);
        double best = 0;
        double earlier = 0;
        for (int step = 1, streak = 0; step <= steps && !stopped.getAsBoolean(); step++) {
            double[] semidefinite;
            try {
                semidefinite = negativePart(shifted).data();
            } catch (Stopped e) {
                break;
            }
            double momentum = streak / (streak + 3.0);
            double against = 0;
            double squares = 0;
            double slope = 0;
            for (int at = 0; at < entries.length; at++) {
                double next = Math.max(0, -entries[at] - semidefinite[at]);
                double z = semidefinite[at] + next;
                against -= z * entries[at];
                squares += z * z;
                slope += (ahead[at] - entries[at] - next) * (next - nonnegative[at]);
                ahead[at] = entries[at] + next + momentum * (next - nonnegative[at]);
                nonnegative[at] = next;
            }
            streak = slope > 0 ? 0 : streak + 1;
            best = Math.max(best, squares > 0 ? against / Math.sqrt(squares) - margin : 0);
            if (best == 0 || (step % WINDOW == 0 && best - earlier <= precision * best)) {
                break;
            }
            earlier = step % WINDOW == 0 ? best : earlier;
        }
        return best;
    }

    /** V V', where the columns of V are the eigenvectors of the negative eigenvalues, scaled by their roots. */
    private DenseMatrix negativePart(DenseMatrix matrix) {
        Eigensystem spectrum = new Eigensystem(matrix, algebra);
        double[] values = spectrum.values();
        int first = (int) Arrays.stream(values).filter(value -> value >= 0).count();
        root = spectrum.vectors(first, values.length, algebra);
        for (int i = 0; i < root.rows(); i++) {
            Rows.scale(root, i, Math.sqrt(-values[first + i]));
        }
        return root.rows() == 0 ? DenseMatrix.zeros(values.length, values.length) : algebra.gram(root.transpose());
    }
}
