package dev.cpf.solvers.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Describes something that a configuration can name, such as a solver or a direction rule. The wiring, the checks and
 * {@code cpf parts} all read this one description.
 *
 * @param <T> the interface that the part implements, which is its kind
 */
public final class Part<T> {
    private final Class<T> type;
    private final String name;
    private final String description;
    private final List<Parameter> parameters;
    private final Configuration defaults;
    private final Factory<? extends T> factory;
    private final String base;

    private Part(Builder<T> builder, Factory<? extends T> factory, String base) {
        this.type = builder.type;
        this.name = builder.name;
        this.description = builder.description;
        this.parameters = List.copyOf(builder.parameters);
        this.defaults = builder.defaults;
        this.factory = factory;
        this.base = base;
    }

    /** A part without parameters. */
    public static <T> Part<T> of(Class<T> type, String name, String description, T instance) {
        return builder(type, name, description).build(new Constant<>(instance));
    }

    public static <T> Builder<T> builder(Class<T> type, String name, String description) {
        return new Builder<>(type, name, description);
    }

    /** This part under another name, with other defaults, each written {@code key=value}. */
    public Part<T> preset(String presetName, String presetDescription, String... settings) {
        Builder<T> builder = builder(type, presetName, presetDescription).add(parameters);
        builder.defaults = defaults.overriddenBy(Configuration.parse(settings));
        return new Part<>(builder, factory, name);
    }

    public Class<T> type() {
        return type;
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** Values that replace the defaults of its parameters, and those of the parts that they name. */
    public Configuration defaults() {
        return defaults;
    }

    /** The name of the part that this is a preset of, if it is one. */
    public Optional<String> presetOf() {
        return base.isEmpty() ? Optional.empty() : Optional.of(base);
    }

    T create(Arguments arguments) {
        return factory.create(arguments);
    }

    /** Makes the part. It refuses values that do not go together with an {@link IllegalArgumentException}. */
    @FunctionalInterface
    public interface Factory<T> {
        T create(Arguments arguments);
    }

    private record Constant<T>(T instance) implements Factory<T> {
        @Override
        public T create(Arguments arguments) {
            return instance;
        }
    }

    /** Collects a part's parameters. */
    public static final class Builder<T> {
        private final Class<T> type;
        private final String name;
        private final String description;
        private final List<Parameter> parameters = new ArrayList<>();
        private Configuration defaults = Configuration.empty();

        private Builder(Class<T> type, String name, String description) {
            this.type = type;
            this.name = name;
            this.description = description;
        }

        public Builder<T> add(Parameter parameter) {
            parameters.add(parameter);
            return this;
        }

        public Builder<T> add(List<Parameter> more) {
            parameters.addAll(more);
            return this;
        }

        /**
         * Replaces defaults, each written {@code key=value}. One for an inner part, such as {@code line-search.sigma},
         * lapses when the user chooses another part there.
         */
        public Builder<T> defaults(String... settings) {
            defaults = defaults.overriddenBy(Configuration.parse(settings));
            return this;
        }

        public Part<T> build(Factory<? extends T> factory) {
            return new Part<>(this, factory, "");
        }
    }
}
