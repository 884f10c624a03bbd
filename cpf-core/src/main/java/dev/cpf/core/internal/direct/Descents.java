package dev.cpf.core.internal.direct;

import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a factor downhill at its width: by legs of a first-order descent, and by Newton's steps where they pay. */
final class Descents {
    /** Iterations in a leg. Between legs the weights follow the error, and the support follows the gradient. */
    static final int LEG = 40;

    private static final int LONG_LEG = 100;

    /** Up to this order a leg only prepares Newton's steps. From order 8, that leaves hard matrices unsolved. */
    private static final int BRIEF_ORDER = 6;

    private static final int BRIEF_LEG = 8;

    /** The zeros and the range are brought in by these stages, so that columns can first find their cliques. */
    private static final double[] FIRMNESS = {0.01, 0.03, 0.1, 0.3};

    private static final int ANNEALING_LEG = 25;

    /** The share of the error that a few of Newton's steps must remove. */
    private static final double NEWTON_PROGRESS = 0.5;

    /** A leg that leaves more than this share of the error is the last. */
    private static final double SLOW = 0.7;

    /** Below this error a descent that slows down is at a degenerate solution, and not in a local minimum. */
    static final double NEAR = 1e-5;

    /** The dual system then takes 100 MB. */
    private static final int MAX_EQUATIONS = 3500;

    /** Newton's steps always follow a descent if one of them costs no more than this many legs. */
    private static final double CHEAP_LEGS = 2;

    /** Dearer ones wait until the search has spent the cost of this many, so that they at most double its time. */
    private static final double STEPS_TO_EARN = 8;

    final Misfit misfit;

    /** The error that counts as exact. It leaves room for the last rounding and for the trimming to cliques. */
    final double goal;

    private final Subject subject;
    private final boolean mayUseNewton;
    private final boolean isBrief;
    private final LinearAlgebra algebra;
    private final Budget budget;
    private @Nullable NewtonDescent newton;
    private double iterationWork;
    private double spentAtLastNewton;

    Descents(Subject subject, DirectFit.Settings settings, LinearAlgebra algebra, Budget budget) {
        this.subject = subject;
        this.algebra = algebra;
        this.budget = budget;
        goal = (subject.usesEntries() ? 0.9 : 0.25) * settings.tolerance();
        mayUseNewton = settings.newton()
                && subject.usesEntries()
                && subject.graph(algebra).equations() <= MAX_EQUATIONS;
        isBrief = mayUseNewton && subject.order <= BRIEF_ORDER;
        misfit = subject.misfit(algebra, budget);
    }

    /** Up to this many iterations with fixed weights, or fewer if the error falls to {@code enough}. */
    Trial leg(List<Column> start, double error, double firmness, int iterations, double enough) {
        misfit.weigh(error, firmness);
        Support support = misfit.support(start);
        double before = budget.spent();
        BoundDescent descent = new BoundDescent(
                (x, gradient) -> misfit.evaluate(support, x, gradient),
                support.values,
                stepScales(support),
                algebra.kernels(),
                budget);
        int steps = 1;
        while (steps <= iterations && !budget.isStopped() && descent.step()) {
            steps++;
            // Measuring costs a pass, so it waits until the misfit is of the right size.
            if (steps % 4 == 0 && descent.value() < subject.order * enough * enough && misfit.error() < enough) {
                break;
            }
        }
        iterationWork = (budget.spent() - before) / steps;
        return new Trial(support.columns(descent.point()), misfit.error(), misfit.prices());
    }

    /** The misfit's curvature along a column is about its squared length, so short columns take longer steps. */
    private double[] stepScales(Support support) {
        Kernels kernels = algebra.kernels();
        double[] x = support.values;
        double[] all = misfit.stiffness(support);
        double mean = kernels.dot(x, x) / support.width() + Double.MIN_NORMAL;
        for (int c = 0; c < support.width(); c++) {
            int from = support.starts[c];
            double square = kernels.dot(x, from, x, from, support.starts[c + 1] - from) + misfit.shortest() * mean;
            for (int at = from; at < support.starts[c + 1]; at++) {
                all[at] = mean / (square + all[at]);
            }
        }
        return all;
    }

    /** From a start that is far from any factor. */
    Trial anneal(List<Column> start) {
        Trial trial = new Trial(start, 0.1, new double[0]);
        for (double firmness : FIRMNESS) {
            trial = leg(trial.columns, trial.error, firmness, isBrief ? BRIEF_LEG : ANNEALING_LEG, goal);
            if (budget.isStopped()) {
                return trial;
            }
        }
        return settle(trial.columns, trial.error);
    }

    /**
     * Descends for as long as that is brisk, even past the budget.
     *
     * @param expected the error that the descent should come back to
     */
    Trial settle(List<Column> start, double expected) {
        Trial trial = leg(start, expected, 1, legAt(expected), goal);
        boolean isBrisk = trial.error < SLOW * expected || SLOW * trial.error > expected;
        while (isBrisk && trial.error > goal && !budget.isStopped()) {
            double last = trial.error;
            trial = leg(trial.columns, last, 1, legAt(last), goal);
            isBrisk = trial.error < (isNewtonCheap(trial) ? 0.1 : SLOW) * last;
        }
        if (trial.error > goal
                && !budget.isSpent()
                && (isNewtonCheap(trial) || (trial.error < NEAR && isNewtonEarned(trial)))) {
            trial = trial.orBetter(newton(trial.columns, goal / 4, NEWTON_PROGRESS, true));
        }
        return trial;
    }

    /** What is left near a solution are the slow directions, which a descent forgets when its leg ends. */
    private int legAt(double error) {
        return isBrief ? BRIEF_LEG : error < NEAR ? LONG_LEG : LEG;
    }

    boolean isNewtonCheap(Trial trial) {
        return isBrief || newtonWork(trial) < CHEAP_LEGS * LEG * iterationWork;
    }

    boolean isNewtonEarned(Trial trial) {
        return STEPS_TO_EARN * newtonWork(trial) < budget.spent() - spentAtLastNewton;
    }

    /** The cost of one step, which is infinite where there can be none. */
    double newtonWork(Trial trial) {
        return mayUseNewton
                ? NewtonSystem.work(subject.graph(algebra).equations(), trial.columns)
                : Double.POSITIVE_INFINITY;
    }

    /** See {@link NewtonDescent#descend}. */
    Trial newton(List<Column> start, double enough, double progress, boolean mayGrow) {
        Graph graph = subject.graph(algebra);
        if (newton == null) {
            newton = new NewtonDescent(graph, subject.nullProjector(algebra).data(), algebra, budget);
        }
        List<Column> columns = newton.descend(start, enough, progress, mayGrow);
        spentAtLastNewton = budget.spent();
        return new Trial(columns, graph.error(graph.residual(columns, budget), 0), newton.prices());
    }
}
