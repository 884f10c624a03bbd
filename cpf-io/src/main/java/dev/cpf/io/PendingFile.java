package dev.cpf.io;

import dev.cpf.api.InvalidInputException;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Output that goes to a neighbour of its target, and takes the target's name once it is complete. */
final class PendingFile implements Closeable {
    static final Set<File> DRAFTS = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final @Nullable File draft;
    private final OutputStream stream;

    private PendingFile(Path target, @Nullable File draft) throws IOException {
        this.target = target;
        this.draft = draft;
        this.stream = draft == null ? new FileOutputStream(target.toFile(), true) : new FileOutputStream(draft);
    }

    static void check(Path file) {
        File target = file.toAbsolutePath().toFile();
        File folder = target.getParentFile();
        if (folder == null || target.isDirectory()) {
            throw refusal(file, "it is a folder");
        } else if (!folder.isDirectory()) {
            throw refusal(file, "there is no folder " + folder);
        } else if (target.exists() && !target.canWrite()) {
            throw refusal(file, "it is read-only");
        } else if (!isDevice(file) && !folder.canWrite()) {
            throw refusal(file, "no permission to write in " + folder);
        }
    }

    /** A pipe or a device, such as /dev/stdout, which renaming would replace instead of filling. */
    private static boolean isDevice(Path file) {
        File target = file.toFile();
        return target.exists()
                && (!target.isFile()
                        || file.startsWith("/dev/stdout")
                        || file.startsWith("/dev/stderr")
                        || file.startsWith("/dev/fd"));
    }

    static PendingFile open(Path file) throws IOException {
        check(file);
        if (isDevice(file)) {
            return new PendingFile(file, null);
        }
        // Through a symbolic link, it is the linked file that is replaced.
        File target = file.toFile().getCanonicalFile();
        File draft;
        do {
            draft = new File(target.getParentFile(), ".cpf-".concat(Long.toHexString(System.nanoTime())));
        } while (!draft.createNewFile());
        draft.deleteOnExit();
        DRAFTS.add(draft);
        return new PendingFile(target.toPath(), draft);
    }

    static InvalidInputException failure(Path file, IOException cause) {
        // The message of a failed move is the name of the draft.
        String reason = cause instanceof FileSystemException refused
                ? Objects.requireNonNullElse(refused.getReason(), "it cannot be replaced")
                : cause.getMessage();
        return new InvalidInputException("cannot write " + file + ": " + reason, cause);
    }

    private static InvalidInputException refusal(Path file, String cause) {
        return new InvalidInputException("cannot write " + file + ": " + cause);
    }

    OutputStream stream() {
        return stream;
    }

    void commit() throws IOException {
        stream.close();
        if (draft == null) {
            return;
        }
        if (target.toFile().exists()) {
            PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (old != null) {
                Files.setPosixFilePermissions(
                        draft.toPath(), old.readAttributes().permissions());
            }
        }
        Files.move(draft.toPath(), target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (draft != null && DRAFTS.remove(draft) && draft.exists()) {
                Files.delete(draft.toPath());
            }
        }
    }
}
