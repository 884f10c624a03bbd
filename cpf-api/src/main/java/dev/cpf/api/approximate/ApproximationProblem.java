package dev.cpf.api.approximate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import java.util.OptionalDouble;

/**
 * Asks for the {@code B >= 0} of a given width that makes |A - B B'| least in the Frobenius norm. A is any symmetric
 * matrix, and a sparse one stays sparse. Immutable: each {@code with} method returns a changed copy.
 */
public final class ApproximationProblem {
    private final Matrix input;
    private final int columns;
    private final boolean normalizes;
    private final OptionalDouble tolerance;

    private ApproximationProblem(Matrix input, int columns, boolean normalizes, OptionalDouble tolerance) {
        this.input = input;
        this.columns = columns;
        this.normalizes = normalizes;
        this.tolerance = tolerance;
    }

    public static ApproximationProblem of(Matrix a, int columns) {
        if (columns < 1) {
            throw new InvalidInputException("columns must be at least 1, not " + columns);
        }
        return new ApproximationProblem(a, columns, false, OptionalDouble.empty());
    }

    /**
     * Whether to approximate D^(-1/2) A D^(-1/2) in place of A. D holds the degrees: the sums of the absolute values in
     * each row. The factor and its error then refer to that matrix.
     */
    public ApproximationProblem withNormalization(boolean normalizes) {
        return new ApproximationProblem(input, columns, normalizes, tolerance);
    }

    /** Ends the run at the first factor whose relative error is this or less. */
    public ApproximationProblem withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InvalidInputException("the tolerance must be above 0 and below 1, not " + tolerance);
        }
        return new ApproximationProblem(input, columns, normalizes, OptionalDouble.of(tolerance));
    }

    public Matrix input() {
        return input;
    }

    public int columns() {
        return columns;
    }

    public boolean normalizes() {
        return normalizes;
    }

    /** The tolerance, if one was given. */
    public OptionalDouble tolerance() {
        return tolerance;
    }
}
