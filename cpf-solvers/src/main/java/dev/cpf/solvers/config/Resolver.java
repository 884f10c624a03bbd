package dev.cpf.solvers.config;

import dev.cpf.api.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One resolution: walks from the solver down through the parts that it names, and builds them on the way back. */
final class Resolver {
    private static final int DEEPEST = 16;

    private final Catalogue catalogue;
    private final Map<String, String> given;
    private final Map<String, Object> resolved = new LinkedHashMap<>();

    Resolver(Catalogue catalogue, Configuration configuration) {
        this.catalogue = catalogue;
        this.given = configuration.asMap();
    }

    <T> Resolved<T> resolve(Job<T> job) {
        String name = given.getOrDefault(Configuration.SOLVER, job.defaultSolver());
        Part<T> solver = catalogue.find(job.type(), Configuration.SOLVER, name);
        resolved.put(Configuration.SOLVER, name);
        Arguments run = read("", job.parameters(), solver.defaults(), 0);
        Arguments arguments = read("", solver.parameters(), solver.defaults(), 0);
        for (String key : given.keySet()) {
            if (!resolved.containsKey(key)) {
                throw unknownKey(key, job.type());
            }
        }
        return new Resolved<>(create(Configuration.SOLVER, solver, arguments), resolved, run);
    }

    /** Reads parameters whose keys start with {@code prefix}. The keys of {@code defaults} lack that prefix. */
    private Arguments read(String prefix, List<Parameter> parameters, Configuration defaults, int depth) {
        if (depth > DEEPEST) {
            throw new InvalidInputException("the parts under " + prefix + " contain each other without end");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, Object> parts = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            String key = prefix + parameter.name();
            String preset = defaults.asMap().get(parameter.name());
            Object usual = preset == null ? parameter.defaultValue() : parameter.parse(key, preset);
            String text = given.get(key);
            Object value = text == null ? usual : parameter.parse(key, text);
            values.put(parameter.name(), value);
            resolved.put(key, value);
            if (parameter.partType().isPresent()) {
                Part<?> part = catalogue.find(parameter.partType().get(), key, value.toString());
                Configuration inner = value.equals(usual)
                        ? part.defaults().overriddenBy(under(parameter.name() + ".", defaults))
                        : part.defaults();
                parts.put(parameter.name(), create(key, part, read(key + ".", part.parameters(), inner, depth + 1)));
            }
        }
        return new Arguments(values, parts);
    }

    private static Configuration under(String prefix, Configuration defaults) {
        Map<String, String> inner = new LinkedHashMap<>();
        for (Map.Entry<String, String> entry : defaults.asMap().entrySet()) {
            if (entry.getKey().startsWith(prefix)) {
                inner.put(entry.getKey().substring(prefix.length()), entry.getValue());
            }
        }
        return Configuration.of(inner);
    }

    private static <T> T create(String key, Part<T> part, Arguments arguments) {
        try {
            return part.create(arguments);
        } catch (IllegalArgumentException refusal) {
            throw new InvalidInputException(key + " " + part.name() + ": " + refusal.getMessage(), refusal);
        }
    }

    private InvalidInputException unknownKey(String key, Class<?> solverType) {
        String owner = key.substring(0, Math.max(0, key.lastIndexOf('.')));
        if (!resolved.containsKey(owner)) {
            owner = Configuration.SOLVER;
        }
        return new InvalidInputException("unknown key '" + key + "' for " + owner + " " + resolved.get(owner) + ". "
                + solversWith(key, solverType) + Spelling.advice(key, resolved.keySet()));
    }

    private String solversWith(String key, Class<?> solverType) {
        List<String> names = catalogue.names(solverType).stream()
                .filter(name -> catalogue.find(solverType, Configuration.SOLVER, name).parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals(key)))
                .toList();
        return names.isEmpty() ? "" : "Solvers that have it: " + String.join(", ", names) + ". ";
    }
}
