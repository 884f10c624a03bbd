package dev.cpf.io.internal.binary;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a binary file stores one real number. */
enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8),
    /** C's long double: the x87's 80 bits and padding, or IEEE quadruple precision. */
    FLOAT128(16);

    final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    boolean isLongInteger() {
        return this == INT64 || this == UINT64;
    }

    /** The rounding of these entries, had they been stored in this type. Integers count as exact. */
    Rounding rounding(double[] entries) {
        if (this == FLOAT32 || this == FLOAT16) {
            for (double entry : entries) {
                if (entry != Math.rint(entry) || Math.abs(entry) > (this == FLOAT32 ? 0x1p24 : 0x1p11)) {
                    return this == FLOAT32 ? Rounding.of(0x1p-24, 0x1p-150) : Rounding.of(0x1p-11, 0x1p-25);
                }
            }
        }
        return Rounding.NONE;
    }

    double next(ByteBuffer in) {
        return switch (this) {
            case INT8 -> in.get();
            case UINT8 -> in.get() & 0xff;
            case INT16 -> in.getShort();
            case UINT16 -> in.getChar();
            case INT32 -> in.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
            case INT64 -> (double) in.getLong();
            case UINT64 -> unsigned(in.getLong());
            case FLOAT16 -> half(in.getShort());
            case FLOAT32 -> in.getFloat();
            case FLOAT64 -> in.getDouble();
            case FLOAT128 ->
                in.order() == ByteOrder.LITTLE_ENDIAN
                        ? extended(in.getLong(), in.getLong())
                        : extendedFromTop(in.getLong(), in.getLong());
        };
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    private static double extendedFromTop(long high, long low) {
        return extended(low, high);
    }

    /** The x87's form. Its padding is arbitrary, and its leading bit is set in every normal number. */
    private static double extended(long significand, long high) {
        int exponent = (int) high & 0x7fff;
        if (significand >= 0 && exponent != 0) {
            throw new InvalidInputException(
                    "the long doubles are not in the x86 form; save the array with astype(float)");
        }
        double size = exponent == 0x7fff ? Double.NaN : Math.scalb(unsigned(significand), exponent - 16383 - 63);
        return (high & 0x8000) == 0 ? size : -size;
    }
}
