package dev.cpf.core.descent;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.BetaRule;
import dev.cpf.api.descent.DescentParts;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.Objective;
import dev.cpf.api.descent.Preconditioner;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.api.minimize.Minimizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.descent.DescentLoop;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A line-search minimizer, put together from parts. Left alone, the parts are those of Zhang and Li's Algorithm 2:
 * {@link ModifiedMprp} and {@link WolfeInterpolation}. It is immutable, so one serves many threads.
 */
public final class Descent implements Minimizer, DescentParts {
    /** Once rounding hides the decrease, an ill-conditioned descent can go hundreds of iterations between records. */
    private static final double PATIENCE = 0.25;

    private final DirectionRule direction;
    private final LineSearch lineSearch;
    private final @Nullable FirstStep firstStep;
    private final @Nullable Preconditioner preconditioner;
    private final StoppingRule stopping;
    private final double maxStep;

    private Descent(Builder builder) {
        direction = builder.direction;
        lineSearch = builder.lineSearch;
        firstStep = builder.firstStep;
        preconditioner = builder.preconditioner;
        stopping = builder.stopping;
        maxStep = builder.maxStep;
    }

    /** Starts from the paper's parts, and stops at a gradient norm of 1e-8 or after 100,000 iterations. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts from {@link Lbfgs} with {@link WeakWolfe}. */
    public static Builder lbfgs() {
        return builder().direction(new Lbfgs()).lineSearch(new WeakWolfe());
    }

    /** Starts from this descent's parts. */
    public Builder toBuilder() {
        Builder builder = builder().direction(direction).lineSearch(lineSearch).stopping(stopping);
        builder.firstStep = firstStep;
        builder.preconditioner = preconditioner;
        builder.maxStep = maxStep;
        return builder;
    }

    @Override
    public Minimum minimize(Objective objective, double[] start, RunOptions options) {
        for (int i = 0; i < start.length; i++) {
            if (!Double.isFinite(start[i])) {
                throw new InvalidInputException("the start must be finite, but start[" + i + "] is " + start[i]);
            }
        }
        Thread caller = Thread.currentThread();
        BooleanSupplier cancellation = options.cancellation();
        return new DescentLoop(
                        this, objective.newWalk(start.length), start.length, Kernels.of(options.kernel()), PATIENCE)
                .run(
                        start.clone(),
                        StoppingRule.any(stopping, new TimeLimitRule(options.timeLimit())),
                        () -> caller.isInterrupted() || cancellation.getAsBoolean(),
                        options.listener(),
                        0);
    }

    @Override
    public DirectionRule direction() {
        return direction;
    }

    @Override
    public LineSearch lineSearch() {
        return lineSearch;
    }

    @Override
    public FirstStep firstStep() {
        return firstStep == null ? lineSearch.defaultFirstStep() : firstStep;
    }

    @Override
    public Optional<Preconditioner> preconditioner() {
        return Optional.ofNullable(preconditioner);
    }

    public StoppingRule stopping() {
        return stopping;
    }

    @Override
    public double maxStep() {
        return maxStep;
    }

    /** Chooses the parts. */
    public static final class Builder {
        private DirectionRule direction = new ModifiedMprp();
        private LineSearch lineSearch = new WolfeInterpolation();
        private @Nullable FirstStep firstStep;
        private @Nullable Preconditioner preconditioner;
        private StoppingRule stopping =
                StoppingRule.any(StoppingRules.gradientNormAtMost(1e-8), StoppingRules.iterations(100_000));
        private double maxStep = Double.POSITIVE_INFINITY;

        private Builder() {}

        public Builder direction(DirectionRule rule) {
            direction = Objects.requireNonNull(rule);
            return this;
        }

        /** The same as {@link #direction}, typed so that a formula can be given as a lambda. */
        public Builder beta(BetaRule formula) {
            return direction(formula);
        }

        public Builder lineSearch(LineSearch search) {
            lineSearch = Objects.requireNonNull(search);
            return this;
        }

        /** Replaces the line search's own choice of first step. */
        public Builder firstStep(FirstStep choice) {
            firstStep = Objects.requireNonNull(choice);
            return this;
        }

        public Builder preconditioner(Preconditioner estimate) {
            preconditioner = Objects.requireNonNull(estimate);
            return this;
        }

        /** Replaces the whole stopping rule, the limit on iterations included. */
        public Builder stopping(StoppingRule rule) {
            stopping = Objects.requireNonNull(rule);
            return this;
        }

        /** The largest multiple of a direction that one iteration may add to the point. By default there is none. */
        public Builder maxStep(double step) {
            if (!(step > 0)) {
                throw new InvalidInputException("the largest step must be positive, not " + step);
            }
            maxStep = step;
            return this;
        }

        public Descent build() {
            return new Descent(this);
        }
    }
}
