package dev.cpf.lab.internal.plan;

import dev.cpf.api.InvalidInputException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** A mapping of a study file. Every scalar stays the text that was written, so that labels read as the user wrote them. */
final class Section {
    private static final int DEEPEST = 20;

    private final Map<String, Object> values = new LinkedHashMap<>();

    private Section(Map<?, ?> values) {
        values.forEach((key, value) -> this.values.put(String.valueOf(key), Objects.requireNonNullElse(value, "")));
    }

    static Section parse(String yaml) {
        LoaderOptions options = new LoaderOptions();
        options.setAllowDuplicateKeys(false);
        options.setMergeOnCompose(true);
        DumperOptions unused = new DumperOptions();
        Resolver textOnly = new Resolver() {
            @Override
            protected void addImplicitResolvers() {
                addImplicitResolver(Tag.MERGE, MERGE, "<");
            }
        };
        try {
            Object tree = new Yaml(new SafeConstructor(options), new Representer(unused), unused, options, textOnly)
                    .load(yaml);
            requireFinite(tree, 0);
            return of("the study", Objects.requireNonNullElse(tree, Map.of()));
        } catch (YAMLException e) {
            throw new InvalidInputException("not valid YAML: " + e.getMessage(), e);
        }
    }

    private static void requireFinite(@Nullable Object node, int depth) {
        if (depth > DEEPEST) {
            throw new InvalidInputException("the study is nested too deeply, or an alias contains itself");
        }
        if (node instanceof Map<?, ?> map) {
            map.values().forEach(child -> requireFinite(child, depth + 1));
        } else if (node instanceof List<?> list) {
            list.forEach(child -> requireFinite(child, depth + 1));
        }
    }

    static Section of(String what, Object node) {
        if (node instanceof Map<?, ?> map) {
            return new Section(map);
        }
        throw new InvalidInputException(what + " must hold keys with values, as in 'key: value'");
    }

    Map<String, Object> asMap() {
        return values;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    Section without(List<String> keys) {
        Section rest = new Section(values);
        rest.values.keySet().removeAll(keys);
        return rest;
    }

    void allowOnly(List<String> keys) {
        for (String key : without(keys).values.keySet()) {
            throw new InvalidInputException("unknown key '" + key + "'; the keys here are " + String.join(", ", keys));
        }
    }

    Section section(String key) {
        return of(key, values.getOrDefault(key, Map.of()));
    }

    /** A single value counts as a list of one. */
    List<?> list(String key) {
        Object value = values.getOrDefault(key, List.of());
        return value instanceof List<?> list ? list : List.of(value);
    }

    String text(String key, String fallback) {
        Object value = values.getOrDefault(key, fallback);
        if (value instanceof Map || value instanceof List) {
            throw new InvalidInputException(key + " needs one value, not " + value);
        }
        return value.toString().strip();
    }

    String choice(String key, String fallback, String... choices) {
        String text = text(key, fallback);
        if (!List.of(choices).contains(text)) {
            throw new InvalidInputException(key + " must be " + String.join(" or ", choices) + ", not '" + text + "'");
        }
        return text;
    }

    long whole(String key, long fallback, long least, long most) {
        String text = text(key, Long.toString(fallback));
        double rough = number(key, text);
        if (rough != Math.rint(rough) || rough < least || rough > most) {
            throw new InvalidInputException(
                    key + " must be a whole number from " + least + " to " + most + ", not '" + text + "'");
        }
        return new BigDecimal(text).longValue();
    }

    static double number(String key, Object text) {
        try {
            return new BigDecimal(text.toString()).doubleValue();
        } catch (NumberFormatException e) {
            throw new InvalidInputException(key + " must be a number, not '" + text + "'", e);
        }
    }

    /** Does something, and says in any refusal where it happened. */
    static <T> T within(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(place + ": " + e.getMessage(), e);
        }
    }
}
