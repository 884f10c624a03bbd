package dev.cpf.cli.frame;

import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Finds out before any work whether its result can be kept. */
public final class OutputChecks {
    private OutputChecks() {}

    static void requireWritableFile(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("cannot write " + file + ": it is a folder");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new InvalidInputException("cannot write " + file + ": it is read-only");
        }
        if (!Files.exists(file) || Files.isRegularFile(file)) {
            requireRoomIn(Objects.requireNonNull(file.toAbsolutePath().getParent()), file);
        }
    }

    /** Checks a folder that is to be made if it is missing, without making it. */
    public static void requireWritableFolder(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        requireRoomIn(existing, folder);
    }

    /** Only a trial tells: permissions say nothing of a read-only disk, or of what the superuser may do. */
    private static void requireRoomIn(Path folder, Path target) {
        if (!Files.isDirectory(folder)) {
            String cause = Files.exists(folder) ? folder + " is not a folder" : "there is no folder " + folder;
            throw new InvalidInputException("cannot write " + target + ": " + cause);
        }
        try {
            Files.delete(Files.createFile(folder.resolve(".cpf-" + Long.toHexString(System.nanoTime()))));
        } catch (IOException refused) {
            throw new InvalidInputException("cannot write " + target + ": no file can be made in " + folder, refused);
        }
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
