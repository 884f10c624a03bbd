package dev.cpf.cli.frame;

import dev.cpf.api.run.RunListener;
import dev.cpf.io.OutputFiles;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.observe.Metrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;

/** What {@code --metrics} needs. Micrometer loads with this class and not before. */
final class MetricsFile {
    private final Path file;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Metrics metrics;

    MetricsFile(Path file, Configuration configuration) {
        this.file = file;
        metrics = Metrics.of(registry, configuration);
    }

    RunListener listener() {
        return metrics;
    }

    void write(String status, Duration elapsed) {
        metrics.finished(status, elapsed);
        OutputFiles.writeText(file, registry.scrape());
    }
}
