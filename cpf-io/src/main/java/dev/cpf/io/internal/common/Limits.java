package dev.cpf.io.internal.common;

import dev.cpf.api.InvalidInputException;

/** The limits on size, checked before memory is spent. */
public final class Limits {
    /** The order of the largest square matrix that one array holds. */
    public static final int DENSE_ORDER = 46_340;

    public static final long DENSE_ENTRIES = Integer.MAX_VALUE - 8;
    public static final int SPARSE_ORDER = 100_000_000;
    public static final int SPARSE_ENTRIES = 1_000_000_000;

    /** A square matrix with more entries than this (256 MB) is not gathered in one array. */
    public static final long VIEW_ENTRIES = 1L << 25;

    private static final long MEGABYTE = 1 << 20;

    private Limits() {}

    public static void requireShape(long rows, long columns, Request request) {
        if (rows <= 0 || columns <= 0) {
            throw new InvalidInputException("the matrix is " + rows + " x " + columns + ", so it has no entries");
        }
        if (request.symmetric() && rows != columns) {
            throw notSquare("is " + rows + " x " + columns);
        }
    }

    public static InvalidInputException notSquare(String shape) {
        return new InvalidInputException(
                "the matrix " + shape + ", so it is not square. A root W of A = W W' is read with"
                        + " --from-factor, an edge list with approximate --edges, and numbers that are labels with --header or --row-labels");
    }

    public static void requireDense(long rows, long columns) {
        if (rows > DENSE_ENTRIES || columns > DENSE_ENTRIES || rows * columns > DENSE_ENTRIES) {
            throw new InvalidInputException("a dense matrix of " + rows + " x " + columns
                    + " is too large: the limit is " + DENSE_ENTRIES + " entries, which is order " + DENSE_ORDER);
        }
    }

    public static void requireSparse(long rows, long columns, long entries) {
        if (rows > SPARSE_ORDER || columns > SPARSE_ORDER || entries > SPARSE_ENTRIES) {
            throw new InvalidInputException("a sparse matrix of " + rows + " x " + columns + " with " + entries
                    + " entries is too large: the limits are order " + SPARSE_ORDER + " and " + SPARSE_ENTRIES
                    + " entries");
        }
    }

    /** Refuses what the heap could not hold even if it were empty. */
    public static void requireMemory(long bytes) {
        if (bytes > MEGABYTE && bytes > Runtime.getRuntime().maxMemory() / 10 * 9) {
            throw new InvalidInputException("the matrix is too large for the memory: it needs at least "
                    + bytes / MEGABYTE + " MB. " + memoryAdvice(bytes));
        }
    }

    public static String memoryAdvice(long neededBytes) {
        long heap = Runtime.getRuntime().maxMemory();
        long gigabytes = 2 * Math.max(neededBytes, heap) / (1024 * MEGABYTE) + 1;
        return "Java may use " + heap / MEGABYTE + " MB; give it more, as with CPF_JAVA_OPTS=-Xmx" + gigabytes + "g";
    }
}
