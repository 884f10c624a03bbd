package dev.cpf.solvers.config;

import dev.cpf.api.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One resolution: walks from the solver down through the parts that it names, and builds them on the way back. */
final class Resolver {
    private static final int DEEPEST = 16;

    private final Catalogue catalogue;
    private final @Nullable PartSupplier supplier;
    private final Map<String, String> given;
    private final Map<String, Object> resolved = new LinkedHashMap<>();

    Resolver(Catalogue catalogue, @Nullable PartSupplier supplier, Configuration configuration) {
        this.supplier = supplier;
        this.catalogue = catalogue;
        this.given = new LinkedHashMap<>(configuration.asMap());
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

    <T> T build(Part<T> part) {
        String kind = catalogue.kind(part.type());
        Arguments arguments = read("", part.parameters(), part.defaults(), 0);
        for (String key : given.keySet()) {
            if (!resolved.containsKey(key)) {
                throw new InvalidInputException("unknown key '" + key + "' for " + kind + " " + part.name() + ". "
                        + (resolved.isEmpty() ? "It has none." : Spelling.advice(key, resolved.keySet())));
            }
        }
        return create(kind, part, arguments);
    }

    /** Reads parameters whose keys start with {@code prefix}. The keys of {@code defaults} lack that prefix. */
    private Arguments read(String prefix, List<Parameter> parameters, Configuration defaults, int depth) {
        if (depth > DEEPEST) {
            throw new InvalidInputException("the parts under " + prefix + " contain each other without end");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, Object> parts = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            String name = parameter.name();
            Optional<?> replacement =
                    supplier != null && depth == 0 && parameter.partType().isPresent()
                            ? supplier.replacement(parameter.partType().get())
                            : Optional.empty();
            if (replacement.isPresent()) {
                given.keySet().removeIf(parameter::hasInnerKey);
                values.put(name, PartSupplier.INJECTED);
                resolved.put(name, PartSupplier.INJECTED);
                parts.put(name, replacement.get());
            } else if (parameter.switchedType().isPresent()) {
                parts.put(name, switchedOn(prefix, parameter, defaults, depth));
            } else {
                Object usual = usual(prefix, name, parameter, defaults);
                Object value = value(prefix + name, parameter, usual);
                values.put(name, value);
                if (parameter.partType().isPresent()) {
                    Part<?> part = catalogue.find(parameter.partType().get(), prefix + name, value.toString());
                    Configuration changed = value.equals(usual) ? under(name + ".", defaults) : Configuration.empty();
                    parts.put(name, inner(prefix + name, part, changed, depth));
                }
            }
        }
        return new Arguments(values, parts);
    }

    private static Object usual(String prefix, String name, Parameter parameter, Configuration defaults) {
        String preset = defaults.asMap().get(name);
        return preset == null ? parameter.defaultValue() : parameter.parse(prefix + name, preset);
    }

    private Object value(String key, Parameter parameter, Object usual) {
        String text = given.get(key);
        Object value = text == null ? usual : parameter.parse(key, text);
        resolved.put(key, value);
        return value;
    }

    private Map<String, Object> switchedOn(String prefix, Parameter switches, Configuration defaults, int depth) {
        Class<?> type = switches.switchedType().orElseThrow();
        Map<String, Object> on = new LinkedHashMap<>();
        for (String part : catalogue.names(type)) {
            String name = switches.switchKey(part);
            if (resolved.containsKey(prefix + name)) {
                throw new InvalidInputException("the " + catalogue.kind(type) + " '" + part
                        + "' needs another name, since the key " + prefix + name + " is taken");
            }
            if (value(prefix + name, switches, usual(prefix, name, switches, defaults))
                    .equals(true)) {
                on.put(part, inner(prefix + name, catalogue.part(type, part), under(name + ".", defaults), depth));
            }
        }
        return on;
    }

    /** The part under a key, whose owner has {@code changed} some of its defaults. */
    private <T> T inner(String key, Part<T> part, Configuration changed, int depth) {
        Arguments arguments = read(key + ".", part.parameters(), part.defaults().overriddenBy(changed), depth + 1);
        if (supplier != null && hasDefaults(key, part, depth)) {
            Optional<T> supplied = supplier.named(part.type(), part.name());
            if (supplied.isPresent()) {
                return supplied.get();
            }
        }
        return create(key, part, arguments);
    }

    private boolean hasDefaults(String key, Part<?> part, int depth) {
        Resolver plain = new Resolver(catalogue, null, Configuration.empty());
        plain.read(key + ".", part.parameters(), part.defaults(), depth + 1);
        return resolved.entrySet().containsAll(plain.resolved.entrySet());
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
