package dev.cpf.io.internal.binary;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Little-endian output through one small buffer. */
final class BinaryOutput {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    BinaryOutput(OutputStream out) {
        this.out = out;
    }

    void bytes(byte[] bytes) throws IOException {
        for (byte value : bytes) {
            room(1).put(value);
        }
    }

    void ints(int... values) throws IOException {
        for (int value : values) {
            room(Integer.BYTES).putInt(value);
        }
    }

    void number(double value) throws IOException {
        room(Double.BYTES).putDouble(value);
    }

    void numbers(double[] values) throws IOException {
        for (int done = 0; done < values.length; ) {
            int count = Math.min(values.length - done, room(Double.BYTES).remaining() / Double.BYTES);
            buffer.asDoubleBuffer().put(values, done, count);
            buffer.position(buffer.position() + count * Double.BYTES);
            done += count;
        }
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
