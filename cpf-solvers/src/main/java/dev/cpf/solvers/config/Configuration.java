package dev.cpf.solvers.config;

import dev.cpf.api.InvalidInputException;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Flat keys with values as text, such as {@code line-search.sigma=0.1}. Immutable; a {@link Catalogue} checks it. */
public final class Configuration implements Serializable {
    /** The key that names the solver or preset. */
    public static final String SOLVER = "solver";

    private static final long serialVersionUID = 1;

    private final Map<String, String> values;

    private Configuration(Map<String, String> values) {
        this.values = values;
    }

    public static Configuration empty() {
        return new Configuration(Map.of());
    }

    /** From settings written {@code key=value}. Of two for one key, the later wins. */
    public static Configuration parse(String... settings) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw new InvalidInputException("a setting is written KEY=VALUE, not '" + setting + "'");
            }
            values.put(
                    setting.substring(0, equals).strip(),
                    setting.substring(equals + 1).strip());
        }
        return new Configuration(values);
    }

    /** From values that may be nested maps, whose keys join with dots. An inner {@code name} chooses the part. */
    public static Configuration of(Map<String, ?> settings) {
        Map<String, String> values = new LinkedHashMap<>();
        flatten("", settings, values);
        return new Configuration(values);
    }

    private static void flatten(String parent, Map<?, ?> settings, Map<String, String> values) {
        for (Map.Entry<?, ?> entry : settings.entrySet()) {
            String name = String.valueOf(entry.getKey());
            // A solver's parameters stand at the top level.
            boolean isTop = parent.isEmpty() || parent.equals(SOLVER);
            String key = !parent.isEmpty() && name.equals("name") ? parent : isTop ? name : parent + "." + name;
            Object value = entry.getValue();
            if (value instanceof Map<?, ?> inner) {
                flatten(key, inner, values);
            } else if (value == null || value instanceof Iterable) {
                throw new InvalidInputException(key + " needs one value, not " + (value == null ? "none" : value));
            } else if (values.put(key, value.toString()) != null) {
                throw new InvalidInputException(key + " is given twice");
            }
        }
    }

    /** A copy with one more setting, as {@link #overriddenBy} would add it. */
    public Configuration with(String key, Object value) {
        return overriddenBy(new Configuration(Map.of(key, value.toString())));
    }

    /** Both sets of keys, with the other's values winning. A part that is replaced takes its parameters with it. */
    public Configuration overriddenBy(Configuration other) {
        Map<String, String> merged = new LinkedHashMap<>();
        for (Map.Entry<String, String> entry : values.entrySet()) {
            if (!belongsToReplacedPart(entry.getKey(), other)) {
                merged.put(entry.getKey(), entry.getValue());
            }
        }
        merged.putAll(other.values);
        return new Configuration(merged);
    }

    private boolean belongsToReplacedPart(String key, Configuration other) {
        for (int dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
            String before = values.get(key.substring(0, dot));
            String after = other.values.get(key.substring(0, dot));
            if (before != null && after != null && !before.equals(after)) {
                return true;
            }
        }
        return false;
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** The settings, in the order given. */
    public Map<String, String> asMap() {
        return Collections.unmodifiableMap(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Configuration that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
