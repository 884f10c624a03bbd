package dev.cpf.io.internal.common;

import dev.cpf.api.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks the matrix from a file that holds several variables, as they go by. Only one that could be meant is read. */
public final class Choice {
    private static final int MOST_VARIABLES = 100_000;
    private static final int MOST_LISTED = 12;
    private static final int SCALAR = 1;
    private static final int OTHER_SHAPE = 2;
    private static final int RIGHT_SHAPE = 3;
    private static final int NAMED = 4;

    /** Reads the variable at hand. */
    @FunctionalInterface
    public interface Reader {
        Contents read() throws IOException;
    }

    private final Request request;
    private final List<String> matrices = new ArrayList<>();
    private final List<String> best = new ArrayList<>();
    private final List<String> others = new ArrayList<>();
    private int bestRank;
    private int arrays;
    private @Nullable Contents contents;
    private @Nullable InvalidInputException failure;

    public Choice(Request request) {
        this.request = request;
    }

    /** Considers a matrix of numbers, and reads it if it is the best so far. */
    public void offer(String name, long rows, long columns, Reader reader) throws IOException {
        String described = name + " (" + rows + " x " + columns + ")";
        note(matrices, described);
        boolean scalar = rows <= 1 && columns <= 1;
        arrays += scalar ? 0 : 1;
        int rank;
        if (request.variable() != null) {
            rank = request.variable().equals(name)
                    ? NAMED
                    : request.variable().equals(Integer.toString(matrices.size())) ? RIGHT_SHAPE : 0;
        } else if (scalar) {
            rank = SCALAR;
        } else {
            rank = (request.symmetric() ? rows == columns : Math.min(rows, columns) > 1) ? RIGHT_SHAPE : OTHER_SHAPE;
        }
        if (rank > bestRank) {
            bestRank = rank;
            best.clear();
            contents = null;
            try {
                Limits.requireShape(rows, columns, request);
                contents = reader.read();
            } catch (InvalidInputException e) {
                failure = new InvalidInputException(name + ": " + e.getMessage(), e);
            }
        }
        if (rank == bestRank && rank > 0) {
            best.add(described);
        }
    }

    /** Notes a variable that is no matrix of numbers, in case there is nothing else. */
    public void passOver(String name, String kind) {
        note(others, name + " (" + kind + ")");
    }

    private static void note(List<String> list, String described) {
        if (list.size() == MOST_VARIABLES) {
            throw new InvalidInputException("it holds more than " + MOST_VARIABLES + " variables");
        }
        list.add(described.replaceAll("\\p{Cntrl}", " "));
    }

    public Contents result(List<String> warnings) {
        if (best.isEmpty() || (bestRank == SCALAR && !others.isEmpty() && best.size() > 1)) {
            List<String> all = new ArrayList<>(matrices);
            all.addAll(others);
            throw new InvalidInputException((request.variable() == null
                            ? "it holds no matrix of numbers"
                            : "it holds no matrix named '" + request.variable() + "'")
                    + (all.isEmpty() ? "" : ", only " + list(all)));
        }
        if (best.size() > 1) {
            throw new InvalidInputException(
                    "it holds several matrices: " + list(best) + ". Choose one with --variable NAME");
        }
        if (contents == null) {
            throw Objects.requireNonNull(failure);
        }
        if (request.variable() == null && (arrays > 1 || (bestRank == SCALAR && !others.isEmpty()))) {
            matrices.remove(best.get(0));
            matrices.addAll(others);
            warnings.add("read " + best.get(0) + " and passed over " + list(matrices)
                    + ". Choose another with --variable NAME");
        }
        return contents;
    }

    public static String list(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }
}
