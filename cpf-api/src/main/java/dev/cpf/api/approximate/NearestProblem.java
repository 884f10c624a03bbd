package dev.cpf.api.approximate;

import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;

/** Asks for the completely positive matrix nearest to a symmetric A in the Frobenius norm. Immutable. */
public final class NearestProblem {
    private final Matrix input;
    private final Rounding rounding;

    private NearestProblem(Matrix input, Rounding rounding) {
        this.input = input;
        this.rounding = rounding;
    }

    public static NearestProblem of(Matrix a) {
        return new NearestProblem(a, Rounding.NONE);
    }

    /** How the entries were rounded. Asymmetry that this explains is averaged away, with a warning. */
    public NearestProblem withRounding(Rounding rounding) {
        return new NearestProblem(input, rounding);
    }

    public Matrix input() {
        return input;
    }

    public Rounding rounding() {
        return rounding;
    }
}
