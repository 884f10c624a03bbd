package dev.cpf.cli.frame;

import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunListener;
import dev.cpf.api.run.RunOptions;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.ConfigurationFile;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.Resolved;
import dev.cpf.solvers.observe.Listeners;
import dev.cpf.solvers.observe.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A configured solver with its trace, metrics and progress. Open it before reading the input, so that mistakes show at
 * once; call {@link #start} to solve, and {@link #finish} once the results are written.
 */
public final class Session<T> implements AutoCloseable {
    private final Invocation invocation;
    private final Catalogue catalogue;
    private final Resolved<T> resolved;
    private final int threads;
    private final Optional<Path> traceFile;
    private final Optional<Path> metricsFile;
    private @Nullable Trace trace;
    private @Nullable MetricsFile metrics;
    private long started;

    private Session(Invocation invocation, Catalogue catalogue, Resolved<T> resolved) {
        this.catalogue = catalogue;
        this.invocation = invocation;
        this.resolved = resolved;
        threads = SolverOptions.threads(invocation);
        traceFile = invocation.output(SolverOptions.TRACE);
        metricsFile = invocation.output(SolverOptions.METRICS);
    }

    /** Checks {@link SolverOptions#ALL} and the command's own settings, and builds the solver. */
    public static <T> Session<T> open(Invocation invocation, Job<T> job) {
        Configuration configuration = SolverOptions.configuration(invocation);
        Catalogue catalogue = SolverOptions.catalogue(invocation);
        return new Session<>(invocation, catalogue, catalogue.resolve(job, configuration));
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public Resolved<T> resolved() {
        return resolved;
    }

    /** The options to solve with: seed, limits, threads, Ctrl-C and listeners. Progress shows from now on. */
    public RunOptions start() throws IOException {
        return start(RunListener.NONE);
    }

    /** The same, with a listener of the command's own as well. */
    public RunOptions start(RunListener own) throws IOException {
        invocation.awaitKernels();
        RunOptions options = resolved.runOptions();
        RunListener listener = own;
        if (traceFile.isPresent()) {
            trace = new Trace(LateFile.writer(traceFile.get()));
            listener = Listeners.both(listener, trace);
        }
        if (metricsFile.isPresent()) {
            metrics = new MetricsFile(metricsFile.get(), resolved.configuration());
            listener = Listeners.both(listener, metrics.listener());
        }
        if (invocation.isTerminal()) {
            RunProgress progress = new RunProgress(options.timeLimit());
            invocation.progress(progress);
            listener = Listeners.both(listener, progress);
        }
        started = System.nanoTime();
        return options.withThreads(threads).withListener(listener).withCancellation(invocation.cancellation());
    }

    /** Writes the trace and metrics, and adds {@code seed}, {@code solver} and {@code configuration} to the outcome. */
    public Outcome finish(Outcome outcome) throws IOException {
        Duration elapsed = outcome.fields.get("seconds") instanceof Double seconds
                ? Duration.ofNanos((long) (seconds * 1e9))
                : Duration.ofNanos(System.nanoTime() - started);
        if (trace != null) {
            trace.close();
        }
        if (metrics != null) {
            metrics.write(outcome.status, elapsed);
        }
        // Asking loads the vector kernels, which a small run that reports them has been spared.
        if (resolved.runOptions().kernel() == Kernel.VECTOR
                && !Kernel.VECTOR.label().equals(outcome.fields.get("kernel"))) {
            invocation.warnOfFallback();
        }
        Map<String, Object> configuration = new LinkedHashMap<>();
        configuration.put("format", ConfigurationFile.FORMAT);
        configuration.putAll(resolved.values());
        return outcome.put("seed", resolved.runOptions().seed())
                .put("solver", resolved.name())
                .put("configuration", configuration);
    }

    @Override
    public void close() throws IOException {
        invocation.closeProgress();
    }
}
