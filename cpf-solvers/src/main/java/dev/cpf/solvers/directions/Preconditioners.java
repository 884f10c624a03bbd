package dev.cpf.solvers.directions;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Preconditioner;
import dev.cpf.core.internal.descent.Require;
import java.util.Arrays;

/** Diagonal preconditioners, for variables of unequal scale. */
public final class Preconditioners {
    private Preconditioners() {}

    /** Divides by a fixed, positive estimate of the Hessian's diagonal. */
    public static Preconditioner jacobi(double... hessianDiagonal) {
        double[] inverse = new double[hessianDiagonal.length];
        Arrays.setAll(inverse, i -> 1 / Require.above("entry " + i + " of the diagonal", hessianDiagonal[i], 0));
        return (point, vector, out) -> {
            if (vector.length != inverse.length) {
                throw new InvalidInputException("the preconditioner has " + inverse.length + " entries, but there are "
                        + vector.length + " variables");
            }
            for (int i = 0; i < out.length; i++) {
                out[i] = inverse[i] * vector[i];
            }
        };
    }

    /** Measures each variable against its own size, or against {@code floor} where it is smaller than that. */
    public static Preconditioner magnitude(double floor) {
        Require.above("the floor of the magnitudes", floor, 0);
        return (point, vector, out) -> {
            for (int i = 0; i < out.length; i++) {
                double size = Math.max(Math.abs(point[i]), floor);
                out[i] = size * size * vector[i];
            }
        };
    }
}
