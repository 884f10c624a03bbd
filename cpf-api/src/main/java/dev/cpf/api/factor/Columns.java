package dev.cpf.api.factor;

import dev.cpf.api.InvalidInputException;
import java.io.Serializable;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How many columns the factor is to have. */
public final class Columns implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int AUTOMATIC = 0;
    private static final int FEWEST = -1;

    private final int count;

    private Columns(int count) {
        this.count = count;
    }

    /** The solver starts at the rank and widens when it is stuck. */
    public static Columns automatic() {
        return new Columns(AUTOMATIC);
    }

    /** The solver spends its time limit on the narrowest factor, unless it reaches the lower bound sooner. */
    public static Columns fewest() {
        return new Columns(FEWEST);
    }

    public static Columns exactly(int count) {
        if (count < 1) {
            throw new InvalidInputException("columns must be at least 1, not " + count);
        }
        return new Columns(count);
    }

    /** The count, if it is fixed. */
    public OptionalInt count() {
        return count > 0 ? OptionalInt.of(count) : OptionalInt.empty();
    }

    public boolean isFewest() {
        return count == FEWEST;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Columns that && count == that.count;
    }

    @Override
    public int hashCode() {
        return count;
    }

    /** The count, {@code min} or {@code auto}. */
    @Override
    public String toString() {
        return switch (count) {
            case AUTOMATIC -> "auto";
            case FEWEST -> "min";
            default -> Integer.toString(count);
        };
    }
}
