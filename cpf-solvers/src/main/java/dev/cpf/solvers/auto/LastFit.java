package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.direct.Budget;
import dev.cpf.core.internal.direct.DirectFit;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.Fit;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.fit.LowRankOperator;
import dev.cpf.core.internal.fit.RowSumDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Candidate;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Run;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What a failed search returns. The searches aim at an exact factor, and where they are cut off their B can be a poor
 * approximation. So the end of the time limit goes to lowering |A - B B'| from the best of them.
 */
final class LastFit {
    /** Iterations that bring a fit from a poor start to within a tenth of where it ends. */
    private static final double ITERATIONS = 150;

    /** Multiply-adds a second that a fresh JVM reaches on one core, with all else that an iteration does. */
    private static final double SPEED = 5e9;

    /** The search keeps the rest of the time limit, however large the problem is. */
    private static final double MAX_SHARE = 0.4;

    /** Even a small fit needs this long to be compiled and to settle, and may have this share for it. */
    private static final double LEAST_SECONDS = 0.3;

    private static final double LEAST_SHARE = 0.05;

    /** A fit ends once an iteration gains less than this share of the squared error. */
    private static final double LEAST_GAIN = 1e-5;

    /** About what a narrow factor reaches in a few seconds at order 1,000. */
    private static final double FAR = 0.04;

    private static final int MAX_ITERATIONS = 5000;
    /** Up to this order a direct fit has settled long before any usual time limit. */
    private static final int QUICK_ORDER = 300;

    private LastFit() {}

    /** The share of the time limit to keep for it. */
    static double share(Facts facts, Run run) {
        Instance instance = facts.instance();
        double width = instance.width(0);
        double seconds = ITERATIONS * instance.order() * width * (2 * instance.rank() + 4 * width) / SPEED;
        double limit = Math.max(
                1e-9,
                run.options().timeLimit().toSeconds()
                        + run.options().timeLimit().toNanosPart() / 1e9);
        double least = Math.min(LEAST_SHARE, LEAST_SECONDS / limit);
        // Where the direct fit goes first and is quick, the best factor is a good fit already.
        boolean isFitted = !facts.favoursRotations()
                && DirectFitStep.applies(facts)
                && (instance.order() <= QUICK_ORDER || facts.subject().isSparse());
        return isFitted ? least : Math.max(least, Math.min(MAX_SHARE, seconds / limit));
    }

    static Outcome improve(Facts facts, Outcome failed, Run run) {
        if (failed.refutation() != null || run.stopped()) {
            return failed;
        }
        Instance instance = facts.instance();
        Candidate best =
                failed.candidates().isEmpty() ? null : failed.candidates().get(0);
        Matrix fitted;
        try {
            fitted = fit(facts, best == null ? null : start(best, instance), run);
        } catch (Stopped e) {
            return failed;
        }
        Candidate last = run.measure(instance, Shapes.arranged(fitted.toDense(), instance), Stage.DIRECT_FIT.label());
        return best == null || last.errors().relative() < best.errors().relative()
                ? new Outcome(List.of(last), null, failed.iterations(), failed.restarts(), failed.attempts())
                : failed;
    }

    /** Steps on a wide factor are so dear that, if it is still far off, its longest columns alone overtake it. */
    private static DenseMatrix start(Candidate best, Instance instance) {
        boolean isBallast = instance.order() > QUICK_ORDER
                && best.factor().columns() > 2 * instance.width(0)
                && best.errors().relative() > FAR;
        return isBallast ? Rows.resized(best.factor(), instance.width(0)) : best.factor();
    }

    private static Matrix fit(Facts facts, @Nullable DenseMatrix best, Run run) {
        Instance instance = facts.instance();
        int width = best == null ? instance.width(0) : best.columns();
        LinearAlgebra algebra = run.algebraFor(ITERATIONS * instance.order() * width * width);
        RandomGenerator random = Run.random(run.options().seed(), -1);
        if (best != null && width > 2 * instance.rank() && facts.subject().usesEntries()) {
            // The other descent pays for the square of the width.
            facts.subject().prepare(algebra.until(run));
            DirectFit.Settings settings = facts.plan().forDirectFit(instance.tolerance());
            return new DirectFit(facts.subject(), settings, algebra, random, new Budget(Double.POSITIVE_INFINITY, run))
                    .refitted(best);
        }
        DenseMatrix entries = 2 * instance.rank() > instance.order() ? facts.dense() : null;
        SymmetricOperator a = entries != null
                ? SymmetricOperator.of(entries, algebra.kernels())
                : LowRankOperator.ofRoot(instance.root(), algebra.until(run));
        DenseMatrix start = best == null ? Factors.random(a, width, random, algebra) : best.copy();
        Factors.rescale(a, start, algebra);
        DenseMatrix rough = RowSumDescent.descend(a, start, algebra.until(run));
        return run.stopped()
                ? rough
                : Fit.descend(a, rough, new Goal(instance.tolerance(), LEAST_GAIN, MAX_ITERATIONS), algebra, run)
                        .factor();
    }
}
