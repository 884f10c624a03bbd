package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.TallQr;
import dev.cpf.core.internal.pipeline.Attempt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for nonnegative vectors with many zeros in the range of W, several at once, by Douglas and Rachford's method. It
 * works in an orthonormal basis, where a tiny column is as easy to see as a long one.
 */
final class SparseVectors {
    /** The threshold falls to this share of itself in the last quarter of the steps, so that small entries can return. */
    private static final double COOLED = 0.025;

    /** Shares of the mean entry. The best one depends on how sparse the columns are, so each search draws its own. */
    private static final double LOWEST_THRESHOLD = 0.15;

    private static final double HIGHEST_THRESHOLD = 0.6;

    /** Columns with a third of zeros among few rows need about this much more. It factors 500 x 60, where the others never do. */
    private static final double BOLD_LIFT = 0.55;

    private static final int EVENING_ROUNDS = 3;

    /** How many vectors are sought at once, and for how long. */
    enum Effort {
        BRIEF(12, 90),
        THOROUGH(32, 280);

        final int candidates;
        final int steps;

        Effort(int candidates, int steps) {
            this.candidates = candidates;
            this.steps = steps;
        }
    }

    private final Effort effort;
    private final Attempt attempt;
    private final LinearAlgebra algebra;
    private final int order;
    private final int rank;
    private final double zeroLevel;
    private final DenseMatrix rows;
    /** Takes coordinates in the basis to those of W. */
    private final DenseMatrix toRoot;
    /** Orthogonal columns whose entries have a mean square of 1. */
    private final DenseMatrix basis;

    private final double[] mean;

    SparseVectors(DenseMatrix rows, double zeroLevel, Effort effort, Attempt attempt) {
        this.effort = effort;
        this.attempt = attempt;
        this.zeroLevel = zeroLevel;
        algebra = attempt.algebra();
        this.rows = rows;
        order = rows.rows();
        rank = rows.columns();
        toRoot = whitening(rows, algebra);
        basis = algebra.multiply(rows, toRoot);
        mean = new double[rank];
        for (int i = 0; i < order; i++) {
            algebra.kernels().addScaled(1.0 / order, basis.data(), i * rank, mean, 0, rank);
        }
    }

    /** The rows rescaled to equal leverage, which undoes any scaling of A and favours no column. */
    static DenseMatrix evened(DenseMatrix rows, LinearAlgebra algebra) {
        DenseMatrix even = rows.copy();
        for (int round = 0; round < EVENING_ROUNDS; round++) {
            DenseMatrix white = algebra.multiply(even, whitening(even, algebra));
            for (int i = 0; i < even.rows(); i++) {
                Rows.scale(even, i, 1 / Math.max(1e-100, Rows.length(white, i)));
            }
        }
        return even;
    }

    /** The inverse of the triangle of the QR decomposition, times the square root of the order. */
    private static DenseMatrix whitening(DenseMatrix rows, LinearAlgebra algebra) {
        int rank = rows.columns();
        double[] lower = Rows.resized(TallQr.triangle(List.of(rows), row -> 1, algebra), rank)
                .data();
        for (int k = 0; k < rank; k++) {
            lower[k * rank + k] = Math.copySign(Math.max(Math.abs(lower[k * rank + k]), 1e-12), lower[k * rank + k]);
        }
        double[][] inverse = new double[rank][rank];
        for (int k = 0; k < rank; k++) {
            inverse[k][k] = Math.sqrt(rows.rows());
            Cholesky.solveLower(lower, rank, rank, inverse[k], algebra.kernels());
        }
        return DenseMatrix.of(inverse);
    }

    /** Unit vectors x for which W x is nonnegative with more zeros than chance allows. The columns of X are hints. */
    List<double[]> find(DenseMatrix hints, boolean isBold) {
        List<double[]> found = new ArrayList<>();
        if (order < rank + 3) {
            return found;
        }
        DenseMatrix candidates = search(seeds(hints), isBold ? BOLD_LIFT : 0);
        ZeroSnap snap = new ZeroSnap(basis, mean, zeroLevel, algebra.kernels());
        for (int k = 0; k < effort.candidates; k++) {
            double[] coordinates = snap.snap(
                    Arrays.copyOfRange(candidates.data(), k * candidates.columns(), k * candidates.columns() + order));
            if (coordinates != null) {
                found.add(Rows.normalized(algebra.multiplyByTranspose(DenseMatrix.wrap(1, rank, coordinates), toRoot))
                        .data());
            }
        }
        return found;
    }

    /** One a row: the hints, the hints disturbed, and random vectors of the range, all made positive with a mean of 1. */
    private DenseMatrix seeds(DenseMatrix hints) {
        DenseMatrix hinted = algebra.multiply(rows, hints).transpose();
        DenseMatrix noise = DenseMatrix.zeros(effort.candidates, rank);
        for (int at = 0; at < noise.data().length; at++) {
            noise.data()[at] = attempt.random().nextGaussian() / Math.sqrt(rank);
        }
        DenseMatrix seeds = algebra.multiplyByTranspose(noise, basis);
        double[] data = seeds.data();
        int first = attempt.random().nextInt(rank);
        for (int k = 0; k < effort.candidates; k++) {
            if (k < 2 * rank) {
                int hint = (first + k) % rank;
                Rows.scale(seeds, k, k < rank ? 0 : 0.25);
                algebra.kernels()
                        .addScaled(
                                Math.sqrt(order) / Math.max(1e-100, Rows.length(hinted, hint)),
                                hinted.data(),
                                hint * order,
                                data,
                                k * order,
                                order);
            }
            double sum = Double.MIN_NORMAL;
            for (int at = k * order; at < (k + 1) * order; at++) {
                data[at] = Math.abs(data[at]);
                sum += data[at];
            }
            Rows.scale(seeds, k, order / sum);
        }
        return seeds;
    }

    /** Alternates between the range's vectors of mean 1, and vectors whose entries are zero or above a threshold. */
    private DenseMatrix search(DenseMatrix seeds, double lift) {
        Kernels kernels = algebra.kernels();
        int length = kernels.padded(order);
        int width = kernels.padded(rank);
        // The projection on the vectors of mean 1 is this linear one plus a constant.
        double squares = kernels.dot(mean, mean);
        DenseMatrix analysis = DenseMatrix.zeros(length, width);
        DenseMatrix synthesis = DenseMatrix.zeros(width, length);
        for (int i = 0; i < order; i++) {
            double along = kernels.dot(basis.data(), i * rank, mean, 0, rank) / squares;
            for (int k = 0; k < rank; k++) {
                analysis.set(i, k, (basis.get(i, k) - along * mean[k]) / order);
                synthesis.set(k, i, basis.get(i, k));
            }
        }
        double[] vectors = Rows.resized(seeds, length).data();
        double[] duals = new double[vectors.length];
        double[] coordinates = new double[effort.candidates * width];
        double threshold = lift + attempt.random().nextDouble(LOWEST_THRESHOLD, HIGHEST_THRESHOLD);
        for (int step = 0; step < effort.steps && !attempt.stopped(); step++) {
            if (step > 0) {
                threshold *= 4 * step > 3 * effort.steps ? Math.pow(COOLED, 4.0 / effort.steps) : 1;
                kernels.reflectAtThreshold(vectors, duals, threshold);
            }
            kernels.multiply(
                    effort.candidates,
                    width,
                    order,
                    vectors,
                    0,
                    length,
                    1,
                    analysis.data(),
                    0,
                    width,
                    coordinates,
                    0,
                    width);
            for (int at = 0; at < coordinates.length; at += width) {
                kernels.addScaled(1 / squares, mean, 0, coordinates, at, rank);
            }
            kernels.multiply(
                    effort.candidates,
                    length,
                    rank,
                    coordinates,
                    0,
                    width,
                    1,
                    synthesis.data(),
                    0,
                    length,
                    vectors,
                    0,
                    length);
        }
        return DenseMatrix.wrap(effort.candidates, length, vectors);
    }
}
