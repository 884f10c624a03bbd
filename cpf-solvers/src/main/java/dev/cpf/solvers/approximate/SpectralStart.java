package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.Fit;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.LowRankOperator;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Starts from the best factor without signs: a W whose columns are about the leading eigenvectors of A, scaled. W is turned
 * so that a few well separated rows lie along the axes (Damle, Minden and Ying, 2019), then toward the nonnegative orthant
 * by alternating projections, and clipped.
 */
final class SpectralStart {
    private static final int PROJECTIONS = 30;

    /** Projections go on while each leaves less than this share of the negative part. */
    private static final double PROGRESS = 0.995;

    /** With unknown entries, a few cheap steps against the subspace alone halve the dear ones that follow. */
    private static final Goal POLISH = new Goal(Goal.EXACT, 0.003, 60);

    private SpectralStart() {}

    /** A start with this many columns, from a subspace of its own. */
    static DenseMatrix of(
            FitTarget a, int columns, RandomGenerator random, LinearAlgebra algebra, BooleanSupplier stopped) {
        return of(a, Subspace.of(a, columns, true, random, algebra, stopped), columns, random, algebra, stopped);
    }

    /** Columns for which there is no positive eigenvalue are grown from the residual. */
    static DenseMatrix of(
            FitTarget a,
            Subspace leading,
            int columns,
            RandomGenerator random,
            LinearAlgebra algebra,
            BooleanSupplier stopped) {
        DenseMatrix start = turned(leading, columns, random, algebra, stopped);
        if (a instanceof PartialMatrix partial && start.columns() > 0) {
            Fit.descend(
                    new LowRankOperator(leading.basis(), leading.core(), 0, algebra), start, POLISH, algebra, stopped);
            // The eigenvectors shrink each row by the share of it that is known.
            double mean =
                    IntStream.range(0, a.order()).map(partial::known).average().orElseThrow();
            for (int i = 0; i < a.order(); i++) {
                Rows.scale(start, i, Math.sqrt(a.order() * mean) / Math.max(partial.known(i), mean / 4));
            }
        }
        return ColumnExchange.widen(a, start, columns - start.columns(), random, algebra);
    }

    private static DenseMatrix turned(
            Subspace leading, int columns, RandomGenerator random, LinearAlgebra algebra, BooleanSupplier stopped) {
        DenseMatrix root = root(leading, columns, algebra);
        if (root.columns() == 0) {
            return root;
        }
        DenseMatrix turn = separatedRows(root, random, algebra).transpose();
        DenseMatrix factor = DenseMatrix.zeros(root.rows(), root.columns());
        double total = algebra.kernels().dot(root.data(), root.data());
        double earlier = Double.POSITIVE_INFINITY;
        for (int step = 0; ; step++) {
            algebra.multiplyInto(root, Orthonormal.nearest(turn, algebra), factor);
            Rows.clip(factor);
            double clipped = total - algebra.kernels().dot(factor.data(), factor.data());
            if (step == PROJECTIONS || clipped >= PROGRESS * earlier || stopped.getAsBoolean()) {
                return factor;
            }
            earlier = clipped;
            turn = algebra.multiplyTransposed(root, factor);
        }
    }

    private static DenseMatrix root(Subspace subspace, int columns, LinearAlgebra algebra) {
        Decompositions.Spectrum spectrum = Decompositions.eigen(subspace.core());
        double[] values = spectrum.values();
        int rank = (int) Arrays.stream(values)
                .limit(columns)
                .filter(value -> value > 0 && value > 1e-12 * values[0])
                .count();
        DenseMatrix weights = DenseMatrix.zeros(values.length, rank);
        for (int j = 0; j < rank; j++) {
            for (int i = 0; i < values.length; i++) {
                weights.set(i, j, Math.sqrt(values[j]) * spectrum.vectors().get(j, i));
            }
        }
        return algebra.multiply(subspace.basis(), weights);
    }

    /** Rows of unit length, each drawn with a preference for being far from the span of those before. */
    private static DenseMatrix separatedRows(DenseMatrix root, RandomGenerator random, LinearAlgebra algebra) {
        Kernels kernels = algebra.kernels();
        int rank = root.columns();
        double[] w = root.data();
        double[] distances = new double[root.rows()];
        Arrays.setAll(distances, i -> kernels.dot(w, i * rank, w, i * rank, rank));
        double[] chosen = new double[rank * rank];
        double[] span = new double[rank * rank];
        for (int at = 0; at < chosen.length; at += rank) {
            algebra.checkStop();
            int pivot = 0;
            double farthest = 0;
            for (int i = 0; i < distances.length; i++) {
                if (distances[i] > farthest) {
                    double distance = distances[i] * random.nextDouble();
                    if (distance > farthest) {
                        farthest = distance;
                        pivot = i;
                    }
                }
            }
            addUnit(w, pivot * rank, chosen, at, rank, kernels);
            double[] rest = Arrays.copyOfRange(chosen, at, at + rank);
            for (int earlier = 0; earlier < at; earlier += rank) {
                kernels.addScaled(-kernels.dot(span, earlier, rest, 0, rank), span, earlier, rest, 0, rank);
            }
            addUnit(rest, 0, span, at, rank, kernels);
            for (int i = 0; i < distances.length; i++) {
                double along = kernels.dot(w, i * rank, span, at, rank);
                distances[i] -= along * along;
            }
        }
        return DenseMatrix.wrap(rank, rank, chosen);
    }

    private static void addUnit(double[] x, int xAt, double[] y, int yAt, int length, Kernels kernels) {
        kernels.addScaled(
                1 / Math.sqrt(kernels.dot(x, xAt, x, xAt, length) + Double.MIN_NORMAL), x, xAt, y, yAt, length);
    }
}
