package dev.cpf.solvers.config;

import java.util.List;

/** Several parts of one kind, each described only when it is asked for, so that a run pays for no others. */
public abstract class PartSource<T> {
    private final String kind;
    private final Class<T> type;
    private final List<String> names;

    /** The {@code kind} is the heading under which the parts are listed, such as {@code direction}. */
    protected PartSource(String kind, Class<T> type, String... names) {
        this.kind = kind;
        this.type = type;
        this.names = List.of(names);
    }

    /** The part with one of this source's names. */
    protected abstract Part<T> describe(String name);

    final String kind() {
        return kind;
    }

    final Class<T> type() {
        return type;
    }

    final List<String> names() {
        return names;
    }
}
