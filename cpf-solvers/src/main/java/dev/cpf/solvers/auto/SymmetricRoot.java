package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;

/**
 * The rotation Q for which W Q is the symmetric square root of A, or of A scaled to a unit diagonal. Of all roots it is
 * the nearest to a diagonal matrix, and for many matrices from data it has few negative entries or none.
 */
record SymmetricRoot(DenseMatrix rotation, double violation) {
    /** Above this order the second try costs more than the descent that it may save. */
    private static final int MAX_SECOND_TRY = 300;

    static SymmetricRoot of(DenseMatrix root, Attempt attempt) {
        LinearAlgebra algebra = attempt.algebraFor(10.0 * root.rows() * root.rows() * root.columns());
        DenseMatrix unit = Rows.normalized(root);
        SymmetricRoot scaled = of(unit, unit, algebra);
        if (scaled.isNonnegative() || root.rows() > MAX_SECOND_TRY || !hasComparableRows(root)) {
            return scaled;
        }
        SymmetricRoot plain = of(root, unit, algebra);
        return plain.violation < scaled.violation ? plain : scaled;
    }

    private static SymmetricRoot of(DenseMatrix root, DenseMatrix unit, LinearAlgebra algebra) {
        DenseMatrix rotation = Orthonormal.nearest(root.transpose(), algebra);
        double squares = 0;
        for (double entry : algebra.multiply(unit, rotation).data()) {
            squares += entry < 0 ? entry * entry : 0;
        }
        return new SymmetricRoot(rotation, Math.sqrt(squares / root.rows()));
    }

    private static boolean hasComparableRows(DenseMatrix root) {
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int i = 0; i < root.rows(); i++) {
            shortest = Math.min(shortest, Rows.length(root, i));
            longest = Math.max(longest, Rows.length(root, i));
        }
        return longest < 1e3 * shortest && longest < 1e30 && shortest > 1e-30;
    }

    boolean isNonnegative() {
        return violation < 1e-14;
    }
}
