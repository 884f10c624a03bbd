package dev.cpf.lab.families;

import dev.cpf.api.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A named family of completely positive matrices. The same parameters and seed give the same matrix on any JVM. */
public final class Family {
    private final String name;
    private final String description;
    private final boolean isRandom;
    private final List<Parameter> parameters;
    private final Function<Arguments, Generator> configure;

    Family(
            String name,
            String description,
            boolean isRandom,
            List<Parameter> parameters,
            Function<Arguments, Generator> configure) {
        this.name = name;
        this.description = description;
        this.isRandom = isRandom;
        this.parameters = parameters;
        this.configure = configure;
    }

    public static List<Family> all() {
        List<Family> all = new ArrayList<>();
        all.add(Planted.family());
        all.addAll(Classics.families());
        return List.copyOf(all);
    }

    public static Family named(String name) {
        List<Family> all = all();
        return all.stream()
                .filter(family -> family.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("there is no family '" + name + "'; the families are "
                        + all.stream().map(Family::name).collect(Collectors.joining(", "))));
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** Whether the seed matters. */
    public boolean isRandom() {
        return isRandom;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /**
     * Checks the parameters, without drawing anything. Those left out take their defaults.
     *
     * @throws InvalidInputException for an unknown name or an unusable value
     */
    public Generator with(Map<String, String> values) {
        return configure.apply(new Arguments(name, parameters, values));
    }

    /** A family with its parameters fixed. */
    @FunctionalInterface
    public interface Generator {
        Instance generate(long seed);
    }

    /** A parameter of a family. */
    public static final class Parameter {
        private final String name;
        private final String defaultValue;
        private final String description;

        Parameter(String name, String defaultValue, String description) {
            this.name = name;
            this.defaultValue = defaultValue;
            this.description = description;
        }

        public String name() {
            return name;
        }

        public String defaultValue() {
            return defaultValue;
        }

        public String description() {
            return description;
        }
    }
}
