package dev.cpf.solvers.observe;

import dev.cpf.api.descent.DescentSummary;
import dev.cpf.api.run.RunListener;
import dev.cpf.solvers.config.Configuration;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts a solver's work on the caller's registry. It adds once for each descent, and nothing inside an iteration. */
public final class Metrics implements RunListener {
    private static final List<String> TAGGED_KEYS = List.of("solver", "direction", "line-search", "restart");

    private final MeterRegistry registry;
    private final Tags tags;
    private final Counter iterations;
    private final Counter evaluations;
    private final Counter trials;
    private final Counter resets;
    private final Counter restarts;
    private final Map<String, Timer> descents = new ConcurrentHashMap<>();

    private Metrics(MeterRegistry registry, Tags tags) {
        this.registry = registry;
        this.tags = tags;
        iterations = counter("cpf.iterations", "Iterations of all descents");
        evaluations = counter("cpf.evaluations", "Evaluations of the objective");
        trials = counter("cpf.line.search.trials", "Samples taken by the line search");
        resets = counter("cpf.resets", "Directions reset to steepest descent");
        restarts = counter("cpf.restarts", "Descents given up for a new start");
    }

    /** Meters tagged with the configuration's solver, direction, line search and restart policy. */
    public static Metrics of(MeterRegistry registry, Configuration configuration) {
        Tags tags = Tags.empty();
        for (String key : TAGGED_KEYS) {
            // Prometheus needs the same tag keys on every meter of one name.
            tags = tags.and(key.replace('-', '.'), configuration.get(key).orElse("none"));
        }
        return new Metrics(registry, tags);
    }

    private Counter counter(String name, String description) {
        return Counter.builder(name).description(description).tags(tags).register(registry);
    }

    private Timer timer(String name, String description, String outcome) {
        return Timer.builder(name)
                .description(description)
                .tags(tags)
                .tag("outcome", outcome)
                .register(registry);
    }

    @Override
    public void descended(int attempt, DescentSummary summary) {
        iterations.increment((double) summary.iterations());
        evaluations.increment((double) summary.evaluations());
        trials.increment((double) summary.trials());
        resets.increment((double) summary.resets());
        descents.computeIfAbsent(
                        summary.outcome(), outcome -> timer("cpf.descents", "Descents, by why they ended", outcome))
                .record(summary.elapsed());
    }

    @Override
    public void restarted(int attempt) {
        restarts.increment();
    }

    /** Records a whole run under its status, such as {@code factored}. */
    public void finished(String status, Duration elapsed) {
        timer("cpf.runs", "Whole runs, by their status", status).record(elapsed);
    }
}
