package dev.cpf.cli;

import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Keeps a finished result whose place has turned out to be unusable, though it was checked before the work. */
final class Rescue {
    private Rescue() {}

    /** Writes a result to a path. */
    interface Writer {
        void write(Path path) throws IOException;
    }

    /** If the target fails, this still fails, and says where the result is: in a new folder beside it, or a temporary one. */
    static void write(Path target, Writer writer) throws IOException {
        try {
            writer.write(target);
        } catch (InvalidInputException | IOException failure) {
            Path absolute = target.toAbsolutePath();
            Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
            for (Path place : List.of(Objects.requireNonNullElse(absolute.getParent(), temporary), temporary)) {
                Path kept;
                try {
                    kept = writeInto(place, String.valueOf(absolute.getFileName()), writer);
                } catch (InvalidInputException | IOException again) {
                    failure.addSuppressed(again);
                    continue;
                }
                String cause = failure instanceof IOException ? "cannot write " + target : failure.getMessage();
                throw new InvalidInputException(cause + ". The result was kept as " + kept, failure);
            }
            throw failure;
        }
    }

    private static Path writeInto(Path place, String name, Writer writer) throws IOException {
        Path folder = Files.createTempDirectory(place, "cpf-kept-");
        try {
            writer.write(folder.resolve(name));
            return folder.resolve(name);
        } finally {
            // This removes only an empty folder.
            folder.toFile().delete();
        }
    }
}
