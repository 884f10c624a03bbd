package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;

/**
 * Where a search for Q with {@code W Q >= 0} ended.
 *
 * @param x rank by columns, with orthonormal rows if it is solved
 * @param value the exterior point objective there, by which failures are ranked
 * @param stage the stage that got there
 */
record Rotation(DenseMatrix x, double value, boolean isSolved, String stage) {
    Rotation by(Stage finder) {
        return new Rotation(x, value, isSolved, finder.label());
    }

    Rotation orBetter(Rotation other) {
        return other.isSolved || (!isSolved && other.value < value) ? other : this;
    }
}
