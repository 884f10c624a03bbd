package dev.cpf.solvers.approximate;

import dev.cpf.api.run.Scheduler;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.core.internal.fit.ProjectedQuasiNewton;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.pipeline.OrderedRace;
import java.util.function.BooleanSupplier;

/** Runs descents side by side if memory allows, and otherwise in turn with the threads sharing each product. */
record Lanes(int threads, LinearAlgebra algebra, BooleanSupplier stopped) {
    /** One numbered descent. */
    @FunctionalInterface
    interface Body<R> {
        R run(int number, LinearAlgebra workers, BooleanSupplier ended);
    }

    /** Races descents whose factors have this many entries. */
    <R> void race(int count, long entries, Body<R> body, OrderedRace.Judge<R> judge) {
        double bytes = (double) Double.BYTES * ProjectedQuasiNewton.ARRAYS * entries;
        int lanes = (int) Math.max(
                1, Math.min(Math.min(threads, count), Runtime.getRuntime().maxMemory() / (3 * bytes)));
        LinearAlgebra workers = lanes == 1 ? algebra : new LinearAlgebra(algebra.kernels(), Team.serial());
        Scheduler.Task<R> task = (number, abandoned) ->
                body.run(number, workers, () -> abandoned.getAsBoolean() || stopped.getAsBoolean());
        OrderedRace.run(new ThreadScheduler(lanes), count, task, judge, stopped);
    }
}
