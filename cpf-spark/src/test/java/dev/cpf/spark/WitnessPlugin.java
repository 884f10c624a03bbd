package dev.cpf.spark;

import dev.cpf.api.descent.BetaRule;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.plugin.Plugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A direction rule that only a plug-in jar has. In the first JVM to use it after the file {@code trap} appears in its
 * folder, it writes the process id there and hangs, so that a test can kill an executor in the middle of a run.
 */
public final class WitnessPlugin extends Plugin {
    @Override
    protected void configure() {
        add(Part.builder(DirectionRule.class, "witness", "PRP+ that notes where it runs")
                .build(given -> {
                    Path folder = Path.of(System.getenv("WITNESS_FOLDER"));
                    BetaRule rule = turn -> Math.max(0, turn.gradientDotChange() / turn.previousGradientSquared());
                    return dimension -> {
                        note(folder);
                        return rule.newRun(dimension);
                    };
                }));
    }

    private static void note(Path folder) {
        try {
            long process = ProcessHandle.current().pid();
            Files.writeString(folder.resolve("ran-" + process), "");
            if (folder.resolve("trap")
                    .toFile()
                    .renameTo(folder.resolve("caught-" + process).toFile())) {
                Thread.sleep(600_000);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
