package dev.cpf.lab.functions;

import dev.cpf.api.descent.Objective;
import java.util.Arrays;

/** Adds up squared residuals and the gradient of their sum. */
final class Squares {
    private final double[] gradient;
    private double sum;

    private Squares(double[] gradient) {
        this.gradient = gradient;
    }

    /** The sum of the squares of these residuals. */
    static Objective of(Residuals residuals) {
        return (point, gradient) -> {
            Arrays.fill(gradient, 0);
            Squares squares = new Squares(gradient);
            residuals.addTo(squares, point);
            return squares.sum;
        };
    }

    /** Adds a residual with its derivatives by the first variables. Any others follow through {@link #partial}. */
    void add(double residual, double... partials) {
        add(residual);
        for (int j = 0; j < partials.length; j++) {
            partial(residual, j, partials[j]);
        }
    }

    /** Adds a residual whose derivatives follow through {@link #partial}. */
    void add(double residual) {
        sum += residual * residual;
    }

    /** Adds a residual that depends on one variable, or the first of its derivatives. */
    void addAt(double residual, int variable, double derivative) {
        add(residual);
        partial(residual, variable, derivative);
    }

    /** Accounts for one derivative of a residual. A variable out of range is a fixed boundary value. */
    void partial(double residual, int variable, double derivative) {
        if (variable >= 0 && variable < gradient.length) {
            gradient[variable] += 2 * residual * derivative;
        }
    }

    interface Residuals {
        void addTo(Squares squares, double[] x);
    }
}
