package dev.cpf.proof.internal.against;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.Fit;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.internal.common.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Ranks rows by how badly the best B B' with {@code B >= 0} fits them. The residual of the nearest CP matrix is itself
 * a witness, so it gathers on the rows that keep the matrix out of the cone.
 */
final class ResidualGuide {
    /** How many multiplications of a blocked product cost as much as one of a plain loop. */
    private static final int PRODUCT_DISCOUNT = 16;

    /** An iteration's passes over the factor, counted as plain loops. */
    private static final int PASSES = 8;

    private ResidualGuide() {}

    /** Descends on |B B' - A| for as many iterations as the budget pays for. */
    static int[] rankRows(double[][] unit, long seed, Budget budget) {
        int order = unit.length;
        int columns = order + Math.min(order, 50);
        LinearAlgebra algebra = budget.algebraFor(Double.POSITIVE_INFINITY);
        DenseMatrix a = DenseMatrix.of(unit);
        SymmetricOperator operator = SymmetricOperator.of(a, algebra.kernels());
        long iterationWork = (long) order * columns * (PASSES + (order + 5L * columns) / PRODUCT_DISCOUNT);
        DenseMatrix factor = Factors.random(operator, columns, new SplittableRandom(seed), algebra);
        Fit.descend(operator, factor, Integer.MAX_VALUE, algebra, () -> {
            boolean isSpent = budget.isSpent();
            budget.spend(iterationWork);
            return isSpent;
        });
        DenseMatrix residual = algebra.gram(factor);
        algebra.kernels().addScaled(-1, a.data(), residual.data());
        return Vectors.ranking(
                Arrays.stream(residual.toArray()).mapToDouble(Vectors::norm).toArray());
    }
}
