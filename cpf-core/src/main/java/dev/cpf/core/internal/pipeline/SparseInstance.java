package dev.cpf.core.internal.pipeline;

import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;

/**
 * A large sparse problem whose entries passed their checks.
 *
 * @param matrix exactly symmetric, with no negative entry beyond the tolerance
 * @param tolerance as loosened by rounding
 * @param distance how far from the cone the scaled A has to be for no factor to meet the tolerance
 */
public record SparseInstance(FactorProblem problem, SparseMatrix matrix, double tolerance, double distance) {
    /** The result for a reason that holds beyond {@link #distance}. */
    public Factorization.Builder refuted(String reason) {
        return SparsePipeline.notCp(problem, reason);
    }
}
