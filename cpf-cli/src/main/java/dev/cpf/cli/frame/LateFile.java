package dev.cpf.cli.frame;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A log file that opens when its buffer first fills, so that a run that fails on its input leaves the old one alone. */
final class LateFile extends OutputStream {
    private final Path file;
    private @Nullable OutputStream opened;

    private LateFile(Path file) {
        this.file = file;
    }

    static Writer writer(Path file) {
        return new BufferedWriter(new OutputStreamWriter(new LateFile(file), StandardCharsets.UTF_8), 1 << 16);
    }

    private OutputStream stream() throws IOException {
        if (opened == null) {
            opened = Files.newOutputStream(file);
        }
        return opened;
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            stream().write(bytes, offset, length);
        } catch (IOException e) {
            throw new WriteFailure(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            stream().close();
        } catch (IOException e) {
            throw new WriteFailure(file, e);
        }
    }

    /** A failure whose message names the file, which those of a stream do not. */
    static final class WriteFailure extends IOException {
        private static final long serialVersionUID = 1;

        WriteFailure(Path file, IOException cause) {
            super("cannot write " + file + ": " + cause.getMessage(), cause);
        }
    }
}
