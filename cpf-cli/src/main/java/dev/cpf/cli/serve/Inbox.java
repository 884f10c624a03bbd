package dev.cpf.cli.serve;

import dev.cpf.api.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads lines and little-endian arrays from one stream. Another thread may ask whether the sender has fallen silent. */
final class Inbox {
    static final int LONGEST_LINE = 1 << 20;

    /** What a pipe holds, and it stays in the processor's cache. */
    private static final int BUFFER = 1 << 16;

    private final InputStream in;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private long received;
    private volatile boolean isAwaitingRest;
    private volatile long waitingSince;

    Inbox(InputStream in) {
        this.in = in;
    }

    /** The next line that is not blank, or null at the end. One that is too long is passed over and refused. */
    byte @Nullable [] line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (buffer.hasRemaining() || refill(line.size() > 0)) {
            byte next = buffer.get();
            if (next == '\n' && line.size() > 0) {
                break;
            } else if (line.size() <= LONGEST_LINE && (line.size() > 0 || !Character.isWhitespace(next))) {
                line.write(next);
            }
        }
        if (line.size() > LONGEST_LINE) {
            throw new InvalidInputException("the line is longer than 1 MB; send a matrix as an array after it");
        }
        return line.size() == 0 ? null : line.toByteArray();
    }

    double[] doubles(int count) throws IOException {
        double[] values = new double[count];
        fill(values, count);
        return values;
    }

    void fill(double[] values, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int batch = available(count - done, Double.BYTES);
            take(batch * Double.BYTES).asDoubleBuffer().get(values, done, batch);
            done += batch;
        }
    }

    int[] integers(int count) throws IOException {
        int[] values = new int[count];
        for (int done = 0; done < count; ) {
            int batch = available(count - done, Integer.BYTES);
            take(batch * Integer.BYTES).asIntBuffer().get(values, done, batch);
            done += batch;
        }
        return values;
    }

    byte[] bytes(int count) throws IOException {
        byte[] values = new byte[count];
        for (int done = 0; done < count; ) {
            int batch = available(count - done, 1);
            buffer.get(values, done, batch);
            done += batch;
        }
        return values;
    }

    /** The bytes that have been used. */
    long position() {
        return received - buffer.remaining();
    }

    void skip(long count) throws IOException {
        for (long left = count; left > 0; ) {
            left -= take(available(left, 1)).remaining();
        }
    }

    /** Whether the rest of a message has been awaited for longer than this. */
    boolean isSilentFor(Duration pause) {
        return isAwaitingRest && System.nanoTime() - waitingSince > pause.toNanos();
    }

    /** How many of the wanted elements are in the buffer, after waiting for the first. */
    private int available(long wanted, int size) throws IOException {
        while (buffer.remaining() < size) {
            if (!refill(true)) {
                throw new EOFException();
            }
        }
        return (int) Math.min(wanted, buffer.remaining() / size);
    }

    private ByteBuffer take(int count) {
        ByteBuffer part = buffer.slice(buffer.position(), count).order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + count);
        return part;
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private boolean refill(boolean isWithinMessage) throws IOException {
        buffer.compact();
        waitingSince = System.nanoTime();
        isAwaitingRest = isWithinMessage;
        int read = in.read(buffer.array(), buffer.position(), buffer.remaining());
        isAwaitingRest = false;
        received += Math.max(0, read);
        buffer.position(buffer.position() + Math.max(0, read)).flip();
        return read >= 0;
    }
}
