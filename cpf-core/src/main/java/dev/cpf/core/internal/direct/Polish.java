package dev.cpf.core.internal.direct;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes a nearly exact factor to full precision. At a degenerate solution the error is a high power of the distance to it,
 * and even Newton's steps stall. A guess at where they are heading then helps: tiny entries and differences between columns
 * are really zero. A guess is kept if a descent from it ends lower.
 */
final class Polish {
    /** A few units of rounding, which is what forming B B' leaves. */
    static final double FULL_PRECISION = 4e-15;

    /** The sizes below which entries and differences are guessed to be zero, each tried once the error is its square. */
    private static final double[] THRESHOLDS = {3e-5, 2e-3, 5e-2};

    /** The share of the error that a few of Newton's steps must remove. */
    private static final double PATIENT = 0.3;

    private static final double BRISK = 0.6;

    /** Newton's descent begins only if the budget has room for this many steps. */
    private static final int STEPS = 4;

    /** A leap goes this share of the way to where the path seems to end, and a third as far after each that fails. */
    private static final double FIRST_REACH = 0.7;

    private static final double LAST_REACH = 0.05;
    private static final double MAX_LEAP = 1e4;

    private final Moves moves;
    private final Descents descents;

    Polish(Moves moves) {
        this.moves = moves;
        descents = moves.descents;
    }

    /** Within a search, guesses are made only where they cost little. */
    Trial ifDegenerate(Trial trial) {
        return trial.error < Descents.NEAR / 10 && descents.isNewtonCheap(trial)
                ? guessed(trial, descents.goal)
                : trial;
    }

    Trial finish(Trial start) {
        Trial trial = start;
        for (double last = Double.POSITIVE_INFINITY;
                isUnfinished(trial, FULL_PRECISION) && trial.error < 0.6 * last; ) {
            last = trial.error;
            trial = trial.orBetter(descents.leg(trial.columns, last, 1, 2 * Descents.LEG, FULL_PRECISION / 4));
        }
        if (isUnfinished(trial, FULL_PRECISION) && STEPS * descents.newtonWork(trial) < moves.budget.left()) {
            trial = guessed(
                    trial.orBetter(descents.newton(trial.columns, Trial.ROUNDING, PATIENT, true)), FULL_PRECISION);
        }
        return alongValley(trial);
    }

    /** Extrapolates the path of a stalled descent, taking the error to be the fourth power of the distance left. */
    private Trial alongValley(Trial start) {
        Trial trial = start;
        double reach = FIRST_REACH;
        while (isUnfinished(trial, FULL_PRECISION)
                && trial.error < Descents.NEAR
                && reach > LAST_REACH
                && STEPS * descents.newtonWork(trial) < moves.budget.left()) {
            Trial later = descents.newton(trial.columns, Trial.ROUNDING, BRISK, true);
            if (!(later.error < trial.error) || later.width() != trial.width()) {
                return trial.orBetter(later);
            }
            double shrinkage = Math.sqrt(Math.sqrt(later.error / trial.error));
            double leap = reach * Math.min(MAX_LEAP, shrinkage / (1 - shrinkage));
            List<Column> ahead = new ArrayList<>();
            for (int c = 0; c < later.width(); c++) {
                ahead.add(later.columns.get(c).combined(1 + leap, trial.columns.get(c), -leap));
            }
            ahead.removeIf(column -> column.size() == 0);
            trial = later.error > FULL_PRECISION
                    ? later.orBetter(descents.newton(ahead, Trial.ROUNDING, BRISK, true))
                    : later;
            reach /= trial.error < later.error ? 1 : 3;
        }
        return trial;
    }

    private boolean isUnfinished(Trial trial, double enough) {
        return trial.error > enough && !moves.budget.isSpent();
    }

    private Trial guessed(Trial start, double enough) {
        Trial trial = start;
        for (double threshold : THRESHOLDS) {
            if (isUnfinished(trial, enough) && trial.error < threshold * threshold) {
                List<Column> simpler = simplified(trial.columns, threshold);
                if (Support.of(simpler).rows.length < Support.of(trial.columns).rows.length) {
                    trial = trial.orBetter(descents.newton(simpler, enough / 10, PATIENT, false));
                }
            }
        }
        return trial;
    }

    private List<Column> simplified(List<Column> columns, double threshold) {
        List<Column> simpler = new ArrayList<>();
        for (Column column : Merging.below(columns, threshold * threshold, moves.subject.order, moves.budget)) {
            double[] values = column.values.clone();
            for (int k = 0; k < values.length; k++) {
                values[k] = values[k] < threshold ? 0 : values[k];
            }
            Column cleared = new Column(column.rows, values).withoutZeros();
            if (cleared.size() > 0) {
                simpler.add(cleared);
            }
        }
        return simpler;
    }
}
