package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.approximate.Nearest;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.pipeline.Clock;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.proof.internal.against.WitnessBound;
import dev.cpf.solvers.auto.AutoFactorizer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One search for the nearest completely positive matrix: the bound, the fit, and what is tried when they do not meet. */
final class NearestRun {
    /** The share of the time limit by which the bound must be ready. */
    private static final double BOUND_SHARE = 0.4;

    /** Unless a gap is asked for, the search aims at the first or less, and calls the second a success. */
    private static final double AIMED_GAP = 2e-3;

    private static final double ACCEPTED_GAP = 0.01;

    /** A relative error at which A counts as completely positive, as it does for an exact factor. */
    private static final double EXACT = 1e-12;

    /** Below this relative error with no bound, A may well be completely positive, and the exact solver gets a turn. */
    private static final double NEARLY_EXACT = 0.02;

    private static final Duration EXACT_SOLVER_TIME = Duration.ofSeconds(5);

    /** The fit has stalled after this many rounds in a row that lower the error by under a quarter of the gap. */
    private static final int PATIENCE = 2;

    /** A small matrix can afford up to this many. */
    private static final int MOST_PATIENCE = 6;

    /** A fit with no bound to meet stalls sooner, since it can creep toward zero for ever. */
    private static final double LEAST_GAIN_WITHOUT_BOUND = 0.05;

    /** The share by which merging may raise an error that has not met the gap, however small that is. */
    private static final double LEAST_SLACK = 1e-4;

    /** A witness on a few rows can improve a bound only up to about this order, unless that is far below the error. */
    private static final int WITNESS_ORDER = 16;

    private final Similarity a;
    private final double gap;
    private final double acceptedGap;
    private final RunOptions options;
    private final LinearAlgebra algebra;
    private final Clock clock;
    private final double norm;
    private final Pursuit pursuit;
    private double bound;

    NearestRun(Similarity a, OptionalDouble askedGap, RunOptions options, LinearAlgebra algebra, Clock clock) {
        this.a = a;
        gap = askedGap.orElse(AIMED_GAP * Pursuit.haste(a.order()));
        acceptedGap = askedGap.orElse(ACCEPTED_GAP);
        this.options = options;
        this.algebra = algebra;
        this.clock = clock;
        norm = Math.sqrt(a.target().squaredNorm());
        pursuit = new Pursuit(a, options, algebra, this::isOver);
    }

    private boolean isOver() {
        return clock.isPast(1);
    }

    private double error() {
        return Math.sqrt(pursuit.squaredError());
    }

    /** The squared error at this share of the gap above the bound. */
    private double aim(double share) {
        return Math.pow(Math.max((1 + share * gap) * bound, share * EXACT * norm), 2);
    }

    Nearest run(List<String> warnings) {
        if (norm == 0) {
            return measure(pursuit.factor(), warnings);
        }
        // A few columns come first, so that a run that is cut short in the bound has something to show.
        pursuit.widen(aim(0.25));
        DistanceBound first = DistanceBound.of(a.working(), gap / 50, algebra, () -> clock.isPast(BOUND_SHARE));
        bound = first.value();
        fit();
        if (pursuit.squaredError() > aim(1) && (a.order() <= WITNESS_ORDER || bound < error() / 2) && !isOver()) {
            bound = Math.max(
                    bound, WitnessBound.of(a.working(), worstRows(), options.seed(), options.kernel(), this::isOver));
        }
        // The rest of the gap is left for dropping columns.
        double enough = error() / (1 + 0.8 * acceptedGap);
        if (bound > 0 && bound < enough && HornBound.suits(a.order(), first.root()) && !isOver()) {
            RandomGenerator random = Run.random(options.seed(), 2);
            bound = new HornBound(a.working().toDense(), first.root(), random, algebra)
                    .raise(bound, enough, this::isOver);
        }
        if (bound == 0 && pursuit.squaredError() > aim(1) && error() < NEARLY_EXACT * norm && !isOver()) {
            Optional<DenseMatrix> exact = factorExactly();
            if (exact.isPresent()) {
                return measure(exact.get(), warnings);
            }
        }
        double allowed = Math.max(Math.pow((1 + Math.max(gap / 4, LEAST_SLACK)) * error(), 2), aim(0.5));
        double met = pursuit.squaredError() <= aim(1) ? aim(0.99) : aim(0.99 * acceptedGap / gap);
        pursuit.narrow(pursuit.squaredError() <= met ? Math.min(allowed, met) : allowed);
        return measure(pursuit.factor(), warnings);
    }

    /** Aims at a part of the gap, which leaves the rest for dropping columns. */
    private void fit() {
        double leastGain = bound > 0 ? Math.min(gap / 4, 1e-3) : LEAST_GAIN_WITHOUT_BOUND;
        double record = pursuit.squaredError();
        int patience = (int) Math.min(MOST_PATIENCE, PATIENCE / Pursuit.haste(a.order()));
        for (int idle = 0; idle < patience && pursuit.squaredError() > aim(0.5) && !isOver(); ) {
            pursuit.widen(aim(0.25));
            idle = record - pursuit.squaredError() > 2 * leastGain * Goal.stake(record, norm * norm) ? 0 : idle + 1;
            record = idle == 0 ? pursuit.squaredError() : record;
            options.listener().improved(error() / norm, pursuit.factor().columns());
        }
    }

    /** The rows by falling length of the residual, as random combinations of its columns show it. */
    private int[] worstRows() {
        DenseMatrix probes = DenseMatrix.zeros(a.order(), 32);
        RandomGenerator random = Run.random(options.seed(), 1);
        Arrays.setAll(probes.data(), at -> random.nextGaussian());
        DenseMatrix image = a.target().residualTimes(atLeastOneColumn(pursuit.factor()), probes, algebra);
        return Vectors.ranking(IntStream.range(0, a.order())
                .mapToDouble(i -> Rows.length(image, i))
                .toArray());
    }

    private Optional<DenseMatrix> factorExactly() {
        Factorization result = AutoFactorizer.builder()
                .build()
                .factor(
                        FactorProblem.of(a.working()),
                        options.withTimeLimit(EXACT_SOLVER_TIME)
                                .withListener(RunListener.NONE)
                                .withCancellation(() -> clock.isPast(0.9)));
        return result.status() == FactorStatus.FACTORED ? Optional.of(result.factor()) : Optional.empty();
    }

    private static DenseMatrix atLeastOneColumn(DenseMatrix factor) {
        return Rows.resized(factor, Math.max(1, factor.columns()));
    }

    private Nearest measure(DenseMatrix found, List<String> warnings) {
        DenseMatrix factor = Tidying.sortColumns(atLeastOneColumn(found));
        double error = norm == 0 ? 0 : Math.sqrt(a.target().squaredError(factor, algebra)) / norm;
        double lowerBound = norm == 0 ? 0 : bound / norm;
        ApproximationOutcome outcome = ApproximationOutcome.WITHIN_TOLERANCE;
        if (error > Math.max((1 + acceptedGap) * lowerBound, EXACT)) {
            outcome = isOver() ? ApproximationOutcome.OUT_OF_TIME : ApproximationOutcome.STALLED;
            if (isOver()) {
                warnings.add(Warnings.CUT_SHORT);
            } else if (pursuit.isCramped()) {
                warnings.add(
                        "B has about as many columns as memory allows at this order, and a wider one may be much nearer");
            } else {
                warnings.add(
                        "no further column was found that lowers the error, but the lower bound does not prove that none exists. The true distance lies between the two");
            }
        }
        if (Distances.looksLike(a.matrix(), Mask.NONE)) {
            warnings.add("A looks like distances, and no completely positive matrix is near to those");
        }
        options.listener().improved(error, factor.columns());
        algebra.kernels().combine(a.unit(), factor.data(), 0, factor.data(), factor.data());
        return new Nearest(
                a.matrix(),
                factor,
                error,
                lowerBound,
                outcome,
                pursuit.report().iteration(),
                clock.elapsed(),
                algebra.kernels().kind(),
                warnings);
    }
}
