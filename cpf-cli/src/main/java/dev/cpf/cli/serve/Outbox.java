package dev.cpf.cli.serve;

import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.cli.frame.Json;
import dev.cpf.cli.frame.Service.Reply;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes whole messages, from any thread. */
final class Outbox {
    private final PrintStream out;
    private final byte[] pending = new byte[1 << 16];
    private final ByteBuffer buffer = ByteBuffer.wrap(pending).order(ByteOrder.LITTLE_ENDIAN);
    private volatile boolean isBroken;

    Outbox(PrintStream out) {
        this.out = out;
    }

    static Map<String, Object> message(String type, @Nullable Long id) {
        Map<String, Object> header = new LinkedHashMap<>();
        header.put("type", type);
        header.put("id", Optional.ofNullable(id));
        return header;
    }

    /** Whether nobody reads any more. */
    boolean isBroken() {
        return isBroken;
    }

    void fail(@Nullable Long id, Throwable failure) {
        reply(id, Reply.of(failure), null);
    }

    void reply(@Nullable Long id, Reply reply, @Nullable Path file) {
        Map<String, Object> header = message("result", id);
        header.put("exit", reply.exit());
        header.put("result", reply.fields());
        header.put("summary", reply.summary());
        try {
            send(header, reply.attachments(), file);
        } catch (IOException unwritable) {
            fail(id, unwritable);
        }
    }

    void send(Map<String, Object> header, Map<String, Object> attachments) {
        try {
            send(header, attachments, null);
        } catch (IOException failed) {
            isBroken = true;
        }
    }

    /** The arrays follow the line, or replace the contents of the file if there is one. */
    private synchronized void send(Map<String, Object> header, Map<String, Object> attachments, @Nullable Path file)
            throws IOException {
        List<Map<String, Object>> described = new ArrayList<>();
        List<Object> arrays = new ArrayList<>();
        attachments.forEach((name, attached) -> {
            for (Object value : attached instanceof List<?> list ? list : List.of(attached)) {
                Map<String, Object> part = describe(name, value, arrays);
                if (attached instanceof List) {
                    part.put("listed", true);
                }
                described.add(part);
            }
        });
        header.put("arrays", described);
        if (file != null) {
            try (OutputStream target =
                    Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                write(arrays, target);
            }
            arrays.clear();
        }
        arrays.add(0, (Json.of(header) + "\n").getBytes(StandardCharsets.US_ASCII));
        write(arrays, out);
        // It flushes, too.
        isBroken = out.checkError();
    }

    /** Describes a value, and adds the Java arrays that make it up. */
    private static Map<String, Object> describe(String name, Object value, List<Object> arrays) {
        Map<String, Object> part = new LinkedHashMap<>();
        part.put("name", name);
        if (value instanceof Matrix matrix) {
            part.put("type", matrix instanceof SparseMatrix ? Part.SPARSE : Part.DENSE);
            part.put("rows", matrix.rows());
            part.put("columns", matrix.columns());
            if (matrix instanceof SparseMatrix sparse) {
                part.put("entries", sparse.values().length);
                arrays.addAll(List.of(sparse.rowStarts(), sparse.columnIndices(), sparse.values()));
            } else {
                arrays.add(matrix.toDense().data());
            }
        } else if (value instanceof int[] integers) {
            part.put("type", Part.INTEGERS);
            part.put("entries", integers.length);
            arrays.add(integers);
        } else {
            byte[] bytes = ((String) value).getBytes(StandardCharsets.UTF_8);
            part.put("type", Part.BYTES);
            part.put("entries", bytes.length);
            arrays.add(bytes);
        }
        return part;
    }

    /** A small message goes in one write, so that it wakes its reader once. */
    private void write(List<Object> arrays, OutputStream target) throws IOException {
        buffer.clear();
        for (Object array : arrays) {
            int size = array instanceof double[] ? Double.BYTES : array instanceof int[] ? Integer.BYTES : 1;
            int length = Array.getLength(array);
            for (int done = 0; done < length; ) {
                if (buffer.remaining() < size) {
                    drain(target);
                }
                int batch = Math.min(length - done, buffer.remaining() / size);
                if (array instanceof double[] doubles) {
                    buffer.asDoubleBuffer().put(doubles, done, batch);
                } else if (array instanceof int[] integers) {
                    buffer.asIntBuffer().put(integers, done, batch);
                } else {
                    buffer.put(buffer.position(), (byte[]) array, done, batch);
                }
                buffer.position(buffer.position() + batch * size);
                done += batch;
            }
        }
        drain(target);
    }

    private void drain(OutputStream target) throws IOException {
        target.write(pending, 0, buffer.position());
        buffer.clear();
    }
}
