package dev.cpf.cli;

import dev.cpf.api.approximate.Clusters;
import dev.cpf.cli.frame.Invocation;
import dev.cpf.cli.frame.Option;
import dev.cpf.cli.frame.Outcome;
import dev.cpf.io.MatrixFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code --labels}. */
final class ClusterOutput {
    static final Option OPTION =
            Option.value("--labels", "OUT", "Write node,cluster as CSV. Clusters count from 0; -1 is none.");

    private final Optional<Path> file;

    /** Refuses a path that cannot be written. */
    ClusterOutput(Invocation invocation) {
        file = invocation.output(OPTION);
    }

    void write(Clusters clusters, List<String> labels, Outcome outcome) {
        outcome.attach("labels", clusters.assignments());
        if (file.isPresent()) {
            MatrixFiles.writeClusters(file.get(), labels, clusters.assignments());
            outcome.put("labels", file.get().toString()).line("Wrote the clusters to " + file.get());
        } else if (clusters.sizes().length > 1) {
            outcome.hint("Add --labels clusters.csv to keep the clusters.");
        }
    }
}
