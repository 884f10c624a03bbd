package dev.cpf.core.exterior;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.factor.RestartPolicy;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.internal.descent.Require;
import dev.cpf.core.internal.pipeline.Pipeline;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The exterior point method of Zhang and Li, <i>Exterior Point Method for Completely Positive Factorization</i>: it
 * minimizes {@link ExteriorPointObjective} and rounds the result to a factor.
 */
public final class ExteriorPointFactorizer implements Factorizer {
    private final Settings settings;

    private ExteriorPointFactorizer(Settings settings) {
        this.settings = settings;
    }

    /** EPM, Algorithm 2: one descent of at most 10,000 iterations from one start. */
    public static Builder epm() {
        return new Builder()
                .restart(RestartPolicies.none())
                .attempts(1)
                .descentIterations(10_000)
                .localGradient(0)
                .finalGradient(1e-8)
                .finalValue(Double.POSITIVE_INFINITY);
    }

    /** REPM, Algorithm 3: chains of descents and restarts, one chain after another until the time is up. */
    public static Builder repm() {
        return new Builder();
    }

    @Override
    public Factorization factor(FactorProblem problem, RunOptions options) {
        return Pipeline.factor(new ExteriorPointMethod(settings), problem, options);
    }

    /** A {@code truncatedRank} of 0 keeps the whole root, and one of -1 truncates it to the columns asked for. */
    record Settings(
            Descent descent,
            RestartPolicy restart,
            Start start,
            OptionalDouble penaltyWeight,
            OptionalDouble localGradient,
            double finalGradient,
            double finalValue,
            double finalDecrease,
            long descentIterations,
            long totalIterations,
            OptionalInt attempts,
            int truncatedRank,
            OptionalDouble columnsPerRank) {}

    /** Chooses the parts and thresholds. Each default is the paper's. */
    public static final class Builder {
        private Descent descent = Descent.builder().build();
        private RestartPolicy restart = RestartPolicies.paper();
        private Start start = Start.RANDOM;
        private OptionalDouble penaltyWeight = OptionalDouble.empty();
        private OptionalDouble localGradient = OptionalDouble.empty();
        private double finalGradient = 1e-13;
        private double finalValue = 1e-24;
        private double finalDecrease = 1e-32;
        private long descentIterations = 50_000;
        private long totalIterations = 500_000;
        private OptionalInt attempts = OptionalInt.empty();
        private int truncatedRank;
        private OptionalDouble columnsPerRank = OptionalDouble.empty();

        private Builder() {}

        /** The direction rule, line search and first step. Its stopping rule gives way to the thresholds here. */
        public Builder descent(Descent parts) {
            descent = parts;
            return this;
        }

        public Builder restart(RestartPolicy policy) {
            restart = policy;
            return this;
        }

        public Builder start(Start point) {
            start = point;
            return this;
        }

        /** The weight of the negative entries. By default it is twice the rank over the order; the paper's tables use 0.1. */
        public Builder penaltyWeight(double weight) {
            if (!(weight > 0 && Double.isFinite(weight))) {
                throw new InvalidInputException("the penalty weight must be positive and finite, not " + weight);
            }
            penaltyWeight = OptionalDouble.of(weight);
            return this;
        }

        /**
         * A descent is given up when its gradient norm is below both this and the value. By default it is 1e-3 with as many
         * columns as the rank, and 1e-7 with more.
         */
        public Builder localGradient(double threshold) {
            localGradient = OptionalDouble.of(Require.nonNegative("the local gradient threshold", threshold));
            return this;
        }

        /** A descent is finished when the gradient norm, the value and the last decrease are all below their thresholds. */
        public Builder finalGradient(double threshold) {
            finalGradient = Require.nonNegative("the final gradient threshold", threshold);
            return this;
        }

        /** See {@link #finalGradient}. */
        public Builder finalValue(double threshold) {
            finalValue = threshold == Double.POSITIVE_INFINITY
                    ? threshold
                    : Require.nonNegative("the final value threshold", threshold);
            return this;
        }

        /** See {@link #finalGradient}. */
        public Builder finalDecrease(double threshold) {
            finalDecrease = Require.nonNegative("the final decrease threshold", threshold);
            return this;
        }

        /** The limit for one descent. */
        public Builder descentIterations(long limit) {
            Require.atLeast("the iterations of a descent", limit, 1);
            descentIterations = limit;
            return this;
        }

        /** The limit for one chain of descents. */
        public Builder totalIterations(long limit) {
            Require.atLeast("the iterations of a chain", limit, 1);
            totalIterations = limit;
            return this;
        }

        /** Independent chains for each factor asked for, once the columns have stopped widening. */
        public Builder attempts(int count) {
            Require.atLeast("the attempts", count, 1);
            attempts = OptionalInt.of(count);
            return this;
        }

        /** Weak CPF: where the problem leaves the columns open, takes this multiple of the rank and does not widen. */
        public Builder columnsPerRank(double multiple) {
            if (!(multiple >= 1 && multiple <= 1e4)) {
                throw new InvalidInputException("the columns per rank must be from 1 to 10000, not " + multiple);
            }
            columnsPerRank = OptionalDouble.of(multiple);
            return this;
        }

        /** Section 5.1's approximation: keeps only this many leading directions of A. One attempt is then the default. */
        public Builder truncateRank(int rank) {
            Require.atLeast("the truncated rank", rank, 1);
            truncatedRank = rank;
            return this;
        }

        /** As {@link #truncateRank}, keeping as many directions as the problem asks for columns. */
        public Builder truncateToColumns() {
            truncatedRank = -1;
            return this;
        }

        public ExteriorPointFactorizer build() {
            return new ExteriorPointFactorizer(new Settings(
                    descent,
                    restart,
                    start,
                    penaltyWeight,
                    localGradient,
                    finalGradient,
                    finalValue,
                    finalDecrease,
                    descentIterations,
                    totalIterations,
                    attempts,
                    truncatedRank,
                    columnsPerRank));
        }
    }
}
