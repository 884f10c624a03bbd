package dev.cpf.api.factor;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import java.io.Serializable;
import java.util.OptionalDouble;

/**
 * Asks for {@code B >= 0} with A = B B'. Immutable: each {@code with} method returns a changed copy. It is serializable
 * if its matrix is.
 */
public final class FactorProblem implements Serializable {
    /** The tolerance unless one is given or the input's rounding calls for more. */
    public static final double DEFAULT_TOLERANCE = 1e-12;

    private static final long serialVersionUID = 1;

    private final Matrix input;
    private final boolean isRoot;
    private Columns columns = Columns.automatic();
    private double tolerance = Double.NaN;
    private Rounding rounding = Rounding.NONE;
    private int samples = 1;

    private FactorProblem(Matrix input, boolean isRoot) {
        this.input = input;
        this.isRoot = isRoot;
    }

    /** Factors the symmetric matrix {@code a}. */
    public static FactorProblem of(Matrix a) {
        return new FactorProblem(a, false);
    }

    /** Factors A = W W' for any real {@code w}, without ever forming A. */
    public static FactorProblem ofRoot(Matrix w) {
        return new FactorProblem(w, true);
    }

    private FactorProblem copy() {
        FactorProblem copy = new FactorProblem(input, isRoot);
        copy.columns = columns;
        copy.tolerance = tolerance;
        copy.rounding = rounding;
        copy.samples = samples;
        return copy;
    }

    public FactorProblem withColumns(Columns columns) {
        FactorProblem copy = copy();
        copy.columns = columns;
        return copy;
    }

    /** Bounds both the relative and the scaled error. A tolerance given here is never loosened. */
    public FactorProblem withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InvalidInputException("the tolerance must be above 0 and below 1, not " + tolerance);
        }
        FactorProblem copy = copy();
        copy.tolerance = tolerance;
        return copy;
    }

    /** States that the input was rounded. Where that explains a defect, the default tolerance loosens, up to 1e-3. */
    public FactorProblem withRounding(Rounding rounding) {
        FactorProblem copy = copy();
        copy.rounding = rounding;
        return copy;
    }

    /** Asks for this many factors that differ from each other. */
    public FactorProblem withSamples(int samples) {
        if (samples < 1) {
            throw new InvalidInputException("samples must be at least 1, not " + samples);
        }
        FactorProblem copy = copy();
        copy.samples = samples;
        return copy;
    }

    /** A itself, or W if {@link #isRoot}. */
    public Matrix input() {
        return input;
    }

    public boolean isRoot() {
        return isRoot;
    }

    public Columns columns() {
        return columns;
    }

    /** The tolerance, if one was given. */
    public OptionalDouble tolerance() {
        return Double.isNaN(tolerance) ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
    }

    public Rounding rounding() {
        return rounding;
    }

    public int samples() {
        return samples;
    }
}
