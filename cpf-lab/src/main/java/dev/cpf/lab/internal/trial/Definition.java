package dev.cpf.lab.internal.trial;

import dev.cpf.api.InvalidInputException;
import dev.cpf.lab.internal.plan.Judge;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Problem;
import dev.cpf.solvers.config.Catalogue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Checks a plan's configurations against the catalogue, and states everything that decides its results. */
public final class Definition {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<Map<String, Object>> resolved = new ArrayList<>();

    /** Refuses a key, name or value that would make every repeat of some run fail. */
    public Definition(Plan plan, Catalogue catalogue) {
        List<Object> problems = new ArrayList<>();
        int solvers = plan.solvers().size();
        for (int index = 0; index < plan.problems().size(); index++) {
            Problem problem = plan.problems().get(index);
            Map<String, Object> changed = new TreeMap<>();
            Map<String, Object> given = new TreeMap<>();
            for (int run = index * solvers; run < (index + 1) * solvers; run++) {
                Map<String, Object> keys = resolve(plan, run, catalogue);
                resolved.add(new LinkedHashMap<>(keys));
                given.put(
                        plan.solver(run).name(),
                        new TreeSet<>(plan.configuration(run).asMap().keySet()));

                keys.entrySet().removeAll(resolved.get(plan.solverIndex(run)).entrySet());
                if (!keys.isEmpty()) {
                    changed.put(plan.solver(run).name(), keys);
                }
            }
            problems.add(new TreeMap<>(Map.of(
                    "name",
                    problem.name(),
                    "parameters",
                    problem.parameters(),
                    "instances",
                    problem.source().identity(),
                    "givenKeys",
                    given,
                    "keysUnlikeFirstProblem",
                    changed)));
        }
        fields.put("repeats", plan.repeats());
        fields.put("seed", plan.seed());
        // Folders from before there was a choice have no such field.
        if (plan.judge() == Judge.GRADIENT) {
            fields.put("judge", "gradient");
        }
        fields.put("accuracy", plan.accuracies());
        fields.put(
                "solvers",
                IntStream.range(0, solvers)
                        .mapToObj(i -> new TreeMap<>(
                                Map.of("name", plan.solvers().get(i).name(), "keys", resolved.get(i))))
                        .toList());
        fields.put("problems", problems);
    }

    static Map<String, Object> resolve(Plan plan, int run, Catalogue catalogue) {
        try {
            Map<String, Object> keys = new LinkedHashMap<>(
                    Trial.prepare(plan, run, catalogue).resolved().values());
            keys.remove("seed");
            return keys;
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    plan.solver(run).name() + " on " + plan.problem(run).name() + ": " + e.getMessage(), e);
        }
    }

    public Map<String, Object> fields() {
        return fields;
    }

    /** All keys, defaults included, of a run of the first repeat. */
    Map<String, Object> keys(int run) {
        return resolved.get(run);
    }
}
