package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Candidate;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.solvers.auto.internal.small.EntryPolish;
import dev.cpf.solvers.auto.internal.small.Fit;
import dev.cpf.solvers.auto.internal.structure.ExactZeros;

/** What every stage's factor goes through: the exact zeros of A, its shape, its measurement, and a last polish. */
final class Finish {
    /** Above this error a factor is worth polishing, even if it meets the tolerance. */
    private static final double FULL_PRECISION = 2e-14;
    /** Above this error it is a local minimum, which no polish mends. */
    private static final double NEAR = 1e-4;

    private static final int MAX_POLISHED_ORDER = 600;
    private static final long POLISH_WORK = 100_000_000;

    private final Plan plan;
    private final Instance instance;
    private final Attempt attempt;

    Finish(Plan plan, Instance instance, Attempt attempt) {
        this.plan = plan;
        this.instance = instance;
        this.attempt = attempt;
    }

    /** Offers the positive part of W Q. */
    boolean offerRotation(DenseMatrix q, String stage) {
        LinearAlgebra algebra = attempt.algebraFor((double) instance.order() * q.rows() * q.columns());
        return offer(Rows.clip(algebra.multiply(instance.root(), q)), stage);
    }

    /** True if the factor is within the tolerance. */
    boolean offer(DenseMatrix factor, String stage) {
        Matrix a = instance.matrix();
        Candidate candidate = measure(a != null && instance.hasZeros() ? ExactZeros.impose(a, factor) : factor, stage);
        double error = candidate.errors().worst();
        double goal = Math.max(
                Math.min(FULL_PRECISION, instance.tolerance()), Math.min(instance.tolerance(), 3 * instance.noise()));
        if (a != null
                && plan.uses(Stage.POLISH)
                && instance.order() <= MAX_POLISHED_ORDER
                && error > goal
                && error < Math.max(NEAR, 30 * instance.tolerance())) {
            Fit polished = EntryPolish.polish(a.toDense(), candidate.factor(), POLISH_WORK, attempt);
            attempt.addIterations(polished.steps());
            if (polished.error() < error) {
                candidate = measure(polished.factor(), stage);
            }
        }
        return attempt.keep(candidate);
    }

    private Candidate measure(DenseMatrix factor, String stage) {
        return attempt.measure(
                Shapes.arranged(factor, instance.columns().count().orElse(factor.columns())), stage);
    }
}
