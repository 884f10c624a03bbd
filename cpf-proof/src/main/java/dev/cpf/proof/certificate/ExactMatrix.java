package dev.cpf.proof.certificate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import java.util.Arrays;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An immutable square matrix of rational numbers. Indices start at 0. */
public final class ExactMatrix {
    private static final int MAX_ORDER = 2000;

    private final BigFraction[][] entries;

    private ExactMatrix(BigFraction[][] entries) {
        this.entries = entries;
    }

    /** Supplies the entries of a matrix. */
    @FunctionalInterface
    public interface Entries {
        BigFraction get(int row, int column);
    }

    /**
     * Asks for each entry once.
     *
     * @throws LimitExceededException if the order is above 2,000
     */
    public static ExactMatrix of(int order, Entries source) {
        if (order < 1) {
            throw new InvalidInputException("the matrix is empty");
        }
        if (order > MAX_ORDER) {
            throw new LimitExceededException(
                    "the matrix has order " + order + ", and exact proofs are limited to order " + MAX_ORDER);
        }
        BigFraction[][] entries = new BigFraction[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                BigFraction entry = source.get(i, j);
                // Equal mirror entries share one object, which halves the memory.
                entries[i][j] = j < i && entry.equals(entries[j][i]) ? entries[j][i] : entry;
            }
        }
        return new ExactMatrix(entries);
    }

    /** Exactly the doubles of {@code a}: 0.2 becomes 3602879701896397 / 2^54, not 1/5. */
    public static ExactMatrix of(Matrix a) {
        requireSquare(a.rows(), a.columns());
        return of(a.rows(), (i, j) -> {
            double entry = a.get(i, j);
            if (!Double.isFinite(entry)) {
                throw new InvalidInputException("row " + (i + 1) + ", column " + (j + 1) + " is " + entry);
            }
            return Numbers.exactly(entry);
        });
    }

    /** Reads rows of integers, decimals or fractions set apart by spaces or commas, such as {@code "2 1/3 0.25"}. */
    public static ExactMatrix parse(String... rows) {
        String[][] cells = new String[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            cells[i] = rows[i].strip().split("\\s*,\\s*|\\s+", -1);
            requireSquare(rows.length, cells[i].length);
        }
        return of(rows.length, (i, j) -> Numbers.parse(cells[i][j]));
    }

    private static void requireSquare(int rows, int columns) {
        if (rows != columns) {
            throw new InvalidInputException("the matrix must be square, not " + rows + " x " + columns);
        }
    }

    public int order() {
        return entries.length;
    }

    public BigFraction get(int row, int column) {
        return entries[row][column];
    }

    public boolean isSymmetric() {
        for (int i = 0; i < order(); i++) {
            for (int j = 0; j < i; j++) {
                if (!entries[i][j].equals(entries[j][i])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The exact (A + A') / 2. */
    public ExactMatrix symmetrized() {
        return isSymmetric()
                ? this
                : of(order(), (i, j) -> entries[i][j].add(entries[j][i]).divide(2));
    }

    /** The principal submatrix on these rows and columns, in the order given. */
    public ExactMatrix submatrix(int... indices) {
        return of(indices.length, (i, j) -> entries[indices[i]][indices[j]]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ExactMatrix that && Arrays.deepEquals(entries, that.entries);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(entries);
    }

    @Override
    public String toString() {
        if (order() > 20) {
            return "exact matrix of order " + order();
        }
        return Arrays.stream(entries)
                .map(row -> Arrays.stream(row).map(Numbers::format).toList())
                .toList()
                .toString();
    }
}
