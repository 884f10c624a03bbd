package dev.cpf.solvers.config;

import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;

/** A configuration that passed its checks, with every default filled in, and the solver built from it. */
public final class Resolved<T> {
    private static final double NANOS_PER_SECOND = 1e9;
    /** About 73 years, so that a deadline cannot overflow the nanosecond clock. */
    private static final long LONGEST_NANOS = Long.MAX_VALUE / 4;

    private final T solver;
    private final Map<String, Object> values;
    private final Arguments arguments;

    Resolved(T solver, Map<String, Object> values, Arguments arguments) {
        this.solver = solver;
        this.values = Collections.unmodifiableMap(values);
        this.arguments = arguments;
    }

    public T solver() {
        return solver;
    }

    /** The name of the solver or preset. */
    public String name() {
        return String.valueOf(values.get(Configuration.SOLVER));
    }

    /** Every key, with a {@code Double}, {@code Long}, {@code Boolean} or {@code String}. */
    public Map<String, Object> values() {
        return values;
    }

    /** Every key. Resolving this gives the same run again, even after a default has changed. */
    public Configuration configuration() {
        return Configuration.of(values);
    }

    /** The values of the job's own keys. */
    public Arguments arguments() {
        return arguments;
    }

    /** The default options with the configured seed, time limit and kernel. */
    public RunOptions runOptions() {
        long nanos = (long) Math.ceil(arguments.real(Job.TIME_LIMIT) * NANOS_PER_SECOND);
        boolean scalar =
                arguments.declares(Job.KERNEL) && arguments.text(Job.KERNEL).equals("scalar");
        return RunOptions.defaults()
                .withSeed(arguments.longInteger(Job.SEED))
                .withTimeLimit(Duration.ofNanos(Math.min(nanos, LONGEST_NANOS)))
                .withKernel(scalar ? Kernel.SCALAR : Kernel.VECTOR);
    }
}
