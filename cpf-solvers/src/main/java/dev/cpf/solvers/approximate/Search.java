package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.approximate.ApproximationOutcome;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Run;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * Looks for the best basin with rough descents: first from independent starts, then from the best factor with some columns
 * exchanged. How many it tries follows from the size of the problem alone, so a seed fixes the result.
 */
final class Search {
    /** Multiply-adds an iteration, summed over the starts or the exchanges, that the defaults allow. */
    private static final double START_BUDGET = 1e8;

    private static final double EXCHANGE_BUDGET = 4e8;

    /** From this many multiply-adds an iteration, the search ends early when its first starts agree or all but fit A. */
    private static final double COSTLY = 2e6;

    /** With unknown entries there is no sketch to make further starts cheap. */
    private static final double COSTLY_IF_PARTIAL = 5e5;

    private static final int FIRST_WAVE = 4;
    private static final int MAX_STARTS = 64;
    private static final int MAX_EXCHANGES = 32;
    private static final int EXCHANGES_AT_ONCE = 2;
    private static final int FRUITLESS_ROUNDS = 8;
    private static final int WIDE_ITERATIONS = 20;
    static final int ROUGH_ITERATIONS = 300;
    static final double ROUGH_GAIN = 1e-4;
    private static final double NEAR_FIT = 1e-4;

    private final Descender descender;
    private final FitTarget a;
    private final int columns;
    private final RunOptions options;
    private final Lanes lanes;
    private final boolean isCostly;
    private final double work;
    private final boolean hasTolerance;
    private final Goal goal;
    private final Standings standings;

    Search(Descender descender, int columns, boolean hasTolerance, Goal last, RunOptions options, Lanes lanes) {
        this.descender = descender;
        this.options = options;
        this.lanes = lanes;
        a = descender.a();
        this.columns = columns;
        work = work(a, columns);
        isCostly = work >= (a instanceof PartialMatrix ? COSTLY_IF_PARTIAL : COSTLY);
        this.hasTolerance = hasTolerance;
        double enough = isCostly && !hasTolerance ? NEAR_FIT : last.error();
        goal = new Goal(enough, ROUGH_GAIN, last.iterations()).withIterations(ROUGH_ITERATIONS);
        standings = new Standings(descender);
    }

    /** About the multiply-adds of one iteration. */
    static double work(FitTarget a, int columns) {
        return (double) columns * (a.cost() + a.order() * (6.0 * columns + 100));
    }

    Standings run(DenseMatrix spectral, OptionalInt askedStarts, OptionalInt askedExchanges) {
        int starts = askedStarts.orElse(afforded(START_BUDGET, MAX_STARTS));
        int firstWave = isCostly && askedStarts.isEmpty() ? Math.min(FIRST_WAVE, starts) : starts;
        Lanes.Body<Trial> start = (number, workers, ended) -> start(spectral, number, workers, ended);
        // With a tolerance the spectral start is often the only one needed, so it does not share the threads.
        int alone = hasTolerance ? 1 : 0;
        wave(alone, start);
        wave(firstWave - alone, start);
        boolean isEasy = isCostly && standings.attempts() > 1 && standings.agreeWithin(10 * margin());
        if (!isEasy) {
            wave(starts - firstWave, start);
        }
        int exchanges = askedExchanges.orElse(isEasy ? 0 : afforded(EXCHANGE_BUDGET, MAX_EXCHANGES));
        int fruitless = 0;
        for (int left = exchanges; left > 0 && !isOver(); left -= EXCHANGES_AT_ONCE) {
            Trial before = standings.best();
            wave(
                    Math.min(left, EXCHANGES_AT_ONCE),
                    (number, workers, ended) -> exchange(before.factor(), number, workers, ended));
            fruitless = standings.best().squaredError() < before.squaredError() - margin() ? 0 : fruitless + 1;
            if (askedExchanges.isEmpty() && fruitless == FRUITLESS_ROUNDS) {
                break;
            }
        }
        return standings;
    }

    private int afforded(double budget, int most) {
        return 2 * (int) Math.max(1, Math.min(most, budget / work) / 2);
    }

    private double margin() {
        return ROUGH_GAIN * Goal.stake(standings.best().squaredError(), a.squaredNorm());
    }

    private boolean isOver() {
        return standings.best().isSuccess() || lanes.stopped().getAsBoolean();
    }

    private void wave(int count, Lanes.Body<Trial> body) {
        int first = standings.attempts();
        if (count == 0 || (first > 0 && isOver())) {
            return;
        }
        Lanes.Body<Trial> numbered = (index, workers, ended) -> {
            if (first + index > 0) {
                options.listener().restarted(first + index);
            }
            try {
                return body.run(first + index, workers.until(ended), ended);
            } catch (Stopped e) {
                // Only a start after the first is still to be made, so this one is never the best.
                return new Trial(
                        first + index,
                        DenseMatrix.zeros(0, columns),
                        Double.POSITIVE_INFINITY,
                        ApproximationOutcome.OUT_OF_TIME,
                        0);
            }
        };
        lanes.race(count, (long) a.order() * columns, numbered, standings);
    }

    private Trial start(DenseMatrix first, int number, LinearAlgebra workers, BooleanSupplier ended) {
        RandomGenerator random = Run.random(options.seed(), number);
        DenseMatrix start = number == 0 ? first : randomStart(a, columns, number, random, workers);
        return descender.descend(number, start, goal, workers, ended);
    }

    /** The spectral start is usually the best, but always much the same; the two random kinds take turns after it. */
    static DenseMatrix randomStart(
            FitTarget a, int columns, int number, RandomGenerator random, LinearAlgebra algebra) {
        return number % 2 == 1
                ? ColumnExchange.widen(a, DenseMatrix.zeros(a.order(), 0), columns, random, algebra)
                : Factors.random(a, columns, random, algebra);
    }

    private Trial exchange(DenseMatrix factor, int number, LinearAlgebra workers, BooleanSupplier ended) {
        RandomGenerator random = Run.random(options.seed(), number);
        DenseMatrix wide = ColumnExchange.widen(a, factor, 2 + random.nextInt(1 + columns / 6), random, workers);
        long iterations = descender
                .descend(number, wide, goal.withIterations(WIDE_ITERATIONS), workers, ended)
                .iterations();
        return descender
                .descend(number, ColumnExchange.narrow(wide, columns, workers), goal, workers, ended)
                .plusIterations(iterations);
    }
}
