package dev.cpf.core.internal.pipeline;

import dev.cpf.api.run.Scheduler;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.core.internal.linear.Team;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Races attempts at an instance until it has its factors, or is refuted. */
final class Race implements Scheduler.Task<Outcome>, OrderedRace.Judge<Outcome> {
    /** After a first factor, this many attempts in a row that add none suggest that there are no others. */
    private static final int MAX_REPEATS = 24;

    private final Run run;
    private final Instance instance;
    private final int first;
    private final Team team;
    private final Consumer<Attempt> body;

    private final DistinctFactors found = new DistinctFactors();
    private Outcome work = Outcome.EMPTY;
    private @Nullable Candidate bestFailure;
    private @Nullable String refutation;
    private int repeats;

    Race(Run run, Instance instance, int first, Team team, Consumer<Attempt> body) {
        this.run = run;
        this.instance = instance;
        this.first = first;
        this.team = team;
        this.body = body;
    }

    Outcome run(int count, int threads, Duration headStart) {
        Scheduler scheduler = new ThreadScheduler(threads, instance.samples() == 1 ? headStart : Duration.ZERO);
        OrderedRace.run(scheduler, count, this, this, run);
        List<Candidate> candidates = found.all().isEmpty() && bestFailure != null ? List.of(bestFailure) : found.all();
        // Each attempt after the first is a fresh start.
        return new Outcome(
                candidates,
                refutation,
                work.iterations(),
                work.restarts() + Math.max(0, work.attempts() - 1),
                work.attempts());
    }

    @Override
    public Outcome run(int number, BooleanSupplier abandoned) {
        Attempt attempt = new Attempt(run, instance, first + number, team, abandoned);
        if (number > 0) {
            attempt.listener().restarted(attempt.number());
        }
        body.accept(attempt);
        return attempt.outcome();
    }

    @Override
    public boolean isFinal(Outcome outcome) {
        return outcome.refutation() != null || (instance.samples() == 1 && outcome.isFactored(instance.tolerance()));
    }

    @Override
    public boolean take(Outcome outcome) {
        work = work.plusWorkOf(outcome);
        if (outcome.isFactored(instance.tolerance())) {
            repeats = found.add(outcome.candidates().get(0)) ? 0 : repeats + 1;
        } else {
            repeats += found.all().isEmpty() ? 0 : 1;
            refutation = found.all().isEmpty() ? outcome.refutation() : null;
            bestFailure = outcome.candidates().isEmpty()
                    ? bestFailure
                    : Candidate.better(bestFailure, outcome.candidates().get(0));
        }

        return refutation != null || found.all().size() >= instance.samples() || repeats >= MAX_REPEATS;
    }
}
