package dev.cpf.io.internal.binary;

import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The start of a .npy file: a type code such as {@code <f8}, the order of the entries and the shape. */
record NpyHeader(String code, boolean byColumns, List<Long> shape) {
    static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST = 1 << 20;

    /** Reads a header, and sets the input to the byte order that it states. */
    static NpyHeader read(BinaryInput in) throws IOException {
        String start = in.text(8, StandardCharsets.ISO_8859_1);
        if (!start.startsWith(MAGIC)) {
            throw damaged();
        }
        int version = start.charAt(6);
        if (version < 1 || version > 3) {
            throw new InvalidInputException("version " + version + " of the .npy format is not supported; 1 to 3 are");
        }
        int length = version == 1 ? in.bytes(2).getChar() : in.nextInt();
        if (length < 0 || length > LONGEST) {
            throw damaged();
        }
        String text = in.text(length, StandardCharsets.ISO_8859_1).replace('"', '\'');
        String type = valueOf("'descr'", text);
        String code = type.startsWith("'") ? between(type, '\'') : "structured";
        String order = valueOf("'fortran_order'", text);
        String sizes = valueOf("'shape'", text);
        if (!(order.startsWith("True") || order.startsWith("False")) || !sizes.startsWith("(") || code.length() < 2) {
            throw damaged();
        }
        in.order(code.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return new NpyHeader(
                "<>|=".indexOf(code.charAt(0)) < 0 ? code : code.substring(1),
                order.startsWith("True"),
                sizes(between(sizes, ')')));
    }

    private static List<Long> sizes(String list) {
        List<Long> shape = new ArrayList<>();
        // Python 2 wrote an L after each size.
        for (String size : list.replace("L", "").split(",", -1)) {
            try {
                if (!size.isBlank()) {
                    shape.add(Long.parseUnsignedLong(size.strip()));
                }
            } catch (NumberFormatException e) {
                throw new InvalidInputException("the .npy header claims the impossible shape (" + list + ")", e);
            }
        }
        if (!shape.isEmpty() && Collections.min(shape) < 0) {
            throw damaged();
        }
        return shape;
    }

    private static String valueOf(String key, String text) {
        int at = text.indexOf(key);
        int colon = text.indexOf(':', at);
        if (at < 0 || colon < 0) {
            throw damaged();
        }
        return text.substring(colon + 1).stripLeading();
    }

    private static String between(String text, char closing) {
        int end = text.indexOf(closing, 1);
        if (end < 0) {
            throw damaged();
        }
        return text.substring(1, end);
    }

    private static InvalidInputException damaged() {
        return new InvalidInputException("the .npy header is damaged");
    }

    boolean isNumeric() {
        return "biufc".indexOf(code.charAt(0)) >= 0;
    }

    NumberType type() {
        return switch (code) {
            case "f8" -> NumberType.FLOAT64;
            case "f4" -> NumberType.FLOAT32;
            case "f2" -> NumberType.FLOAT16;
            case "f16" -> NumberType.FLOAT128;
            case "i1" -> NumberType.INT8;
            case "u1", "b1" -> NumberType.UINT8;
            case "i2" -> NumberType.INT16;
            case "u2" -> NumberType.UINT16;
            case "i4" -> NumberType.INT32;
            case "u4" -> NumberType.UINT32;
            case "i8" -> NumberType.INT64;
            case "u8" -> NumberType.UINT64;
            default ->
                throw new InvalidInputException(
                        switch (code.charAt(0)) {
                            case 'c' -> "the array is complex; save its real part, as with np.save(file, A.real)";
                            case 'O' ->
                                "the array holds pickled Python objects, which are never loaded; save A.astype(float),"
                                        + " or use scipy.sparse.save_npz for a sparse matrix";
                            default -> "the array's type is " + code + ", not a real number; save A.astype(float)";
                        });
        };
    }
}
