package dev.cpf.io.internal.common;

import dev.cpf.api.InvalidInputException;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip archive whose members are checked against their checksums, and may not swell without bound. */
public final class Archive implements Closeable {
    private static final long ALWAYS_ALLOWED = 1 << 24;

    private final Source source;
    private final @Nullable Path copy;
    private final ZipFile zip;

    private Archive(Source source, @Nullable Path copy, ZipFile zip) {
        this.source = source;
        this.copy = copy;
        this.zip = zip;
    }

    /** An archive is read from its end, so a stream is first copied to a temporary file. */
    public static Archive open(Source source) throws IOException {
        Path file = source.file();
        if (file != null) {
            return new Archive(source, null, zip(file));
        }
        Path copy = Files.createTempFile("cpf-", ".zip");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                source.stream().transferTo(out);
            }
            return new Archive(source, copy, zip(copy));
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
    }

    private static ZipFile zip(Path file) throws IOException {
        try {
            // Latin-1 serves only for names that are not flagged as UTF-8, and accepts any bytes.
            return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            throw new InvalidInputException("the zip archive is truncated or damaged (" + e.getMessage() + ")", e);
        }
    }

    /** The names of the files in it, without those that macOS adds. */
    public List<String> names() {
        try {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> !name.endsWith("/") && !name.startsWith("__MACOSX/"))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("the zip archive is damaged: a name in it is unreadable", e);
        }
    }

    /** A member, which may be at most {@code ratio} times as large as it is in the archive. */
    public Source member(String name, int ratio) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new InvalidInputException("the archive is damaged: it lacks " + name);
        }
        return source.unpacked(new Checked(zip.getInputStream(entry), entry, ratio));
    }

    @Override
    public void close() throws IOException {
        zip.close();
        if (copy != null) {
            Files.delete(copy);
        }
    }

    private static final class Checked extends FilterInputStream {
        private final ZipEntry entry;
        private final long most;
        private final CRC32 checksum = new CRC32();
        private long count;

        Checked(InputStream stream, ZipEntry entry, int ratio) {
            super(stream);
            this.entry = entry;
            this.most = Math.max(ALWAYS_ALLOWED, ratio * entry.getCompressedSize());
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = in.read(target, offset, length);
            if (read > 0) {
                checksum.update(target, offset, read);
                count += read;
            }
            if (count > most) {
                throw new InvalidInputException(
                        entry.getName() + " unpacks to over " + (most >> 20) + " MB from " + entry.getCompressedSize()
                                + " bytes, which is too large for a real file: it looks like a compression bomb");
            }
            if ((read < 0 || count >= entry.getSize()) && checksum.getValue() != entry.getCrc()) {
                throw new InvalidInputException("the archive is damaged: " + entry.getName() + " fails its checksum");
            }
            return read;
        }
    }
}
