package dev.cpf.core.internal.pipeline;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Orthonormal;

/** The first point of an attempt. Solvers that share these start alike for a given seed. */
public final class Starts {
    /** A zero column of X has a zero gradient, and would stay zero for ever. */
    private static final double SPARE_COLUMN_SIZE = 1e-3;

    private Starts() {}

    /** X, rank by columns, with orthonormal rows: random, or the identity for attempt 0 if that is asked for. */
    public static DenseMatrix draw(int rank, int columns, boolean fromIdentity, Attempt attempt) {
        Kernels kernels = attempt.algebraFor(2.0 * rank * rank * columns).kernels();
        if (!fromIdentity || attempt.number() > 0) {
            return Orthonormal.random(rank, columns, attempt.random(), kernels);
        }
        DenseMatrix x = DenseMatrix.identity(rank, columns);
        for (int i = 0; i < rank; i++) {
            for (int j = rank; j < columns; j++) {
                x.set(i, j, SPARE_COLUMN_SIZE * attempt.random().nextGaussian());
            }
        }
        Orthonormal.orthonormalizeRows(x, kernels);
        return x;
    }
}
