package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;

/** The error around the factor of one descent, which it moves in place. */
interface Surface {
    /** Moves B along a feasible step with a negative slope. Returns the share of the step taken, or 0 if none gains. */
    double advance(DenseMatrix step, double slope);

    /** Writes some whole rows of the gradient. After each advance it must be asked once for every row, before B is read. */
    void gradient(int at, int length, double[] out);

    /** B' B. */
    DenseMatrix gram();

    /** How a row's curvature compares with B' B. */
    double weight(int row);

    double squaredError();
}
