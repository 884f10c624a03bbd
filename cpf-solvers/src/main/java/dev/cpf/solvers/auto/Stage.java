package dev.cpf.solvers.auto;

import java.util.Locale;

/** The stages of {@link AutoFactorizer}. Each can be switched off. */
public enum Stage {
    BLOCKS("solve the connected blocks of A one by one"),
    CLOSED_FORM("formulas for rank 1 and 2, and for matrices that scale to diagonal dominance"),
    SYMMETRIC_ROOT("start from the symmetric square root, which is often nonnegative already"),
    COLUMN_GENERATION("in the direct fit, add the columns that the residual asks for, not random ones"),
    WORKING_SET("for far more rows than the rank, solve on a few rows and add those that fail"),
    PEELING("with as many columns as the rank, find columns one at a time by their zeros"),
    HOPPING("after a local minimum, replace a few columns and descend again"),
    POLISH("finish with damped Newton steps"),
    WITNESS("between attempts, look for a proof that A is not completely positive"),
    CHOLESKY("take Cholesky pivots for as long as the rest stays nonnegative"),
    DESCENT("descend on rotations of a root by the exterior point method"),
    DIRECT_FIT("keep B nonnegative and fit A, adding and merging columns"),
    NARROWING("merge columns of an exact factor while it stays exact"),
    BAND("split a large band into small parts on its cliques, and factor those");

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
