package dev.cpf.lab.internal.trial;

import dev.cpf.api.run.RunOptions;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Source;
import dev.cpf.lab.internal.results.Row;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Resolved;

/** A solver and an instance, ready to run. Preparing it is not timed. */
interface Trial {
    Resolved<?> resolved();

    /** Runs once, with options that come from {@link #resolved}. */
    Row run(int number, RunOptions options, CurveRecorder curve);

    static Trial prepare(Plan plan, int run, Catalogue catalogue) {
        return plan.problem(run).source() instanceof Source.Smooth function
                ? new FunctionTrial(plan, run, function, catalogue)
                : new FactorTrial(plan, run, catalogue);
    }
}
