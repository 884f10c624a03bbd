package dev.cpf.solvers.auto;

import java.util.Locale;

/** The stages of {@link AutoFactorizer}. Each can be switched off. */
public enum Stage {
    BLOCKS("solve the connected blocks of A one by one"),
    CLOSED_FORM("formulas for rank 1 and 2, and for matrices that scale to diagonal dominance"),
    SYMMETRIC_ROOT("start from the symmetric square root, which is often nonnegative already"),
    COLUMN_GENERATION("for small matrices, grow a pool of columns and merge them"),
    WORKING_SET("for far more rows than the rank, solve on a few rows and add those that fail"),
    PEELING("with as many columns as the rank, find columns one at a time by their zeros"),
    HOPPING("after a local minimum, redraw a few columns and descend again"),
    POLISH("finish with Gauss-Newton steps"),
    WITNESS("between attempts, look for a proof that A is not completely positive");

    private final String description;

    Stage(String description) {
        this.description = description;
    }

    /** The name used in configurations and results, such as {@code symmetric-root}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String description() {
        return description;
    }
}
