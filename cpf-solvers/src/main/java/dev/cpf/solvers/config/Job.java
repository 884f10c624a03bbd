package dev.cpf.solvers.config;

import java.util.ArrayList;
import java.util.List;

/**
 * A kind of work, such as factoring: the type of its solvers, the default one, and the keys that belong to the run
 * whichever solver it has.
 */
public final class Job<T> {
    static final String SEED = "seed";
    static final String TIME_LIMIT = "time-limit";
    static final String KERNEL = "kernel";

    private final Class<T> type;
    private final String defaultSolver;
    private final List<Parameter> parameters;

    private Job(Class<T> type, String defaultSolver, List<Parameter> parameters) {
        this.type = type;
        this.defaultSolver = defaultSolver;
        this.parameters = parameters;
    }

    /** A job with the keys {@code seed} and {@code time-limit}. */
    public static <T> Job<T> of(Class<T> type, String defaultSolver) {
        return new Job<>(type, defaultSolver, List.of())
                .with(Parameter.longInteger(SEED, 0, "seed of every random choice"))
                .with(Parameter.real(TIME_LIMIT, 60, "seconds after which the best result so far is returned")
                        .above(0));
    }

    /** Adds the key {@code kernel}. */
    public Job<T> withKernel() {
        return with(Parameter.choice(KERNEL, "vector", "what does the arithmetic", "vector", "scalar"));
    }

    public Job<T> with(Parameter parameter) {
        List<Parameter> more = new ArrayList<>(parameters);
        more.add(parameter);
        return new Job<>(type, defaultSolver, List.copyOf(more));
    }

    public Class<T> type() {
        return type;
    }

    public String defaultSolver() {
        return defaultSolver;
    }

    public List<Parameter> parameters() {
        return parameters;
    }
}
