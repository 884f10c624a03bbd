package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Finds out before any work whether its result can be kept. */
public final class OutputChecks {
    private OutputChecks() {}

    /** Checks a folder that is to be made if it is missing, without making it. */
    public static void requireWritableFolder(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing)) {
            throw new InvalidInputException("cannot write into " + folder + ": " + existing + " is not a folder");
        }
        OutputFiles.checkWritable(existing.resolve("factor-0001.csv"));
    }

    static void requireDifferent(Path output, Path input) {
        try {
            if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                throw new InvalidInputException("will not write " + output + " over the input; choose another name");
            }
        } catch (IOException unreadable) {
            throw new InvalidInputException("cannot read " + input + ": " + unreadable.getMessage(), unreadable);
        }
    }
}
