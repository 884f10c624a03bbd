package dev.cpf.io.internal.binary;

import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** A data element of a MAT-file whose tag has been read: its type, its length and the position where the next begins. */
record MatElement(BinaryInput in, int type, long bytes, long end) {
    private static final int LONGEST_TEXT = 1 << 20;

    static MatElement next(BinaryInput in) throws IOException {
        int word = in.nextInt();
        if (word >>> 16 != 0) {
            // The small form packs the length beside the type, and the data into the next four bytes.
            if (word >>> 16 > 4) {
                throw damaged();
            }
            return new MatElement(in, word & 0xffff, word >>> 16, in.position() + 4);
        }
        long bytes = Integer.toUnsignedLong(in.nextInt());
        in.requireAvailable(bytes);
        return new MatElement(
                in, word, bytes, in.position() + (word == MatCodes.COMPRESSED ? bytes : (bytes + 7) / 8 * 8));
    }

    static InvalidInputException damaged() {
        return new InvalidInputException("the MAT-file is damaged: the parts of a variable do not fit together");
    }

    /** MATLAB stores numbers in the smallest type that holds them, whatever their class. */
    NumberType numberType() {
        return switch (type) {
            case MatCodes.INT8 -> NumberType.INT8;
            case MatCodes.UINT8 -> NumberType.UINT8;
            case MatCodes.INT16 -> NumberType.INT16;
            case MatCodes.UINT16 -> NumberType.UINT16;
            case MatCodes.INT32 -> NumberType.INT32;
            case MatCodes.UINT32 -> NumberType.UINT32;
            case MatCodes.SINGLE -> NumberType.FLOAT32;
            case MatCodes.DOUBLE -> NumberType.FLOAT64;
            case MatCodes.INT64 -> NumberType.INT64;
            case MatCodes.UINT64 -> NumberType.UINT64;
            default -> throw damaged();
        };
    }

    double[] numbers(long most) throws IOException {
        return numbers(numberType(), most);
    }

    double[] numbers(NumberType stored, long most) throws IOException {
        if (bytes / stored.bytes > most) {
            throw damaged();
        }
        double[] numbers = in.numbers(stored, bytes / stored.bytes, null);
        skipRest();
        return numbers;
    }

    String text() throws IOException {
        if (bytes > LONGEST_TEXT) {
            throw damaged();
        }
        String order = in.order() == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
        Charset charset = switch (type) {
            case MatCodes.UTF16, MatCodes.UINT16 -> Charset.forName("UTF-16" + order);
            case MatCodes.UTF32 -> Charset.forName("UTF-32" + order);
            case MatCodes.UTF8 -> StandardCharsets.UTF_8;
            default -> StandardCharsets.ISO_8859_1;
        };
        String text = in.text((int) bytes, charset);
        skipRest();
        return text;
    }

    void skipRest() throws IOException {
        if (in.position() > end) {
            throw damaged();
        }
        in.skip(end - in.position());
    }
}
