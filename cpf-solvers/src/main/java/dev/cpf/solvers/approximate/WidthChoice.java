package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.CandidateWidth;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.pipeline.Run;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the number of columns by the error on held-out pairs. It takes the least width whose error is within one standard
 * error of the lowest, which is the usual rule of cross-validation.
 */
final class WidthChoice {
    /** A range of up to this many widths is tried whole. Otherwise, steps grow past {@link #EVERY_UP_TO} widths. */
    private static final int SHORT_RANGE = 32;

    private static final int EVERY_UP_TO = 16;
    private static final double GROWTH = 1.25;

    /** Where {@code auto} ends at the latest. Wider factors are no longer clusters that a person reads. */
    private static final int MOST_BY_DEFAULT = 100;

    /** {@code auto} ends after this many widths in a row that gain under {@link #SMALL_GAIN} of what is at stake. */
    private static final int PATIENCE = 4;

    private static final double SMALL_GAIN = 0.01;

    /** A held-out error below this is a perfect prediction, as far as rough fits can tell. */
    private static final double PERFECT = 1e-3;

    /** If the error still falls at the last width, a width is nearly as good if it misses this share of the whole fall. */
    private static final double NEARLY = 0.02;

    private final Similarity a;
    private final ApproximationProblem problem;
    private final long seed;
    private final Lanes lanes;
    private final WidthTrials trials;
    private final TreeMap<Integer, WidthTrials.Score> scores = new TreeMap<>();
    private boolean wasCut;

    WidthChoice(Similarity a, ApproximationProblem problem, long seed, Lanes lanes) {
        this.a = a;
        this.problem = problem;
        this.seed = seed;
        this.lanes = lanes;
        trials = new WidthTrials(a, seed, lanes);
    }

    List<CandidateWidth> candidates() {
        return scores.values().stream().map(WidthTrials.Score::summary).toList();
    }

    long iterations() {
        return trials.iterations();
    }

    /** Returns a rough fit of the chosen width, and adds any doubt about the choice to the warnings. */
    DenseMatrix run(List<String> warnings) {
        climb();
        if (scores.isEmpty()) {
            warnings.add("the time ran out before any number of columns was judged, so the least was taken");
            return Factors.random(a.target(), problem.columns(), Run.random(seed, -1), lanes.algebra());
        }
        while (!wasCut && (closeGap(scores.lowerKey(chosen().columns())) || closeGap(chosen().columns()))) {
            // Each new width may move the choice.
        }
        WidthTrials.Score chosen = chosen();
        if (wasCut) {
            warnings.add("the time ran out while the columns were chosen, with " + scores.lastKey()
                    + " the most that were tried");
        }
        doubt(chosen).ifPresent(doubt -> warnings.add("there is no clear choice of the columns: " + doubt));
        return chosen.factor();
    }

    private void climb() {
        boolean isAuto = problem.mostColumns().isEmpty();
        int least = problem.columns();
        int most = problem.mostColumns().orElseGet(this::mostDetermined);
        double record = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int columns = least; tryOut(columns) && columns < most; ) {
            double loss = scores.lastEntry().getValue().loss();
            idle = loss < record - SMALL_GAIN * Goal.stake(loss, 1) ? 0 : idle + 1;
            record = idle == 0 ? loss : record;
            if (isAuto && (idle == PATIENCE || (idle > 0 && record < PERFECT * PERFECT) || loss < PERFECT * PERFECT)) {
                return;
            }
            boolean triesAll = columns - least + 1 < EVERY_UP_TO || (!isAuto && most - least < SHORT_RANGE);
            columns = triesAll ? columns + 1 : Math.min(most, (int) (columns * GROWTH));
        }
    }

    /** Beyond this width, B has more entries than there are known pairs. */
    private int mostDetermined() {
        double known = IntStream.range(0, a.order()).map(a::known).average().orElseThrow();
        return (int) Math.max(Math.min(2, a.order()), Math.min(MOST_BY_DEFAULT, known / 2));
    }

    private boolean tryOut(int columns) {
        Map.Entry<Integer, WidthTrials.Score> narrower = scores.lowerEntry(columns);
        Optional<WidthTrials.Score> score = lanes.stopped().getAsBoolean()
                ? Optional.empty()
                : trials.score(columns, narrower == null ? null : narrower.getValue());
        score.ifPresent(found -> scores.put(columns, found));
        wasCut = score.isEmpty();
        return !wasCut;
    }

    /** Tries the middle between a width and the next one that was tried. False if there is none. */
    private boolean closeGap(@Nullable Integer low) {
        Integer high = low == null ? null : scores.higherKey(low);
        return low != null && high != null && high - low > 1 && tryOut((low + high) / 2);
    }

    private WidthTrials.Score lowest() {
        return Collections.min(
                scores.values(), Comparator.comparingDouble(score -> Math.max(score.loss(), PERFECT * PERFECT)));
    }

    /** A perfect prediction ends the fall only if it came in one step. A smooth kernel merely gets there. */
    private boolean isStillFalling() {
        WidthTrials.Score lowest = lowest();
        Map.Entry<Integer, WidthTrials.Score> before = scores.lowerEntry(lowest.columns());
        if (before == null) {
            return false;
        }
        return lowest.loss() < PERFECT * PERFECT
                ? before.getValue().loss() < 25 * lowest.loss()
                : lowest.columns() == scores.lastKey();
    }

    private WidthTrials.Score chosen() {
        WidthTrials.Score lowest = lowest();
        double fall = isStillFalling()
                ? scores.firstEntry().getValue().summary().heldOutError()
                        - lowest.summary().heldOutError()
                : 0;
        return scores.values().stream()
                .filter(score -> !isWorse(score, lowest, 1)
                        || score.summary().heldOutError() <= lowest.summary().heldOutError() + NEARLY * fall)
                .findFirst()
                .orElse(lowest);
    }

    /** Whether one width lost to another by more than so many standard errors. Both were fitted to the same folds. */
    private static boolean isWorse(WidthTrials.Score one, WidthTrials.Score other, double standardErrors) {
        int folds = one.losses().size();
        double excess = one.loss() - other.loss();
        double squares = 0;
        for (int fold = 0; fold < folds; fold++) {
            double deviation = one.losses().get(fold) - other.losses().get(fold) - excess;
            squares += deviation * deviation;
        }
        // Rough fits of the same quality differ by about their least gain.
        return excess
                > standardErrors * Math.sqrt(squares / (folds - 1) / folds)
                        + 2 * Search.ROUGH_GAIN * Goal.stake(other.loss(), 1);
    }

    private Optional<String> doubt(WidthTrials.Score chosen) {
        WidthTrials.Score lowest = lowest();
        Map.Entry<Integer, WidthTrials.Score> before = scores.lowerEntry(chosen.columns());
        String taken = chosen.columns() + " is the least that is nearly as good";
        if (Double.isNaN(lowest.loss())) {
            return Optional.of("A has too few pairs that are not zero to hold any out, so the least was taken");
        } else if (lowest.loss() >= 1) {
            return Optional.of("none predicts the held-out pairs better than zeros do");
        } else if (isStillFalling()) {
            return Optional.of("the held-out error still falls at " + lowest.columns()
                    + (chosen.columns() < lowest.columns() ? ", and " + taken : ", the most that were tried"));
        } else if (chosen.columns() != lowest.columns()) {
            return Optional.of("the held-out error is lowest at " + lowest.columns() + ", and " + taken);
        } else if (before != null && !isWorse(before.getValue(), chosen, 2)) {
            return Optional.of(before.getKey() + " predict the held-out pairs nearly as well as " + chosen.columns());
        } else if (before == null && chosen.columns() > 1 && scores.size() > 1) {
            return Optional.of("the held-out error is lowest at the start of the range, so fewer may do");
        }
        return Optional.empty();
    }
}
