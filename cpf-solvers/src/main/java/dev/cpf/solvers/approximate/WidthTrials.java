package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.CandidateWidth;
import dev.cpf.core.internal.fit.Fit;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Fits one width after another: to all known entries from several starts, and to folds with some pairs held out. */
final class WidthTrials {
    /** A fold holds out the pairs inside each of this many groups, which is a fifth of all pairs. */
    private static final int GROUPS = 5;

    /** Up to this many multiply-adds an iteration at 10 columns, a problem gets more folds and starts. Larger ones have less chance in their errors. */
    private static final double SMALL_WORK = 5e6;

    /** These fits end at an error well below any that tells two widths apart. */
    private static final Goal ROUGH = new Goal(1e-5, Search.ROUGH_GAIN, Search.ROUGH_ITERATIONS);

    /** The random streams of this work come after those of a search. */
    private static final int FIRST_STREAM = 1 << 30;

    private final FitTarget whole;
    private final long seed;
    private final Lanes lanes;
    private final boolean isSmall;
    private final int starts;
    private final List<FitTarget> folds = new ArrayList<>();
    private final double heldOutNorm;
    private long iterations;

    /**
     * What one width gave.
     *
     * @param factor the best fit to all known entries
     * @param foldFactors the best fit to each fold
     * @param losses each fold's squared error on its held-out pairs, over the mean squared norm of those
     */
    record Score(CandidateWidth summary, DenseMatrix factor, List<DenseMatrix> foldFactors, List<Double> losses) {
        int columns() {
            return summary.columns();
        }

        double loss() {
            return summary.heldOutError() * summary.heldOutError();
        }
    }

    private record Entry(DenseMatrix factor, double squaredError, double heldOutError, long iterations) {}

    WidthTrials(Similarity a, long seed, Lanes lanes) {
        this.seed = seed;
        this.lanes = lanes;
        whole = a.target();
        isSmall = Search.work(whole, 10) <= SMALL_WORK;
        starts = isSmall ? 3 : 2;
        RandomGenerator random = Run.random(seed, FIRST_STREAM);
        int groups = Math.min(GROUPS, (a.order() + 1) / 2);
        double sum = 0;
        for (int fold = 0; fold < (isSmall ? 5 : 2) && !lanes.stopped().getAsBoolean(); fold++) {
            folds.add(PartialMatrix.of(a.working(), a.mask().holdingOut(a.order(), groups, random)));
            sum += whole.squaredNorm() - folds.get(fold).squaredNorm();
        }
        heldOutNorm = sum > 1e-12 * whole.squaredNorm() ? sum / folds.size() : Double.NaN;
    }

    long iterations() {
        return iterations;
    }

    /** Tries a width. Nothing comes of it if the time ran out, since an unfinished fit would misjudge it. */
    Optional<Score> score(int columns, @Nullable Score narrower) {
        List<Entry> entries = new ArrayList<>();
        Lanes.Body<Entry> body = (number, workers, ended) -> {
            RandomGenerator random = Run.random(seed, FIRST_STREAM + 16 * columns + number);
            if (number < folds.size()) {
                DenseMatrix earlier = narrower == null || narrower.foldFactors().isEmpty()
                        ? null
                        : narrower.foldFactors().get(number);
                return fitFold(folds.get(number), columns, earlier, random, workers, ended);
            }
            int start = number - folds.size();
            return fit(
                    whole,
                    start == 0
                            ? SpectralStart.of(whole, columns, random, workers, ended)
                            : Search.randomStart(whole, columns, start + 1, random, workers),
                    workers,
                    ended);
        };
        try {
            lanes.race(
                    folds.size() + starts,
                    (long) whole.order() * columns,
                    (number, workers, ended) -> body.run(number, workers.until(ended), ended),
                    entry -> !entries.add(entry));
        } catch (Stopped e) {
            return Optional.empty();
        }
        entries.forEach(entry -> iterations += entry.iterations());
        return lanes.stopped().getAsBoolean()
                ? Optional.empty()
                : Optional.of(summarize(
                        columns, entries.subList(0, folds.size()), entries.subList(folds.size(), entries.size())));
    }

    /** A poor local minimum would pass for a poor width, so a small problem also goes on from its narrower fit. */
    private Entry fitFold(
            FitTarget fold,
            int columns,
            @Nullable DenseMatrix narrower,
            RandomGenerator random,
            LinearAlgebra algebra,
            BooleanSupplier ended) {
        Entry best = new Entry(DenseMatrix.zeros(fold.order(), columns), 0, 0, 0);
        if (fold.squaredNorm() > 0) {
            best = fit(fold, SpectralStart.of(fold, columns, random, algebra, ended), algebra, ended);
        }
        long spent = best.iterations();
        if (narrower != null && fold.squaredNorm() > 0) {
            Entry other = fit(
                    fold,
                    ColumnExchange.widen(fold, narrower, columns - narrower.columns(), random, algebra),
                    algebra,
                    ended);
            spent += other.iterations();
            best = other.squaredError() < best.squaredError() ? other : best;
        }
        double heldOut = whole.squaredError(best.factor(), algebra) - best.squaredError();
        return new Entry(best.factor(), best.squaredError(), Math.max(0, heldOut), spent);
    }

    private static Entry fit(FitTarget target, DenseMatrix start, LinearAlgebra algebra, BooleanSupplier ended) {
        Fit fit = Fit.descend(target, start, ROUGH, algebra, ended);
        return new Entry(start, fit.squaredError(), 0, fit.iterations());
    }

    private Score summarize(int columns, List<Entry> ofFolds, List<Entry> ofStarts) {
        Entry best = Collections.min(ofStarts, Comparator.comparingDouble(Entry::squaredError));
        double likeness = 0;
        for (int one = 0; one < starts; one++) {
            for (int other = 0; other < one; other++) {
                likeness +=
                        likeness(ofStarts.get(one).factor(), ofStarts.get(other).factor(), lanes.algebra());
            }
        }
        List<Double> losses = ofFolds.stream()
                .map(entry -> entry.heldOutError() / heldOutNorm)
                .toList();
        CandidateWidth summary = new CandidateWidth(
                columns,
                Math.sqrt(Math.min(1, best.squaredError() / whole.squaredNorm())),
                Math.sqrt(losses.stream().mapToDouble(loss -> loss).average().orElse(Double.NaN)),
                likeness / (starts * (starts - 1) / 2.0));
        return new Score(
                summary,
                best.factor(),
                isSmall ? ofFolds.stream().map(Entry::factor).toList() : List.of(),
                losses);
    }

    /** The mean cosine between the columns of two factors, which are paired greedily. */
    static double likeness(DenseMatrix one, DenseMatrix other, LinearAlgebra algebra) {
        int width = one.columns();
        double[] cosines = algebra.multiplyByTranspose(
                        Rows.normalized(one.transpose()), Rows.normalized(other.transpose()))
                .data();
        double sum = 0;
        for (int paired = 0; paired < width; paired++) {
            int best = 0;
            for (int at = 1; at < cosines.length; at++) {
                best = cosines[at] > cosines[best] ? at : best;
            }
            sum += Math.min(1, cosines[best]);
            for (int j = 0; j < width; j++) {
                cosines[best / width * width + j] = -1;
                cosines[j * width + best % width] = -1;
            }
        }
        return sum / width;
    }
}
