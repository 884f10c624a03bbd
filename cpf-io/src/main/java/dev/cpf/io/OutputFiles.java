package dev.cpf.io;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Writes files that appear whole or not at all. A failure is an {@link dev.cpf.api.InvalidInputException} that names
 * the file.
 */
public final class OutputFiles {
    private OutputFiles() {}

    /** Writes the contents of a file to a stream or a writer. */
    @FunctionalInterface
    public interface Producer<T> {
        void writeTo(T out) throws IOException;
    }

    /**
     * Refuses a path that cannot be written, so that a program can say so before it works. It leaves nothing behind.
     */
    public static void checkWritable(Path file) {
        PendingFile.check(file);
    }

    /** Removes what has been written of files that are not yet whole. Call it before {@link Runtime#halt}. */
    public static void discardUnfinished() {
        for (File draft : PendingFile.DRAFTS) {
            draft.delete();
        }
    }

    /** Writes UTF-8 text. */
    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes UTF-8 text, piece by piece. */
    public static void writeText(Path file, Producer<Writer> text) {
        write(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
            text.writeTo(writer);
            writer.close();
        });
    }

    /** Writes bytes to a stream that has no buffer. */
    public static void write(Path file, Producer<OutputStream> bytes) {
        try (PendingFile pending = PendingFile.open(file)) {
            bytes.writeTo(pending.stream());
            pending.commit();
        } catch (IOException e) {
            throw PendingFile.failure(file, e);
        }
    }
}
