package dev.cpf.io.internal.common;

import dev.cpf.api.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes to read, whose start can be looked at first. */
public final class Source implements Closeable {
    public static final long UNKNOWN_SIZE = -1;
    private static final int HEAD = 1 << 12;

    private final String name;
    private final @Nullable Path file;
    private final long size;
    private final InputStream rest;
    private final boolean owned;
    private final byte[] head;

    private Source(String name, @Nullable Path file, long size, InputStream stream, boolean owned) throws IOException {
        this.name = name;
        this.file = file;
        this.size = size;
        this.rest = stream;
        this.owned = owned;
        // FileInputStream.readNBytes(int) seeks, which a pipe cannot do.
        byte[] start = new byte[HEAD];
        this.head = Arrays.copyOf(start, stream.readNBytes(start, 0, HEAD));
    }

    public static Source of(Path path) {
        File file = path.toFile();
        if (!file.canRead() || file.isDirectory()) {
            String cause = file.isDirectory() ? "it is a folder" : file.exists() ? "permission denied" : "no such file";
            throw new InvalidInputException("cannot read " + path + ": " + cause);
        }
        try {
            boolean regular = file.isFile();
            return new Source(
                    path.toString(),
                    regular ? path : null,
                    regular ? file.length() : UNKNOWN_SIZE,
                    new FileInputStream(file),
                    true);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }

    /** A source that leaves its stream open. */
    public static Source of(InputStream stream, String name) {
        try {
            return new Source(name, null, UNKNOWN_SIZE, stream, false);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + name + ": " + e.getMessage(), e);
        }
    }

    /** What was unpacked from this source. Closing it closes {@code stream}. */
    public Source unpacked(InputStream stream) throws IOException {
        return new Source(name, null, UNKNOWN_SIZE, stream, true);
    }

    public String name() {
        return name;
    }

    /** The regular file that holds exactly these bytes, if there is one. */
    public @Nullable Path file() {
        return file;
    }

    /** The number of bytes, or {@link #UNKNOWN_SIZE}. */
    public long size() {
        return head.length < HEAD ? head.length : size;
    }

    /** The first few thousand bytes. */
    public byte[] head() {
        return head;
    }

    /** Whether the bytes begin with these characters, each standing for one byte. */
    public boolean startsWith(String magic) {
        return hasAt(0, magic);
    }

    public boolean hasAt(int offset, String magic) {
        for (int i = 0; i < magic.length(); i++) {
            if (offset + i >= head.length || (head[offset + i] & 0xff) != magic.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** All the bytes, from the first. Call it once. */
    public InputStream stream() {
        InputStream start = new Borrowed(new ByteArrayInputStream(head));
        return head.length < HEAD ? start : new SequenceInputStream(start, new Borrowed(rest));
    }

    @Override
    public void close() throws IOException {
        if (owned) {
            rest.close();
        }
    }

    /** Keeps a stream from being closed. */
    private static final class Borrowed extends FilterInputStream {
        Borrowed(InputStream stream) {
            super(stream);
        }

        @Override
        public int available() {
            // GZIPInputStream looks for a further member only if bytes are said to be available.
            return 1;
        }

        @Override
        public void close() {}
    }
}
