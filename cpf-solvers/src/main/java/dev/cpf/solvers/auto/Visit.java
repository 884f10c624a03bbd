package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.direct.Budget;
import dev.cpf.core.internal.direct.DirectFit;
import dev.cpf.core.internal.direct.Subject;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Candidate;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.solvers.auto.internal.structure.ExactZeros;
import java.util.function.Function;

/** One run of one step: its budget, and the way of every factor to the result, by A's exact zeros and a last polish. */
final class Visit {
    /** Above this error a factor is worth polishing, even if it meets the tolerance. */
    private static final double FULL_PRECISION = 2e-14;

    /** Above this error it is a local minimum, which no polish mends. */
    private static final double NEAR = 1e-4;

    /** The polish needs A's eigenvectors, which take half a second at this order. */
    private static final int MAX_POLISHED_ORDER = 600;

    /** The polish may spend this share of the visit's work. */
    private static final double POLISH_SHARE = 0.25;

    /** A short fit costs this many products with the root, which decides whether the vector kernels are worth loading. */
    private static final double PRODUCTS_PER_FIT = 1000;

    final Facts facts;
    final Plan plan;
    final Instance instance;
    final Attempt attempt;
    final Budget budget;

    /** How many visits this step has had before. */
    final int number;

    /** From 1 up, how many times the first visit's work this one has. */
    final int effort;

    private final double work;

    Visit(Facts facts, Attempt attempt, int number, int effort, double work) {
        this.facts = facts;
        this.attempt = attempt;
        this.number = number;
        this.effort = effort;
        this.work = work;
        plan = facts.plan();
        instance = facts.instance();
        budget = new Budget(work, attempt);
    }

    /** Runs a direct fit with this much work, under the plan's switches, and counts its iterations. */
    DenseMatrix fit(double allowed, Function<DirectFit, Matrix> job) {
        Budget own = new Budget(allowed, attempt);
        LinearAlgebra algebra = fitAlgebra();
        Subject subject = number % 2 == 0 ? facts.subject() : facts.subject().alternative(algebra);
        DenseMatrix factor = job.apply(
                        new DirectFit(subject, plan.forDirectFit(instance.tolerance()), algebra, attempt.random(), own))
                .toDense();
        attempt.addIterations(own.steps());
        return factor;
    }

    LinearAlgebra fitAlgebra() {
        return attempt.algebraFor(PRODUCTS_PER_FIT * instance.order() * instance.rank() * instance.rank());
    }

    /** The positive part of W Q. */
    DenseMatrix factorOf(DenseMatrix q) {
        LinearAlgebra algebra = attempt.algebraFor((double) instance.order() * q.rows() * q.columns());
        return Rows.clip(algebra.multiply(instance.root(), q));
    }

    /** Offers a factor, polished if it is near. True if it is within the tolerance. */
    boolean offer(DenseMatrix factor, String stage) {
        return attempt.keep(polished(factor, stage));
    }

    Candidate polished(DenseMatrix factor, String stage) {
        Candidate rough = measure(factor, stage);
        double error = rough.errors().worst();
        double goal = Math.max(
                Math.min(FULL_PRECISION, instance.tolerance()), Math.min(instance.tolerance(), 3 * instance.noise()));
        if (instance.matrix() == null
                || !plan.uses(Stage.POLISH)
                || instance.order() > MAX_POLISHED_ORDER
                || !(error > goal && error < Math.max(NEAR, 30 * instance.tolerance()))
                || attempt.stopped()) {
            return rough;
        }
        Candidate fine = measure(fit(POLISH_SHARE * work, fit -> fit.polished(rough.factor())), stage);
        return fine.errors().worst() < error ? fine : rough;
    }

    /** Gives a factor the zeros of A and the shape that was asked for, and measures it. */
    Candidate measure(DenseMatrix factor, String stage) {
        Matrix a = instance.matrix();
        DenseMatrix trimmed = a != null && instance.hasZeros() ? ExactZeros.impose(a, factor) : factor;
        return attempt.measure(Shapes.arranged(trimmed, instance), stage);
    }
}
