package dev.cpf.lab.internal.plan;

import dev.cpf.solvers.config.Configuration;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One point of a grid of problems.
 *
 * @param group the entry of the study file that it came from
 * @param groupName what the points of that entry have in common
 * @param parameters every key of that entry, with this point's values
 * @param coordinates those that vary within the entry
 * @param starts how many repeats in a row share an instance
 */
public record Problem(
        int group,
        String groupName,
        Map<String, String> parameters,
        Map<String, String> coordinates,
        Source source,
        int starts,
        Configuration settings,
        Map<String, Configuration> solverSettings,
        List<Published> published)
        implements Serializable {

    public String name() {
        return Grid.label(groupName, coordinates);
    }
}
