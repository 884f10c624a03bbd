package dev.cpf.cli.serve;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import java.io.IOException;
import java.util.List;

/** One array that a header announces. */
record Part(String name, String type, long rows, long columns, long entries) {
    static final String DENSE = "dense";
    static final String SPARSE = "sparse";
    static final String INTEGERS = "integers";
    static final String BYTES = "bytes";

    private static final long LONGEST = Integer.MAX_VALUE - 8;
    private static final int MEGABYTE = 1 << 20;

    static Part of(Header header) {
        String name = header.text("name");
        String type = header.text("type");
        return switch (type) {
            case DENSE -> {
                long rows = header.count("rows");
                long columns = header.count("columns");
                yield new Part(name, type, rows, columns, (long) ((double) rows * columns));
            }
            case SPARSE -> new Part(name, type, header.count("rows"), header.count("columns"), header.count("entries"));
            case BYTES -> new Part(name, type, 0, 0, header.count("entries"));
            default ->
                throw new InvalidInputException(
                        "the array " + name + " has the type '" + type + "', not dense, sparse or bytes");
        };
    }

    /** A double, since a false header may announce more than a long can count. */
    static double bytes(List<Part> parts) {
        double bytes = 0;
        for (Part part : parts) {
            bytes += switch (part.type) {
                case DENSE -> 8.0 * part.entries;
                case SPARSE -> 4.0 * (part.rows + 1) + 12.0 * part.entries;
                default -> part.entries;
            };
        }
        return bytes;
    }

    static void requireRoom(List<Part> parts) {
        for (Part part : parts) {
            if (Math.max(Math.max(part.rows, part.columns), part.entries) > LONGEST) {
                throw new InvalidInputException(
                        part.name + " is too large: the limit is " + LONGEST + " rows, columns or entries");
            }
        }
        long needed = (long) (bytes(parts) / MEGABYTE);
        long heap = Runtime.getRuntime().maxMemory() / MEGABYTE;
        if (needed > heap) {
            throw new InvalidInputException("the request is too large for the memory: it takes " + needed
                    + " MB, and Java may use " + heap + " MB. Give it more, as with CPF_JAVA_OPTS=-Xmx"
                    + (needed / 256 + 1) + "g");
        }
    }

    /** A {@code Matrix} or a {@code byte[]}. */
    Object read(Inbox in) throws IOException {
        int count = (int) entries;
        return switch (type) {
            case DENSE -> DenseMatrix.wrap((int) rows, (int) columns, in.doubles(count));
            case SPARSE ->
                SparseMatrix.wrap((int) columns, in.integers((int) rows + 1), in.integers(count), in.doubles(count));
            default -> in.bytes(count);
        };
    }
}
