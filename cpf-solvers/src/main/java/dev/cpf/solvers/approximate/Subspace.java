package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.LowRankOperator;
import dev.cpf.core.internal.fit.PartialMatrix;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * About the eigenvectors of A that are largest in absolute value, by subspace iteration (Halko, Martinsson and Tropp, 2011).
 *
 * @param basis Q, with orthonormal columns
 * @param core Q' A Q
 */
record Subspace(DenseMatrix basis, DenseMatrix core) {
    private static final int SPARE_COLUMNS = 6;
    private static final int START_STEPS = 8;
    private static final int SKETCH_STEPS = 2;

    /** With unknown entries in a dense matrix. At order 2,000 and K = 50, three steps can miss a column, which triples the descent. */
    private static final int PARTIAL_STEPS = 4;

    /** A sketch must make products this many times cheaper to be worth having. */
    private static final int LEAST_SAVING = 4;

    private static long sketchDimension(int columns) {
        return 2L * columns + 8;
    }

    static boolean sketchPays(FitTarget a, int columns) {
        return a instanceof SymmetricOperator && a.cost() / a.order() >= LEAST_SAVING * 2 * sketchDimension(columns);
    }

    /**
     * For a sketch, a wide subspace from few products, since those are dear. Otherwise a narrow one from more products,
     * since the eigenvalues of a sparse graph fall slowly.
     */
    static Subspace of(
            FitTarget a,
            int columns,
            boolean maySketch,
            RandomGenerator random,
            LinearAlgebra algebra,
            BooleanSupplier stopped) {
        if (maySketch && sketchPays(a, columns)) {
            return iterate(a, (int) sketchDimension(columns), SKETCH_STEPS, random, algebra, stopped);
        }
        int steps =
                a instanceof PartialMatrix && a.cost() >= (long) a.order() * a.order() ? PARTIAL_STEPS : START_STEPS;
        return iterate(a, (int) Math.min(a.order(), (long) columns + SPARE_COLUMNS), steps, random, algebra, stopped);
    }

    private static Subspace iterate(
            FitTarget a,
            int dimension,
            int steps,
            RandomGenerator random,
            LinearAlgebra algebra,
            BooleanSupplier stopped) {
        Kernels kernels = algebra.kernels();
        DenseMatrix basis = DenseMatrix.zeros(a.order(), dimension);
        double[] noise = basis.data();
        for (int at = 0; at < noise.length; at++) {
            noise[at] = random.nextDouble() - 0.5;
        }
        DenseMatrix image = a.mixColumns(basis, random, algebra);
        for (int step = 0; step == 0 || (step < steps && !stopped.getAsBoolean()); step++) {
            // A trace of the old basis keeps the columns independent where A has a lower rank.
            kernels.addScaled(1e-14 * Math.sqrt(a.squaredNorm()), basis.data(), image.data());
            DenseMatrix rows = image.transpose();
            Orthonormal.orthonormalizeRows(rows, algebra);
            basis = rows.transpose();
            a.multiply(basis, image, algebra);
        }
        DenseMatrix core = algebra.multiplyTransposed(basis, image);
        kernels.combine(0.5, core.data(), 0.5, core.transpose().data(), core.data());
        return new Subspace(basis, core);
    }

    /** The projection of A on this subspace. */
    SymmetricOperator sketch(FitTarget a, LinearAlgebra algebra) {
        double kept = algebra.kernels().dot(core.data(), core.data());
        double leftOut = a.squaredNorm() - kept;
        return new LowRankOperator(basis, core, leftOut > 1e-13 * kept ? leftOut : 0, algebra);
    }
}
