package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.baselines.internal.symmetric.LowRankOperator;
import dev.cpf.baselines.internal.symmetric.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * About the eigenvectors of A that are largest in absolute value, by subspace iteration.
 *
 * @param basis Q, with orthonormal columns
 * @param core Q' A Q
 */
record Subspace(DenseMatrix basis, DenseMatrix core) {
    private static final int SKETCH_STEPS = 2;

    /** A sketch must make products this many times cheaper to be worth having. */
    private static final int LEAST_SAVING = 4;

    /**
     * A's projection on about twice as many eigenvectors as the factor has columns (Halko, Martinsson and Tropp, 2011), or A
     * itself where that saves little.
     */
    static SymmetricOperator sketch(SymmetricOperator a, int columns, RandomGenerator random, LinearAlgebra algebra) {
        long dimension = 2L * columns + 8;
        if (a.cost() / a.order() < LEAST_SAVING * 2 * dimension) {
            return a;
        }
        Subspace subspace = of(a, (int) dimension, SKETCH_STEPS, random, algebra, () -> false);
        double kept = algebra.kernels().dot(subspace.core.data(), subspace.core.data());
        double leftOut = a.squaredNorm() - kept;
        return new LowRankOperator(subspace.basis, subspace.core, leftOut > 1e-13 * kept ? leftOut : 0, algebra);
    }

    static Subspace of(
            SymmetricOperator a,
            int dimension,
            int steps,
            RandomGenerator random,
            LinearAlgebra algebra,
            BooleanSupplier stopped) {
        Kernels kernels = algebra.kernels();
        DenseMatrix basis = DenseMatrix.zeros(a.order(), dimension);
        Arrays.setAll(basis.data(), i -> random.nextDouble() - 0.5);
        DenseMatrix image = a.times(basis, algebra);
        for (int step = 0; step == 0 || (step < steps && !stopped.getAsBoolean()); step++) {
            // A trace of the old basis keeps the columns independent where A has a lower rank.
            kernels.addScaled(1e-14 * Math.sqrt(a.squaredNorm()), basis.data(), image.data());
            DenseMatrix rows = image.transpose();
            Orthonormal.orthonormalizeRows(rows, kernels);
            basis = rows.transpose();
            a.multiply(basis, image, algebra);
        }
        DenseMatrix core = algebra.multiplyTransposed(basis, image);
        kernels.combine(0.5, core.data(), 0.5, core.transpose().data(), core.data());
        return new Subspace(basis, core);
    }
}
