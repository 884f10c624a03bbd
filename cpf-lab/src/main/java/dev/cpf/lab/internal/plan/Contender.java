package dev.cpf.lab.internal.plan;

import dev.cpf.solvers.config.Configuration;
import java.io.Serializable;
import java.util.Map;

/**
 * One point of a grid of solver configurations.
 *
 * @param coordinates the keys that vary within its entry of the study file
 */
public record Contender(String entryName, Map<String, String> coordinates, Configuration configuration)
        implements Serializable {

    public String name() {
        return Grid.label(entryName, coordinates);
    }

    /** Whether a name in the study file means this solver. */
    public boolean isCalled(String name) {
        return name.equalsIgnoreCase(name()) || name.equalsIgnoreCase(entryName);
    }
}
