package dev.cpf.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Objects as bytes, in Java's own serialization. Bytes pass through whichever serializer Spark is set to use. */
final class Parcel {
    /** One array ends at 2 GB, and a matrix may not. */
    private static final int PIECE_BYTES = 1 << 22;

    private Parcel() {}

    static byte[][] pack(Object value) {
        List<byte[]> pieces = new ArrayList<>();
        ByteArrayOutputStream last = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                if (size() >= PIECE_BYTES) {
                    pieces.add(toByteArray());
                    reset();
                }
                super.write(bytes, offset, length);
            }
        };
        try (ObjectOutputStream out = new ObjectOutputStream(last)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pieces.add(last.toByteArray());
        return pieces.toArray(byte[][]::new);
    }

    /** Classes are looked for in the loader, which on an executor has the jars that were sent to it. */
    static Object unpack(byte[][] pieces, ClassLoader loader) {
        List<InputStream> streams = Arrays.stream(pieces)
                .<InputStream>map(ByteArrayInputStream::new)
                .toList();
        try (ObjectInputStream in = new ObjectInputStream(new SequenceInputStream(Collections.enumeration(streams))) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(type.getName(), false, loader);
                } catch (ClassNotFoundException e) {
                    return super.resolveClass(type);
                }
            }
        }) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("cannot unpack what Spark sent", e);
        }
    }
}
