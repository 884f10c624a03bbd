package dev.cpf.solvers.config;

import dev.cpf.api.InvalidInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts that a configuration can name. Immutable. */
public final class Catalogue {
    private final List<PartSource<?>> sources;

    private Catalogue(List<PartSource<?>> sources) {
        this.sources = List.copyOf(sources);
    }

    public static Catalogue of(List<PartSource<?>> sources) {
        return new Catalogue(sources);
    }

    /** A catalogue with these parts too. A name that is taken within its kind is refused. */
    public Catalogue with(Collection<? extends Part<?>> parts) {
        Catalogue larger = this;
        for (Part<?> part : parts) {
            String kind = kind(part.type());
            if (larger.names(part.type()).contains(part.name())) {
                throw new InvalidInputException("two parts of the kind " + kind + " are named '" + part.name() + "'");
            }
            List<PartSource<?>> more = new ArrayList<>(larger.sources);
            more.add(new Single<>(kind, part));
            larger = new Catalogue(more);
        }
        return larger;
    }

    /**
     * Checks a configuration, fills in its defaults and builds its solver.
     *
     * @throws InvalidInputException for an unknown name, a value out of range, or a key that the solver does not have
     */
    public <T> Resolved<T> resolve(Job<T> job, Configuration configuration) {
        return new Resolver(this, configuration).resolve(job);
    }

    /** Every part, under the name of its kind. */
    public Map<String, List<Part<?>>> parts() {
        Map<String, List<Part<?>>> parts = new LinkedHashMap<>();
        for (PartSource<?> source : sources) {
            for (String name : source.names()) {
                parts.computeIfAbsent(source.kind(), kind -> new ArrayList<>()).add(source.describe(name));
            }
        }
        return parts;
    }

    /** The names of the parts of one type. */
    public List<String> names(Class<?> type) {
        List<String> names = new ArrayList<>();
        for (PartSource<?> source : sources) {
            if (source.type() == type) {
                names.addAll(source.names());
            }
        }
        return names;
    }

    /** The name of the kind that parts of this type are listed under. */
    public String kind(Class<?> type) {
        for (PartSource<?> source : sources) {
            if (source.type() == type) {
                return source.kind();
            }
        }
        return type.getSimpleName();
    }

    @SuppressWarnings("unchecked") // The source's type is compared first.
    <T> Part<T> find(Class<T> type, String key, String name) {
        for (PartSource<?> source : sources) {
            if (source.type() == type && source.names().contains(name)) {
                return (Part<T>) source.describe(name);
            }
        }
        throw new InvalidInputException("unknown " + key + " '" + name + "'. " + Spelling.advice(name, names(type)));
    }

    private static final class Single<T> extends PartSource<T> {
        private final Part<T> part;

        Single(String kind, Part<T> part) {
            super(kind, part.type(), part.name());
            this.part = part;
        }

        @Override
        protected Part<T> describe(String name) {
            return part;
        }
    }
}
