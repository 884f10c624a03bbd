package dev.cpf.api.approximate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;

/** Asks for the rows that new items would have in a fitted factor, which stays as it is. Immutable. */
public final class PlacementProblem {
    private final Matrix rows;
    private final Matrix factor;
    private final boolean isAbsentUnknown;

    private PlacementProblem(Matrix rows, Matrix factor, boolean isAbsentUnknown) {
        this.rows = rows;
        this.factor = factor;
        this.isAbsentUnknown = isAbsentUnknown;
    }

    /** Takes the similarities of m new items to n old ones, with NaN for those unknown, and the old items' n by K factor. */
    public static PlacementProblem of(Matrix rows, Matrix factor) {
        if (factor.rows() == 0 || factor.columns() == 0) {
            throw new InvalidInputException("B is empty");
        }
        if (rows.columns() != factor.rows()) {
            throw new InvalidInputException("the new rows are " + rows.rows() + " x " + rows.columns()
                    + ", but each needs a similarity to each of the " + factor.rows() + " rows of B"
                    + (rows.rows() == factor.rows() ? "; they may need transposing" : ""));
        }
        return new PlacementProblem(rows, factor, false);
    }

    /** Whether the entries that sparse rows do not store are unknown instead of zero. */
    public PlacementProblem withAbsentUnknown(boolean isAbsentUnknown) {
        return new PlacementProblem(rows, factor, isAbsentUnknown);
    }

    public Matrix rows() {
        return rows;
    }

    public Matrix factor() {
        return factor;
    }

    public boolean isAbsentUnknown() {
        return isAbsentUnknown;
    }
}
