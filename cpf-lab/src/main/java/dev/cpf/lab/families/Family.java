package dev.cpf.lab.families;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Kind;
import dev.cpf.solvers.config.Part;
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
    private final Function<Map<String, String>, Generator> configure;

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
        this.configure = values -> configure.apply(new Arguments(name, parameters, values));
    }

    private Family(Part<Generator> part, Catalogue catalogue) {
        name = part.name();
        description = part.description();
        isRandom = true;
        parameters = part.parameters().stream()
                .map(key -> new Parameter(
                        key.name(),
                        part.defaults()
                                .get(key.name())
                                .orElse(key.defaultValue().toString()),
                        key.description()))
                .toList();
        configure = values -> catalogue.build(Generator.class, part.name(), Configuration.of(values));
    }

    static Family random(
            String name, String description, Function<Arguments, Generator> configure, Parameter... parameters) {
        return new Family(name, description, true, List.of(parameters), configure);
    }

    /** The built-in families. */
    public static List<Family> all() {
        List<Family> all = new ArrayList<>();
        all.add(Planted.family());
        all.addAll(Classics.families());
        all.addAll(Counts.families());
        all.addAll(Covariances.families());
        return List.copyOf(all);
    }

    /** The built-in families, and those that plug-ins add as parts of the type {@link Generator}. */
    public static List<Family> all(Catalogue catalogue) {
        List<Family> all = new ArrayList<>(all());
        for (String added : catalogue.names(Generator.class)) {
            if (all.stream().anyMatch(family -> family.name.equals(added))) {
                throw new InvalidInputException("two parts of the kind family are named '" + added + "'");
            }
            all.add(new Family(catalogue.part(Generator.class, added), catalogue));
        }
        return List.copyOf(all);
    }

    public static Family named(String name) {
        return find(name, all());
    }

    public static Family named(String name, Catalogue catalogue) {
        return find(name, all(catalogue));
    }

    private static Family find(String name, List<Family> all) {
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
        return configure.apply(values);
    }

    /** A family with its parameters fixed. The same seed must give the same instance. */
    @Kind("family")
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
