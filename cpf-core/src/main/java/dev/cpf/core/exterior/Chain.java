package dev.cpf.core.exterior;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.DescentStatus;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.factor.RestartPolicy;
import dev.cpf.core.internal.exterior.ExteriorDescent;
import dev.cpf.core.internal.exterior.UnitRows;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Starts;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Algorithm 3: one attempt, as a chain of descents and restarts within a budget of iterations. */
final class Chain implements RestartPolicy.Restart {
    private static final double SQUARE_LOCAL_GRADIENT = 1e-3;
    private static final double WIDE_LOCAL_GRADIENT = 1e-7;
    /** Above this order, a pass over all of A is too dear to spend on a point that cannot be the answer. */
    private static final int CHEAP_MEASURE_ORDER = 3000;

    /** So many descents in a row that end within 2% of the last but one mean that restarts at -X only swing to and fro. */
    private static final int CYCLE_DESCENTS = 30;

    private final ExteriorPointFactorizer.Settings settings;
    private final Instance instance;
    private final DenseMatrix root;
    private final Attempt attempt;
    private final ExteriorDescent descent;
    private final DenseMatrix x;
    private double value;
    private double valueBefore;
    private int repeats;
    private long descents;
    private double lowestMeasured = Double.POSITIVE_INFINITY;
    private double lowest = Double.POSITIVE_INFINITY;
    private @Nullable DenseMatrix unmeasured;

    Chain(
            ExteriorPointFactorizer.Settings settings,
            Instance instance,
            DenseMatrix root,
            UnitRows rows,
            int columns,
            Attempt attempt) {
        this.settings = settings;
        this.instance = instance;
        this.root = root;
        this.attempt = attempt;
        double weight = settings.penaltyWeight().orElse(ExteriorDescent.balancedWeight(rows));
        descent = new ExteriorDescent(rows, columns, weight, settings.descent(), attempt);
        x = Starts.draw(rows.rank(), columns, settings.start() == Start.IDENTITY, attempt);
    }

    void run(long totalIterations) {
        double localGradient =
                settings.localGradient().orElse(x.rows() == x.columns() ? SQUARE_LOCAL_GRADIENT : WIDE_LOCAL_GRADIENT);
        long spent = 0;
        while (true) {
            long budget = Math.min(
                    settings.restart().budget(descents, settings.descentIterations()), totalIterations - spent);
            Minimum end = descent.descend(x, new PaperStopping(settings, localGradient, budget));
            // A descent that cannot move still costs something, so that a chain of them ends.
            spent += Math.max(1, end.iterations());
            descents++;
            repeats = Math.abs(end.value() - valueBefore) < 0.02 * valueBefore ? repeats + 1 : 0;
            valueBefore = value;
            value = end.value();
            if (consider()) {
                return;
            }
            boolean isGlobal = end.status() == DescentStatus.CONVERGED && value < 1e-24;
            // With a set number of chains, each runs its full course as in the paper.
            boolean givesWay = repeats >= CYCLE_DESCENTS && settings.attempts().isEmpty();
            if (isGlobal
                    || givesWay
                    || spent >= totalIterations
                    || attempt.stopped()
                    || !settings.restart().restart(this)) {
                break;
            }
            attempt.restarted();
        }
        if (unmeasured != null) {
            offer(unmeasured);
        }
    }

    /** Measures the points that may be within the tolerance or are a clear record, and remembers the best of the rest. */
    private boolean consider() {
        boolean isPromising =
                value < Math.max(1e-20, 1e3 * instance.rank() * instance.tolerance() * instance.tolerance());
        boolean isCheap = instance.matrix() == null || instance.order() <= CHEAP_MEASURE_ORDER;
        boolean measures = isPromising || (isCheap && value < lowestMeasured / 2);
        if (value < lowest) {
            lowest = value;
            unmeasured = measures ? null : x.copy();
        }
        if (measures) {
            lowestMeasured = Math.min(lowestMeasured, value);
        }
        return measures && offer(x);
    }

    private boolean offer(DenseMatrix point) {
        return attempt.offer(ExteriorDescent.factor(root, point, attempt), "exterior-point");
    }

    @Override
    public DenseMatrix point() {
        return x;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public long descents() {
        return descents;
    }

    @Override
    public RandomGenerator random() {
        return attempt.random();
    }

    @Override
    public void randomize() {
        DenseMatrix fresh = Orthonormal.random(
                x.rows(), x.columns(), attempt.random(), attempt.algebra().kernels());
        System.arraycopy(fresh.data(), 0, x.data(), 0, x.data().length);
    }
}
