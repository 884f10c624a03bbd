package dev.cpf.core.internal.direct;

import java.util.ArrayList;
import java.util.List;

/** Brings a factor down to fewer columns: by merging while a descent recovers, and then by exchanging columns. */
final class Narrowing {
    /** The share of the columns that one step of a forced descent in width keeps, above and below twice the rank. */
    private static final double KEPT_WIDE = 0.8;

    private static final double KEPT_NARROW = 0.92;

    /** After this many exchanges that gain under a tenth, some of the columns are drawn afresh. */
    private static final int STALE_EXCHANGES = 6;

    /** An exchange adds up to this many columns, and a twentieth of the width. */
    private static final int MAX_ADDED = 6;

    /** See {@link Merging#down}. Without it, an exchange mostly takes out the columns that it added. */
    private static final double MAX_NOISE = 8;

    /** The share of an exact factor's columns that one merge may take. */
    private static final double MAX_STRIDE = 0.3;

    /** About the error that a merge leaves after one leg, which sets the weights of that leg. */
    private static final double AFTER_MERGE = 1e-3;

    /** The firmness under which columns can pass from clique to clique. */
    private static final double SOFT = 0.1;

    /** On the way to an isolated factor the error was never seen above this. */
    private static final double HOPELESS = 5e-3;

    private final Moves moves;
    private final Polish polish;

    Narrowing(Moves moves) {
        this.moves = moves;
        polish = new Polish(moves);
    }

    static int nextWidth(Trial trial, int floor, Moves moves) {
        double kept = trial.width() > 2 * moves.subject.rank ? KEPT_WIDE : KEPT_NARROW;
        return Math.max(floor, (int) (kept * trial.width()));
    }

    /** The narrowest exact factor on the way down to {@code floor} columns, by merges that halve after each failure. */
    Trial whileExact(Trial exact, int floor) {
        Trial trial = exact;
        int stride = trial.width();
        while (trial.width() > floor && stride > 0 && !moves.budget.isSpent()) {
            stride = Math.min(stride, Math.max(1, Math.min(trial.width() - floor, (int) (MAX_STRIDE * trial.width()))));
            Trial next = settle(moves.merged(trial.columns, trial.width() - stride, 0), AFTER_MERGE);
            if (moves.isExact(next)) {
                trial = next;
            } else {
                stride /= 2;
            }
        }
        return trial;
    }

    /**
     * Merges in small steps down to {@code floor} columns, whatever the error does.
     *
     * @return the narrowest exact factor of at most {@code count} columns on the way, or else the best of that width
     */
    Trial forced(Trial start, int count, int floor) {
        Trial trial = start;
        while (trial.width() > count) {
            int width = moves.budget.isSpent() ? count : nextWidth(trial, count, moves);
            trial = settle(moves.merged(trial.columns, width, 0), Math.max(trial.error, AFTER_MERGE / 10));
        }
        Trial best = trial;
        while (trial.width() > floor && !moves.budget.isSpent() && trial.error < HOPELESS) {
            trial = settle(
                    moves.merged(trial.columns, nextWidth(trial, floor, moves), 0),
                    Math.max(trial.error, AFTER_MERGE / 10));
            best = moves.isExact(trial) ? trial : moves.isExact(best) ? best : best.orBetter(trial);
        }
        return best;
    }

    /** Moves between local minima of at most {@code count} columns: adds a few, descends briefly, and merges as many. */
    Trial exchanged(Trial start, int count) {
        Trial current = start;
        Trial best = start;
        double record = start.error;
        for (int stale = 1; moves.isOpen(best) && moves.settings.exchanges(); stale++) {
            boolean afresh = stale > STALE_EXCHANGES;
            Trial trial = exchange(current, count, afresh);
            if (afresh || trial.error < 0.9 * record) {
                stale = 0;
                record = trial.error;
            }
            // A somewhat worse minimum is taken too, or the walk could not leave a funnel.
            current = afresh || trial.error < current.error * (1 + moves.random.nextDouble()) ? trial : current;
            best = best.orBetter(trial);
        }
        return best;
    }

    private Trial exchange(Trial current, int count, boolean afresh) {
        int added = 1 + moves.random.nextInt(MAX_ADDED + count / 20);
        List<Column> wider;
        if (afresh) {
            wider = new ArrayList<>();
            for (Column column : current.columns) {
                if (moves.random.nextBoolean()) {
                    wider.add(column);
                }
            }
            wider.addAll(moves.randomColumns(count - wider.size() + added));
        } else {
            wider = moves.widened(current, count - current.width() + added);
        }
        // Soft zeros let columns pass from clique to clique, which mends a bad cover of the graph.
        double firmness = afresh || moves.random.nextBoolean() ? SOFT : 1;
        Trial wide = moves.descents.leg(wider, current.error, firmness, Descents.LEG, moves.descents.goal);
        return settle(moves.merged(wide.columns, count, MAX_NOISE * moves.random.nextDouble()), current.error);
    }

    private Trial settle(List<Column> columns, double expected) {
        return polish.ifDegenerate(moves.descents.settle(columns, expected));
    }
}
