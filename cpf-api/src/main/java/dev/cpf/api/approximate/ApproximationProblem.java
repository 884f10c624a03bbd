package dev.cpf.api.approximate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Asks for the {@code B >= 0} of a given or chosen width that makes |A - B B'| least in the Frobenius norm. A is any symmetric
 * matrix, and a sparse one stays sparse. An entry that is NaN is unknown, and is left out of the fit and of its error.
 * Immutable: each {@code with} method returns a changed copy.
 */
public final class ApproximationProblem {
    private final Matrix input;
    private int columns = 1;
    private OptionalInt mostColumns = OptionalInt.empty();
    private boolean choosesColumns = true;
    private boolean normalizes;
    private boolean ignoresDiagonal;
    private boolean isAbsentUnknown;
    private OptionalDouble tolerance = OptionalDouble.empty();
    private Optional<Matrix> start = Optional.empty();
    private Rounding rounding = Rounding.NONE;

    private ApproximationProblem(Matrix input) {
        this.input = input;
    }

    /** Leaves the number of columns to the solver, as {@link #withAutoColumns} does. */
    public static ApproximationProblem of(Matrix a) {
        return new ApproximationProblem(a);
    }

    public static ApproximationProblem of(Matrix a, int columns) {
        return of(a).withColumns(columns);
    }

    private ApproximationProblem copy() {
        ApproximationProblem copy = new ApproximationProblem(input);
        copy.columns = columns;
        copy.mostColumns = mostColumns;
        copy.choosesColumns = choosesColumns;
        copy.normalizes = normalizes;
        copy.ignoresDiagonal = ignoresDiagonal;
        copy.isAbsentUnknown = isAbsentUnknown;
        copy.tolerance = tolerance;
        copy.start = start;
        copy.rounding = rounding;
        return copy;
    }

    private ApproximationProblem withColumns(int least, OptionalInt most, boolean chooses) {
        if (least < 1) {
            throw new InvalidInputException("columns must be at least 1, not " + least);
        }
        if (most.orElse(least) < least) {
            throw new InvalidInputException("a range of columns must rise, unlike " + least + ":" + most.getAsInt());
        }
        ApproximationProblem copy = copy();
        copy.columns = least;
        copy.mostColumns = most;
        copy.choosesColumns = chooses;
        return copy;
    }

    public ApproximationProblem withColumns(int columns) {
        return withColumns(columns, OptionalInt.of(columns), false);
    }

    /** Chooses the width in this range, ends included, by how well each predicts pairs that are held out of its fit. */
    public ApproximationProblem withColumns(int least, int most) {
        return withColumns(least, OptionalInt.of(most), true);
    }

    /** Chooses the width in the same way, from 1 up to where more columns stop helping. */
    public ApproximationProblem withAutoColumns() {
        return withColumns(1, OptionalInt.empty(), true);
    }

    /**
     * Whether to approximate D^(-1/2) A D^(-1/2) in place of A. D holds the degrees: the sums of the absolute values in
     * each row, scaled up by the share of it that is unknown. The factor and its error then refer to that matrix.
     */
    public ApproximationProblem withNormalization(boolean normalizes) {
        ApproximationProblem copy = copy();
        copy.normalizes = normalizes;
        return copy;
    }

    /** Whether to leave the diagonal out, for data in which an item's similarity to itself means nothing. */
    public ApproximationProblem withDiagonalIgnored(boolean ignoresDiagonal) {
        ApproximationProblem copy = copy();
        copy.ignoresDiagonal = ignoresDiagonal;
        return copy;
    }

    /** Whether the entries that a {@link dev.cpf.api.SparseMatrix} does not store are unknown instead of zero. */
    public ApproximationProblem withAbsentUnknown(boolean isAbsentUnknown) {
        ApproximationProblem copy = copy();
        copy.isAbsentUnknown = isAbsentUnknown;
        return copy;
    }

    /**
     * Goes on from this nonnegative factor, which is not modified, and keeps the order of its columns.
     * It sets their number if that was left to the solver; any other number is refused.
     */
    public ApproximationProblem withStart(Matrix factor) {
        if (factor.rows() != input.rows() || factor.columns() == 0) {
            throw new InvalidInputException("the start is " + factor.rows() + " x " + factor.columns()
                    + ", but it needs a row for each of the " + input.rows() + " rows of A, and at least one column");
        }
        ApproximationProblem copy = choosesColumns && mostColumns.isEmpty() ? withColumns(factor.columns()) : copy();
        copy.start = Optional.of(factor);
        return copy;
    }

    /** How the entries were rounded. Asymmetry that this explains is averaged away, with a warning. */
    public ApproximationProblem withRounding(Rounding rounding) {
        ApproximationProblem copy = copy();
        copy.rounding = rounding;
        return copy;
    }

    /** Ends the run at the first factor whose relative error is this or less. */
    public ApproximationProblem withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InvalidInputException("the tolerance must be above 0 and below 1, not " + tolerance);
        }
        ApproximationProblem copy = copy();
        copy.tolerance = OptionalDouble.of(tolerance);
        return copy;
    }

    public Matrix input() {
        return input;
    }

    /** The width, or the least one if it is to be chosen. */
    public int columns() {
        return columns;
    }

    /** The largest width allowed, if there is one. */
    public OptionalInt mostColumns() {
        return mostColumns;
    }

    public boolean choosesColumns() {
        return choosesColumns;
    }

    public boolean normalizes() {
        return normalizes;
    }

    public boolean ignoresDiagonal() {
        return ignoresDiagonal;
    }

    public boolean isAbsentUnknown() {
        return isAbsentUnknown;
    }

    public Optional<Matrix> start() {
        return start;
    }

    public Rounding rounding() {
        return rounding;
    }

    /** The tolerance, if one was given. */
    public OptionalDouble tolerance() {
        return tolerance;
    }
}
