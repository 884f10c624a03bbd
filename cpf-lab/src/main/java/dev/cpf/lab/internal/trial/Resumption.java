package dev.cpf.lab.internal.trial;

import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.results.RecordedKeys;
import dev.cpf.lab.internal.results.ResultsFolder;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * A plan as a folder has to go on with it. Where the study leaves a key out, the folder's value wins over today's
 * default, so that all rows of a solver come from one configuration.
 */
public final class Resumption {
    private final Plan plan;
    private final Catalogue catalogue;
    private final ResultsFolder folder;
    private final Map<Integer, Configuration> kept = new HashMap<>();
    private final Set<String> departures = new TreeSet<>();
    private final List<Map<String, Object>> firstConfigurations = new ArrayList<>();

    /** Refuses a study that sets a key to another value than the folder's, or no longer sets one. */
    public Resumption(Plan plan, Definition definition, Catalogue catalogue, ResultsFolder folder) {
        this.plan = plan;
        this.catalogue = catalogue;
        this.folder = folder;
        for (int run = 0; run < plan.runs() / plan.repeats(); run++) {
            Map<String, Object> keys = reconcile(run, definition.keys(run));
            if (plan.problemIndex(run) == 0) {
                firstConfigurations.add(keys);
            }
        }
    }

    /** Keeps one key at a time, from the top down, because the choice of a part decides which keys lie below it. */
    private Map<String, Object> reconcile(int run, Map<String, Object> keys) {
        RecordedKeys recorded = folder.keys(plan.problemIndex(run), plan.solverIndex(run));
        Set<String> given = plan.configuration(run).asMap().keySet();
        Configuration keptSoFar = kept.getOrDefault(run, Configuration.empty());
        for (Map.Entry<String, Object> entry : keys.entrySet()) {
            String key = entry.getKey();
            String before = recorded.values().get(key);
            String now = entry.getValue().toString();
            if (now.equals(before) || keptSoFar.get(key).isPresent()) {
                continue;
            }
            if (given.contains(key) || recorded.given().contains(key)) {
                throw folder.changed("for " + plan.solver(run).name() + " on "
                        + plan.problem(run).name() + ", " + key + " was "
                        + Objects.requireNonNullElse(before, "not set") + " and is now " + now);
            }
            if (before != null) {
                kept.put(run, keptSoFar.with(key, before));
                departures.add(key + "=" + before + " (the default is " + now + ")");
                return reconcile(run, Definition.resolve(plan(), run, catalogue));
            }
        }
        return keys;
    }

    public Plan plan() {
        return plan.keeping(kept);
    }

    /** Each solver's keys on the first problem, defaults included. */
    public List<Map<String, Object>> firstConfigurations() {
        return firstConfigurations;
    }

    public List<String> warnings() {
        return departures.isEmpty()
                ? List.of()
                : List.of("the study keeps the values that its folder was started with: "
                        + String.join(", ", departures) + ". Choose another folder to run it with the defaults");
    }
}
