package dev.cpf.io.internal.binary;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Ratio;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Source;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads arrays of numbers through one small buffer, and spends memory only on data that proves to be there. */
final class BinaryInput {
    private static final int BUFFER = 1 << 16;
    private static final int TRUSTED_ENTRIES = 1 << 20;
    private static final int GROWTH = 16;

    private final InputStream in;
    private final long size;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;

    /** The size is that of the stream, or {@link Source#UNKNOWN_SIZE}. */
    BinaryInput(InputStream in, long size) {
        this.in = in;
        this.size = size;
    }

    void order(ByteOrder byteOrder) {
        order = byteOrder;
    }

    ByteOrder order() {
        return order;
    }

    long position() {
        return position;
    }

    ByteBuffer bytes(int count) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(count).order(order);
        fill(buffer, count);
        return buffer;
    }

    String text(int count, Charset charset) throws IOException {
        return charset.decode(bytes(count)).toString();
    }

    int nextInt() throws IOException {
        return bytes(Integer.BYTES).getInt();
    }

    /** Looks for one more byte, and spends it. At its end, a compressed stream tests its checksum. */
    boolean isAtEnd() throws IOException {
        return in.read() < 0;
    }

    /** The next bytes as a stream of their own. */
    InputStream part(long count) {
        return new InputStream() {
            private final long end = position + count;

            @Override
            public int read() throws IOException {
                return position < end ? bytes(1).get() & 0xff : -1;
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int read = position < end ? in.read(target, offset, (int) Math.min(length, end - position)) : -1;
                position += Math.max(read, 0);
                return read;
            }
        };
    }

    void skip(long count) throws IOException {
        in.skipNBytes(count);
        position += count;
    }

    private void fill(ByteBuffer buffer, int count) throws IOException {
        if (in.readNBytes(buffer.array(), buffer.arrayOffset(), count) < count) {
            throw new EOFException();
        }
        position += count;
        buffer.clear().limit(count);
    }

    void requireAvailable(long bytes) {
        if (size != Source.UNKNOWN_SIZE && bytes > size - position) {
            throw new InvalidInputException("the file is truncated, or its header is wrong: the header claims " + bytes
                    + " bytes of data, and " + (size - position) + " follow");
        }
    }

    /** The next numbers. Those that a double cannot hold exactly are also put in {@code exact}, by their index. */
    double[] numbers(NumberType type, long count, @Nullable Map<Integer, Ratio> exact) throws IOException {
        Limits.requireDense(count, 1);
        requireAvailable(count * type.bytes);
        Limits.requireMemory(count * Double.BYTES);
        int total = (int) count;
        double[] values = new double[size == Source.UNKNOWN_SIZE ? capacityAbove(0, total) : total];
        ByteBuffer buffer =
                ByteBuffer.allocate((int) Math.min(BUFFER, count * type.bytes)).order(order);
        for (int done = 0; done < total; ) {
            if (done == values.length) {
                values = Arrays.copyOf(values, capacityAbove(done, total));
            }
            int batch = Math.min(values.length - done, BUFFER / type.bytes);
            fill(buffer, batch * type.bytes);
            decode(type, buffer, values, done, batch);
            if (exact != null && type.isLongInteger()) {
                keepLongIntegers(type, buffer, done, exact);
            }
            done += batch;
        }
        return values;
    }

    /** Steps of a sixteenth, so that the last copy costs little beside the whole. */
    private static int capacityAbove(int done, int total) {
        int capacity = total;
        while (capacity > TRUSTED_ENTRIES && capacity / GROWTH > done) {
            capacity /= GROWTH;
        }
        return capacity;
    }

    private static void decode(NumberType type, ByteBuffer buffer, double[] values, int offset, int count) {
        if (type == NumberType.FLOAT64) {
            buffer.asDoubleBuffer().get(values, offset, count);
        } else {
            for (int i = 0; i < count; i++) {
                values[offset + i] = type.next(buffer);
            }
        }
    }

    private static void keepLongIntegers(NumberType type, ByteBuffer buffer, int offset, Map<Integer, Ratio> exact) {
        for (int i = 0; i < buffer.limit() / Long.BYTES; i++) {
            long bits = buffer.getLong(i * Long.BYTES);
            if (bits >>> 53 != 0) {
                String digits = type == NumberType.INT64 ? Long.toString(bits) : Long.toUnsignedString(bits);
                exact.put(offset + i, new Ratio(new BigInteger(digits), BigInteger.ONE));
            }
        }
    }

    /** A dense matrix, stored by rows or by columns. */
    Contents matrix(NumberType type, long rows, long columns, boolean byColumns, Request request) throws IOException {
        Limits.requireShape(rows, columns, request);
        Limits.requireDense(rows, columns);
        int height = (int) rows;
        int width = (int) columns;
        Map<Integer, Ratio> exact = request.exact() && type.isLongInteger() ? new HashMap<>() : null;
        DenseMatrix matrix;
        if (!byColumns) {
            matrix = DenseMatrix.wrap(height, width, numbers(type, rows * columns, exact));
        } else if (height == width) {
            matrix = DenseMatrix.wrap(height, width, numbers(type, rows * columns, exact));
            transposeInPlace(matrix.data(), height);
        } else if (size == Source.UNKNOWN_SIZE || exact != null) {
            matrix = DenseMatrix.wrap((int) columns, (int) rows, numbers(type, rows * columns, exact))
                    .transpose();
        } else {
            matrix = scatterColumns(type, height, width);
        }
        Contents.Written written = exact == null
                ? null
                : (i, j) -> exact.getOrDefault(byColumns ? j * height + i : i * width + j, Ratio.of(matrix.get(i, j)));
        return new Contents(matrix, List.of(), type.rounding(matrix.data()), written);
    }

    private DenseMatrix scatterColumns(NumberType type, int rows, int columns) throws IOException {
        requireAvailable((long) rows * columns * type.bytes);
        Limits.requireMemory((long) rows * columns * Double.BYTES);
        double[] data = new double[rows * columns];
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER).order(order);
        double[] part = new double[BUFFER / type.bytes];
        for (int j = 0; j < columns; j++) {
            for (int first = 0; first < rows; first += part.length) {
                int batch = Math.min(part.length, rows - first);
                fill(buffer, batch * type.bytes);
                decode(type, buffer, part, 0, batch);
                for (int i = 0; i < batch; i++) {
                    data[(first + i) * columns + j] = part[i];
                }
            }
        }
        return DenseMatrix.wrap(rows, columns, data);
    }

    private static void transposeInPlace(double[] data, int order) {
        int band = 16;
        for (int first = 0; first < order; first += band) {
            for (int j = first; j < order; j++) {
                for (int i = first; i < Math.min(j, first + band); i++) {
                    double upper = data[i * order + j];
                    data[i * order + j] = data[j * order + i];
                    data[j * order + i] = upper;
                }
            }
        }
    }
}
