package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.random.RandomGenerator;

/**
 * One search that keeps {@code B >= 0} and fits A. What it returns is in the scale of A, is the best that it found, and is
 * still to be measured. It spends the given budget, and renews it for as long as the error keeps falling.
 */
public final class DirectFit {
    /** The first width for each unit of rank. With 2, descents often stall; 4 is a fifth slower. */
    private static final double FIRST_WIDTH = 3;

    /** A tall matrix has few columns to spare: they must all lie in its range. */
    private static final double FIRST_TALL_WIDTH = 1.5;

    /** The descent under way when this share of the work is spent is still finished, which makes up the rest. */
    private static final double NARROWING_SHARE = 0.6;

    /** About five seconds. A factor that took longer to find has thousands of columns, and merging leaves thousands. */
    private static final double MAX_NARROWING = 1e11;

    /** A failed search ends with this many legs on the plain error, which the weights would leave larger. */
    private static final int PLAIN_LEGS = 3;

    private static final int MAX_REFIT_LEGS = 50;

    /**
     * What a search may use.
     *
     * @param prices whether new columns are those that the residual asks for, or random ones
     * @param newton whether it takes Newton's steps
     * @param exchanges whether it exchanges columns at a fixed width
     * @param narrows whether it merges columns of an exact factor, which would do as it is
     */
    public record Settings(double tolerance, boolean prices, boolean newton, boolean exchanges, boolean narrows) {
        public static Settings all(double tolerance) {
            return new Settings(tolerance, true, true, true, true);
        }
    }

    private final Subject subject;
    private final Budget budget;
    private final double patience;
    private final Moves moves;
    private final Narrowing narrowing;

    public DirectFit(Subject subject, Settings settings, LinearAlgebra algebra, RandomGenerator random, Budget budget) {
        this.subject = subject;
        this.budget = budget;
        patience = budget.left();
        moves = new Moves(subject, settings, algebra, random, budget);
        narrowing = new Narrowing(moves);
    }

    /** A factor of any width. An exact one is narrowed, to {@code floor} at most, for as long as it took to find. */
    public SparseMatrix anyWidth(int floor) {
        if (subject.isTiny()) {
            // It costs a fraction of a search, and most tiny matrices have a factor that narrow.
            Trial narrow = moves.fresh(floor, floor);
            if (moves.isExact(narrow)) {
                return finished(narrow);
            }
        }
        Trial trial = new WidthSearch(moves, moves.fresh(firstWidth(), subject.maxWidth()), patience).find();
        if (moves.isExact(trial) && moves.settings.narrows()) {
            budget.renew(Math.min(MAX_NARROWING, Math.max(NARROWING_SHARE * budget.spent(), patience / 20)));
            trial = narrowing.whileExact(trial, floor);
        }
        return finished(trial);
    }

    /**
     * A factor of at most {@code count} columns.
     *
     * @param fillsCount whether to start with all of them, which makes the factors of different searches differ most
     */
    public SparseMatrix within(int count, boolean fillsCount) {
        Trial best = moves.fresh(Math.min(count, fillsCount ? subject.maxWidth() : firstWidth()), count);
        if (moves.isOpen(best)) {
            Trial start = count < firstWidth() ? moves.fresh(firstWidth(), subject.maxWidth()) : best;
            Trial wide = new WidthSearch(moves, start, patience).find();
            budget.renew(Math.max(budget.spent(), patience));
            wide = moves.isExact(wide) ? narrowing.whileExact(wide, count) : wide;
            if (wide.width() <= count || !budget.isStopped()) {
                // Where no width gave an exact factor, a fresh search is the better use of the work.
                budget.renew(moves.isExact(wide) ? Math.max(budget.left(), patience) : patience / 4);
                best = narrowing.exchanged(best.orBetter(narrowing.forced(wide, count, subject.rank)), count);
            }
        }
        return finished(best);
    }

    /** From an exact factor, the narrowest that merging reaches, down to {@code floor} columns. */
    public SparseMatrix narrowed(DenseMatrix exact, int floor) {
        return finished(narrowing.whileExact(trialOf(exact), floor));
    }

    /** The same, but if merging alone does not reach {@code count} columns, the rest of the work goes to that. */
    public SparseMatrix narrowed(DenseMatrix exact, int count, int floor) {
        Trial trial = narrowing.whileExact(trialOf(exact), floor);
        if (trial.width() > count) {
            budget.renew(patience);
            trial = narrowing.exchanged(narrowing.forced(trial, count, floor), count);
        }
        return finished(trial);
    }

    /** A nearly exact factor at full precision. Columns that vanish or merge are left out. */
    public SparseMatrix polished(DenseMatrix factor) {
        return scaled(new Polish(moves).finish(trialOf(factor)));
    }

    /** Lowers |A - B B'| for the scaled A, until that stops paying or the work is spent. */
    public SparseMatrix refitted(DenseMatrix factor) {
        return scaled(plain(trialOf(factor), MAX_REFIT_LEGS));
    }

    private int firstWidth() {
        return Math.min(subject.maxWidth(), (int)
                Math.ceil((subject.usesEntries() ? FIRST_WIDTH : FIRST_TALL_WIDTH) * subject.rank));
    }

    private Trial trialOf(DenseMatrix factor) {
        return moves.descents.leg(Support.unscaled(factor, subject.lengths), 0, 1, 0, 0);
    }

    private SparseMatrix finished(Trial trial) {
        budget.renew(Math.max(budget.spent() / 4, patience / 10));
        return scaled(
                trial.error < Descents.NEAR / 1000 || moves.isExact(trial)
                        ? new Polish(moves).finish(trial)
                        : plain(trial, PLAIN_LEGS));
    }

    private Trial plain(Trial start, int legs) {
        Trial trial = start;
        double last = Double.POSITIVE_INFINITY;
        for (int k = 0; k < legs && trial.error < 0.999 * last && !budget.isSpent(); k++) {
            last = trial.error;
            trial = trial.orBetter(moves.descents.leg(trial.columns, last, 0, 2 * Descents.LEG, 0));
        }
        return trial;
    }

    private SparseMatrix scaled(Trial trial) {
        return Support.of(trial.columns).scaled(subject.lengths);
    }
}
