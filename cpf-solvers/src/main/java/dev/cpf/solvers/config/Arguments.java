package dev.cpf.solvers.config;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The checked values of a part's parameters, by the names that the part declared. */
public final class Arguments {
    private final Map<String, Object> values;
    private final Map<String, Object> parts;

    Arguments(Map<String, Object> values, Map<String, Object> parts) {
        this.values = values;
        this.parts = parts;
    }

    public double real(String name) {
        return get(values, name, Number.class).doubleValue();
    }

    public int integer(String name) {
        return Math.toIntExact(longInteger(name));
    }

    public long longInteger(String name) {
        return get(values, name, Long.class);
    }

    /** The number, or nothing where the value is a word. */
    public OptionalDouble optionalReal(String name) {
        return isWord(name) ? OptionalDouble.empty() : OptionalDouble.of(real(name));
    }

    /** The number, or nothing where the value is a word. */
    public OptionalInt optionalInteger(String name) {
        return isWord(name) ? OptionalInt.empty() : OptionalInt.of(integer(name));
    }

    public boolean flag(String name) {
        return get(values, name, Boolean.class);
    }

    /** Any value as text: the word of a choice, or the name of a part. */
    public String text(String name) {
        return get(values, name, Object.class).toString();
    }

    /** The part that a parameter names, built with its own parameters. */
    public <T> T part(String name, Class<T> type) {
        return get(parts, name, type);
    }

    /** The parts that are on among the {@link Parameter#switches} with this prefix, by name, in the catalogue's order. */
    public <T> Map<String, T> switchedOn(String prefix, Class<T> type) {
        Map<String, T> on = new LinkedHashMap<>();
        Map<?, ?> byName = get(parts, prefix + Parameter.ANY_NAME, Map.class);
        for (Map.Entry<?, ?> entry : byName.entrySet()) {
            on.put(entry.getKey().toString(), type.cast(entry.getValue()));
        }
        return on;
    }

    boolean declares(String name) {
        return values.containsKey(name);
    }

    private boolean isWord(String name) {
        return get(values, name, Object.class) instanceof String;
    }

    private static <T> T get(Map<String, Object> from, String name, Class<T> type) {
        Object value = from.get(name);
        if (!type.isInstance(value)) {
            throw new IllegalStateException(
                    "no " + type.getSimpleName() + " parameter '" + name + "' among " + from.keySet());
        }
        return type.cast(value);
    }
}
