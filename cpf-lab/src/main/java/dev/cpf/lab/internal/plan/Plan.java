package dev.cpf.lab.internal.plan;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Configuration;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Everything that decides a study's runs. Runs are numbered with the repeat changing slowest, so that a study that is
 * cut short has covered all problems and solvers about equally.
 *
 * @param accuracies the errors below which a run counts as solved, the main one first
 * @param warmUp seconds of untimed work for each solver in each JVM
 * @param overrides keys that win over all others
 * @param published figures for all problems together
 * @param keptDefaults by run of the first repeat, the values that a resumed folder holds for keys that the study leaves out
 */
public record Plan(
        String title,
        String description,
        int repeats,
        long seed,
        Judge judge,
        List<Double> accuracies,
        double warmUp,
        List<Problem> problems,
        List<Contender> solvers,
        Configuration overrides,
        List<Published> published,
        Map<Integer, Configuration> keptDefaults)
        implements Serializable {

    private static final int MOST_RUNS = 100_000_000;
    private static final int TRACED_PROBLEMS = 6;

    public Plan {
        long runs = (long) problems.size() * solvers.size();
        if (runs > MOST_RUNS / repeats) {
            throw new InvalidInputException("the study has more than " + MOST_RUNS + " runs");
        }
    }

    public Plan keeping(Map<Integer, Configuration> defaults) {
        return new Plan(
                title,
                description,
                repeats,
                seed,
                judge,
                accuracies,
                warmUp,
                problems,
                solvers,
                overrides,
                published,
                Map.copyOf(defaults));
    }

    public int runs() {
        return repeats * problems.size() * solvers.size();
    }

    public int solverIndex(int run) {
        return run % solvers.size();
    }

    public int problemIndex(int run) {
        return run / solvers.size() % problems.size();
    }

    public int repeat(int run) {
        return run / solvers.size() / problems.size();
    }

    public Contender solver(int run) {
        return solvers.get(solverIndex(run));
    }

    public Problem problem(int run) {
        return problems.get(problemIndex(run));
    }

    /** Whether the problems are test functions. They are all of one kind. */
    public boolean minimizes() {
        return judge != Judge.FACTOR;
    }

    /** Whether the run records a convergence curve: the first repeat does, on a few problems spread over the study. */
    public boolean isTraced(int run) {
        long place = (long) problemIndex(run) * TRACED_PROBLEMS;
        return repeat(run) == 0 && place % problems.size() < TRACED_PROBLEMS;
    }

    public long instanceSeed(int run) {
        return derive(run, "instance " + repeat(run) / problem(run).starts());
    }

    public long startSeed(int run) {
        return derive(run, "start " + repeat(run));
    }

    /** It depends on neither the solver nor the problem's place in the file, and has 31 bits so that R reads it exactly. */
    private long derive(int run, String purpose) {
        return Digests.first31Bits(
                seed + " " + purpose + " of " + problem(run).source().identity());
    }

    /** The run's keys, before any that depend on the instance's rank are worked out. */
    public Configuration configuration(int run) {
        Contender solver = solver(run);
        Configuration merged = solver.configuration().overriddenBy(problem(run).settings());
        for (Map.Entry<String, Configuration> own :
                problem(run).solverSettings().entrySet()) {
            if (solver.isCalled(own.getKey())) {
                merged = merged.overriddenBy(own.getValue());
            }
        }
        merged = keptDefaults
                .getOrDefault(run % (problems.size() * solvers.size()), Configuration.empty())
                .overriddenBy(merged.overriddenBy(overrides));
        if (merged.get("seed").isPresent()) {
            throw new InvalidInputException(
                    "seed belongs at the top of the study, so that all solvers share their starts");
        }
        // Otherwise a solver would stop short of the accuracy that it is judged by.
        boolean needsTolerance = !minimizes() && merged.get("tolerance").isEmpty();
        return needsTolerance ? merged.with("tolerance", Collections.min(accuracies)) : merged;
    }
}
