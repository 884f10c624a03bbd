package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.direct.DenseColumns;
import dev.cpf.core.internal.fit.DescentReport;
import dev.cpf.core.internal.fit.Fit;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.fit.ProjectedQuasiNewton;
import dev.cpf.core.internal.fit.SymmetricDescent;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Run;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Moves a factor toward the completely positive matrix nearest to A. That problem is convex in B B', so a factor that no
 * descent and no new column improves is the best of all. Columns are added while they gain, and merged while they are
 * not missed.
 */
final class Pursuit {
    private static final int FIRST_COLUMNS = 8;

    /** Further columns gained under a tenth of a percent on thresholded and correlation matrices of order 100. */
    private static final int MOST_COLUMNS_PER_ROW = 5;

    /** A descent on a factor of this many entries takes 350 MB. */
    private static final int MOST_ENTRIES = 2_500_000;

    /** Up to this order the residual is formed and searched for columns. Beyond it, they are grown by products with A. */
    private static final int MOST_PRICED_ROWS = 1500;

    private static final int WINDOW = 20;

    /** A descent ends when a window closes less than this share of what is left to its aim. New columns do more then. */
    private static final double LEAST_CLOSING = 0.02;

    /** The same once no more columns can be added. */
    private static final double LEAST_CLOSING_AT_FULL_WIDTH = 0.004;

    /** The same after a merge, which is given up unless it mends quickly. */
    private static final double LEAST_CLOSING_AFTER_MERGING = 0.2;

    private static final int MOST_ITERATIONS = 1000;

    private final Similarity a;
    private final FitTarget target;
    private final LinearAlgebra algebra;
    private final BooleanSupplier stopped;
    private final RandomGenerator random;
    private final DenseColumns columns;
    private final DescentReport report;
    private final int mostColumns;
    private @Nullable FitTarget tiled;
    private DenseMatrix factor;
    private double squaredError;

    Pursuit(Similarity a, RunOptions options, LinearAlgebra algebra, BooleanSupplier stopped) {
        this.a = a;
        this.algebra = algebra.until(stopped);
        this.stopped = stopped;
        target = a.target();
        random = Run.random(options.seed(), 0);
        columns = new DenseColumns(a.order(), random, stopped);
        report = new DescentReport(options.listener(), 0);
        long entries = Math.min(
                MOST_ENTRIES, Runtime.getRuntime().maxMemory() / (3L * Double.BYTES * ProjectedQuasiNewton.ARRAYS));
        mostColumns =
                (int) Math.max(2, Math.min(Math.max(16, (long) MOST_COLUMNS_PER_ROW * a.order()), entries / a.order()));
        factor = DenseMatrix.zeros(a.order(), 0);
        squaredError = target.squaredNorm();
    }

    /** From near 0 for a tiny matrix, where thoroughness costs nothing, to 1 from order 100, where a run takes seconds. */
    static double haste(int order) {
        return Math.min(1, Math.max(0.005, order * (order / 1e4)));
    }

    /** The best so far, which has no columns at first. */
    DenseMatrix factor() {
        return factor;
    }

    double squaredError() {
        return squaredError;
    }

    DescentReport report() {
        return report;
    }

    /** Whether memory has kept the factor from the columns that its order calls for. */
    boolean isCramped() {
        return mostColumns < (long) MOST_COLUMNS_PER_ROW * a.order() && factor.columns() > 3L * mostColumns / 4;
    }

    /** Adds columns and descends toward a squared error. Returns false if no column was found that could gain. */
    boolean widen(double aim) {
        try {
            double haste = Math.max(0.1, haste(a.order()));
            int width = factor.columns();
            int added = width == 0
                    ? Math.min(FIRST_COLUMNS, mostColumns)
                    : Math.min(4 + width / 2, Math.max(1, mostColumns / 3));
            boolean isFull = width + added > mostColumns;
            // At full width, the columns that are missed least make room. A descent repairs their loss before the
            // residual is priced.
            DenseMatrix kept = isFull
                    ? descend(columns.merged(factor, mostColumns - added), aim, haste * LEAST_CLOSING)
                            .factor()
                    : factor;
            DenseMatrix wide = a.order() > MOST_PRICED_ROWS
                    ? ColumnExchange.widen(target, kept, added, random, algebra)
                    : withOffers(kept, added);
            if (wide.columns() > 0) {
                Fit fit = descend(
                        wide,
                        aim,
                        haste
                                * (isFull || wide.columns() < kept.columns() + added / 2
                                        ? LEAST_CLOSING_AT_FULL_WIDTH
                                        : LEAST_CLOSING));
                keepIfWithin(fit, squaredError);
            }
            return wide.columns() > kept.columns();
        } catch (Stopped e) {
            return false;
        }
    }

    private DenseMatrix withOffers(DenseMatrix kept, int count) {
        Kernels kernels = algebra.kernels();
        int n = a.order();
        DenseMatrix residual = kept.columns() == 0 ? DenseMatrix.zeros(n, n) : algebra.gram(kept);
        kernels.combine(-1, residual.data(), 1, a.working().toDense().data(), residual.data());
        DenseMatrix offers = columns.offers(residual, kept, count);
        if (offers.columns() == 0) {
            return kept.copy();
        }
        // The offers overlap, so they share one weight that is best for their sum.
        double overlap = kernels.dot(algebra.multiply(residual, offers).data(), offers.data());
        double scale = Math.sqrt(Math.abs(overlap))
                / (algebra.norm(algebra.multiplyTransposed(offers, offers)) + Double.MIN_NORMAL);
        DenseMatrix wide = Rows.resized(kept, kept.columns() + offers.columns());
        for (int i = 0; i < n; i++) {
            kernels.addScaled(
                    scale,
                    offers.data(),
                    i * offers.columns(),
                    wide.data(),
                    i * wide.columns() + kept.columns(),
                    offers.columns());
        }
        return wide;
    }

    /** Merges columns for as long as a descent brings the squared error back within the ceiling, and the work is in proportion. */
    void narrow(double ceiling) {
        long last = 3 * report.iteration() / 2 + (long) (MOST_ITERATIONS / 5.0 / haste(a.order()));
        try {
            int step = (factor.columns() + 3) / 4;
            while (step > factor.columns() / 40
                    && factor.columns() > 1
                    && report.iteration() < last
                    && !stopped.getAsBoolean()) {
                DenseMatrix merged = columns.merged(factor, Math.max(1, factor.columns() - step));
                if (merged.columns() == 0
                        || !keepIfWithin(descend(merged, ceiling, LEAST_CLOSING_AFTER_MERGING), ceiling)) {
                    step /= 2;
                }
            }
        } catch (Stopped e) {
            // The last factor that was kept stands.
        }
    }

    private boolean keepIfWithin(Fit fit, double ceiling) {
        if (fit.squaredError() <= ceiling) {
            factor = fit.factor();
            squaredError = fit.squaredError();
        }
        return fit.squaredError() <= ceiling;
    }

    private Fit descend(DenseMatrix start, double aim, double leastClosing) {
        if (start.columns() == 0) {
            return new Fit(start, target.squaredNorm(), ApproximationOutcome.STALLED, 0);
        }
        boolean isWide = ProjectedQuasiNewton.isWide(a.order(), start.columns()) && a.order() <= MOST_PRICED_ROWS;
        if (isWide && tiled == null) {
            tiled = PartialMatrix.tiled(a.working().toDense());
        }
        SymmetricDescent descent =
                new ProjectedQuasiNewton(isWide ? Objects.requireNonNull(tiled) : target, start, algebra);
        long first = report.iteration();
        double norm = target.squaredNorm();
        double[] earlier = {Double.POSITIVE_INFINITY};
        BooleanSupplier isOver = () -> {
            long steps = report.iteration() - first;
            double error = descent.squaredError();
            boolean isSlow = steps % WINDOW == 0
                    && earlier[0] - error < leastClosing * Math.min(error - aim, Goal.stake(error, norm));
            earlier[0] = steps % WINDOW == 0 ? error : earlier[0];
            return isSlow || stopped.getAsBoolean();
        };
        return Fit.of(descent, norm, new Goal(Math.sqrt(aim / norm), 0, (int) first + MOST_ITERATIONS), report, isOver);
    }
}
