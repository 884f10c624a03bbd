package dev.cpf.cli.frame;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file behind {@code -o -}. A command writes it like any other, and the frame prints it afterwards. */
final class PipedMatrix {
    private final Path file;

    PipedMatrix() {
        try {
            file = Files.createTempFile("cpf-", ".csv");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path file() {
        return file;
    }

    void copyTo(PrintStream out) throws IOException {
        Files.copy(file, out);
        if (out.checkError()) {
            throw new IOException("standard output did not take the whole matrix");
        }
    }

    void delete() throws IOException {
        Files.deleteIfExists(file);
    }
}
