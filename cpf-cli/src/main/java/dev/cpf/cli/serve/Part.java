package dev.cpf.cli.serve;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import java.io.IOException;
import java.util.List;

/** One array that a header announces. */
record Part(String name, String type, long rows, long columns, long entries, boolean isByColumns) {
    static final String DENSE = "dense";
    static final String SPARSE = "sparse";
    static final String INTEGERS = "integers";
    static final String BYTES = "bytes";

    private static final long LONGEST = Integer.MAX_VALUE - 8;
    private static final int MEGABYTE = 1 << 20;

    /** 2 MB: it stays in the cache, and at order 5,000 each row gets several whole cache lines from it. */
    private static final int BAND_ENTRIES = 1 << 18;

    static Part of(Header header) {
        String name = header.text("name");
        String type = header.text("type");
        return switch (type) {
            case DENSE -> {
                long rows = header.count("rows");
                long columns = header.count("columns");
                yield new Part(name, type, rows, columns, (long) ((double) rows * columns), header.isTrue("byColumns"));
            }
            case SPARSE ->
                new Part(name, type, header.count("rows"), header.count("columns"), header.count("entries"), false);
            case BYTES -> new Part(name, type, 0, 0, header.count("entries"), false);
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
            case DENSE -> DenseMatrix.wrap((int) rows, (int) columns, isByColumns ? transposed(in) : in.doubles(count));
            case SPARSE ->
                SparseMatrix.wrap((int) columns, in.integers((int) rows + 1), in.integers(count), in.doubles(count));
            default -> in.bytes(count);
        };
    }

    /** Turns a band of columns at a time, so that the matrix is never held twice. */
    private double[] transposed(Inbox in) throws IOException {
        int height = (int) rows;
        int width = (int) columns;
        double[] data = new double[(int) entries];
        int widest = Math.max(1, Math.min(width, BAND_ENTRIES / Math.max(1, height)));
        double[] band = new double[widest * Math.min(height, data.length)];
        for (int first = 0; first < width && height > 0; first += widest) {
            int count = Math.min(widest, width - first);
            in.fill(band, count * height);
            for (int i = 0; i < height; i++) {
                for (int j = 0; j < count; j++) {
                    data[i * width + first + j] = band[j * height + i];
                }
            }
        }
        return data;
    }
}
