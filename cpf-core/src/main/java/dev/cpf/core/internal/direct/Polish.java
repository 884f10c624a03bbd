package dev.cpf.core.internal.direct;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes a nearly exact factor to full precision. At a degenerate solution the error is a high power of the distance to it,
 * and even Newton's steps stall. A guess at where they are heading then helps: tiny entries and differences between columns
 * are really zero. A guess is kept if a descent from it ends lower.
 */
final class Polish {
    static final double FULL_PRECISION = 4e-15;

    /** The sizes below which entries and differences are guessed to be zero, each tried once the error is its square. */
    private static final double[] THRESHOLDS = {3e-5, 2e-3, 5e-2};

    /** The share of the error that a few of Newton's steps must remove. */
    private static final double PATIENT = 0.3;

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
        for (double last = Double.POSITIVE_INFINITY; isUnfinished(trial, FULL_PRECISION) && trial.error < 0.6 * last; ) {
            last = trial.error;
            trial = trial.orBetter(descents.leg(trial.columns, last, 1, 2 * Descents.LEG, FULL_PRECISION / 4));
        }
        if (isUnfinished(trial, FULL_PRECISION) && 4 * descents.newtonWork(trial) < moves.budget.left()) {
            trial = guessed(
                    trial.orBetter(descents.newton(trial.columns, Trial.ROUNDING, PATIENT, true)), FULL_PRECISION);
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
