package dev.cpf.cli.frame;

import dev.cpf.api.run.RunListener;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.observe.Metrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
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

    void write(String status, Duration elapsed) throws IOException {
        metrics.finished(status, elapsed);
        Files.writeString(file, registry.scrape());
    }
}
