package dev.cpf.solvers.config;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorSearch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts that a configuration can name. Immutable. */
public final class Catalogue {
    private final List<PartSource<?>> sources;
    private final @Nullable PartSupplier supplier;

    private Catalogue(List<PartSource<?>> sources, @Nullable PartSupplier supplier) {
        this.sources = List.copyOf(sources);
        this.supplier = supplier;
    }

    public static Catalogue of(List<PartSource<?>> sources) {
        return new Catalogue(sources, null);
    }

    /** A catalogue with these parts too. A {@link FactorSearch} also becomes a solver. A name that is taken within its kind is refused. */
    public Catalogue with(Collection<? extends Part<?>> parts) {
        Catalogue larger = this;
        for (Part<?> part : parts) {
            String kind = kind(part.type());
            if (larger.names(part.type()).contains(part.name())) {
                throw new InvalidInputException("two parts of the kind " + kind + " are named '" + part.name() + "'");
            }
            List<PartSource<?>> more = new ArrayList<>(larger.sources);
            more.add(new Single<>(kind, part));
            larger = new Catalogue(more, supplier);
            if (part.type() == FactorSearch.class) {
                larger = larger.with(List.of(SearchSolver.of(part)));
            }
        }
        return larger;
    }

    /** The same descriptions, with the parts inside solvers taken from the supplier wherever it has them. */
    public Catalogue suppliedBy(PartSupplier parts) {
        return new Catalogue(sources, parts);
    }

    /**
     * Checks a configuration, fills in its defaults and builds its solver.
     *
     * @throws InvalidInputException for an unknown name, a value out of range, or a key that the solver does not have
     */
    public <T> Resolved<T> resolve(Job<T> job, Configuration configuration) {
        return new Resolver(this, supplier, configuration).resolve(job);
    }

    /**
     * Builds one part, outside any job, from values for its own parameters.
     *
     * @throws InvalidInputException for an unknown name or key, or a value out of range
     */
    public <T> T build(Class<T> type, String name, Configuration parameters) {
        return new Resolver(this, supplier, parameters).build(part(type, name));
    }

    /**
     * The description of one part.
     *
     * @throws InvalidInputException if there is none of that name
     */
    public <T> Part<T> part(Class<T> type, String name) {
        return find(type, kind(type), name);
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
        if (type == FactorSearch.class) {
            return "search";
        }
        Kind declared = type.getAnnotation(Kind.class);
        return declared == null ? type.getSimpleName() : declared.value();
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
