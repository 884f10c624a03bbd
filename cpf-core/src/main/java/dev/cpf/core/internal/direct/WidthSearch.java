package dev.cpf.core.internal.direct;

/**
 * Looks for an exact factor of any width, by turns adding and merging columns. The two cure different stalls. With too few
 * columns a descent ends in a local minimum. With too many at the boundary of the cone, columns split, the error is the
 * square of their spread, and the descent crawls.
 */
final class WidthSearch {
    /** Each widening adds this share of the columns, and twice as many while the error is above {@link #FAR}. */
    private static final double GROWTH = 0.3;

    /** Small matrices on the boundary of the cone need this many at once, or the new ones only die out again. */
    private static final int LEAST_GROWTH = 15;

    /** Descents that crawl are below this error; above it they lack columns. */
    private static final double FAR = 2e-3;

    /** Widening goes on for as long as it leaves no more than this share of the error, near and far. */
    private static final double PAYS = 0.5;

    private static final double PAYS_FAR = 0.9;

    /** The first merge takes this share of the columns, and a merge that fails is tried again with a third as many. */
    private static final double FIRST_CUT = 0.25;

    private static final int FAILED_CUTS = 3;

    /** A merge may raise the error by this factor. With more, the search sinks to widths that cannot fit. */
    private static final double FREE_RISE = 1.15;

    /** On the way down to an isolated factor the error first rises, by up to this factor. */
    private static final double PLUNGE_RISE = 30;

    /** The search goes on from the narrowest point of a plunge whose error rose by less than this factor. */
    private static final double RESUME_RISE = 5;

    /** A tiny matrix stalls for want of columns, so there the next plunge waits until the error falls by this factor. */
    private static final double PLUNGE_GAIN = 4;

    /** See {@link Merging#down}. */
    private static final double MAX_NOISE = 4;

    private final Moves moves;
    private final double patience;
    private Trial best;
    private double milestone;
    private int plunges;

    /** It goes on for {@code patience} work after each time that the error has halved. */
    WidthSearch(Moves moves, Trial start, double patience) {
        this.moves = moves;
        this.patience = patience;
        best = start;
        milestone = start.error;
    }

    Trial find() {
        Trial trial = best;
        double lastPlunge = Double.POSITIVE_INFINITY;
        double lastPolished = Double.POSITIVE_INFINITY;
        for (int refusals = 0, wait = 0; moves.isOpen(best); ) {
            double before = trial.error;
            double growth = before > FAR ? 2 * GROWTH : GROWTH;
            int room = moves.subject.maxWidth() - trial.width();
            trial = noted(moves.descents.settle(
                    moves.widened(trial, Math.max(1, Math.min(room, LEAST_GROWTH + (int) (growth * trial.width())))),
                    before));
            if (trial.error < (trial.error > FAR ? PAYS_FAR : PAYS) * before || wait-- > 0) {
                continue;
            }
            Trial narrower = mergeWhileFree(trial);
            // Where no merge is free the factor is short of columns, so it is widened more often before the next try.
            refusals = narrower.width() == trial.width() ? refusals + 1 : 0;
            wait = Math.min(2, refusals);
            trial = narrower;
            if (moves.isOpen(best)
                    && trial.error < Math.min(Descents.NEAR / 10, lastPolished / 2)
                    && trial.error > PAYS * before) {
                trial = noted(new Polish(moves).finish(trial));
                lastPolished = trial.error;
            }
            if (trial.error > PAYS * before
                    && trial.error < Math.min(FAR, lastPlunge / (moves.subject.isTiny() ? PLUNGE_GAIN : 1))) {
                lastPlunge = trial.error;
                trial = plunge(trial, moves.subject.rank);
            }
        }
        return best;
    }

    /** Once a plunge has failed, chance has a say in the merges, or the same ones would fail again. */
    private double noise() {
        return plunges == 0 ? 0 : MAX_NOISE * moves.random.nextDouble();
    }

    private Trial noted(Trial trial) {
        best = best.orBetter(trial);
        if (best.error < milestone / 2) {
            milestone = best.error;
            moves.budget.renew(Math.max(patience, moves.budget.left()));
        }
        return trial;
    }

    private Trial mergeWhileFree(Trial start) {
        Trial trial = start;
        double level = start.error;
        int cut = 1 + (int) (FIRST_CUT * trial.width());
        for (int failures = 0; moves.isOpen(best) && trial.width() > moves.subject.rank && cut > 0; ) {
            int count = Math.max(moves.subject.rank, trial.width() - cut);
            Trial next = noted(moves.descents.settle(moves.merged(trial.columns, count, noise()), trial.error));
            if (next.error < FREE_RISE * level) {
                cut = Math.max(1, (int) Math.round((double) cut * next.width() / trial.width()));
                level = Math.min(level, next.error);
                trial = next;
            } else if (trial.width() == start.width() || ++failures == FAILED_CUTS) {
                break;
            } else {
                cut = (trial.width() - count) / 3;
            }
        }
        return trial;
    }

    /**
     * Merges in small steps through rising errors, because the error drops again at the width of an isolated factor.
     *
     * @return the point to go on from
     */
    private Trial plunge(Trial start, int floor) {
        Trial trial = start;
        Trial resume = start;
        while (moves.isOpen(best) && trial.width() > floor && trial.error < PLUNGE_RISE * start.error) {
            trial = noted(moves.descents.settle(
                    moves.merged(trial.columns, Narrowing.nextWidth(trial, floor, moves), noise()), trial.error));
            resume = trial.error < RESUME_RISE * Math.min(start.error, resume.error) ? trial : resume;
        }
        plunges++;
        return plunges % 2 == 0 ? trial : resume;
    }
}
