package dev.cpf.solvers.auto;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.internal.descent.Require;
import dev.cpf.core.internal.pipeline.Pipeline;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The default solver. It needs neither a column count nor a choice of method. */
public final class AutoFactorizer implements Factorizer {
    private final AutoMethod method;

    private AutoFactorizer(AutoMethod method) {
        this.method = method;
    }

    /** Starts with every stage on. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public Factorization factor(FactorProblem problem, RunOptions options) {
        return Pipeline.factor(method, problem, options);
    }

    /** Chooses the stages and the parts of the descent. */
    public static final class Builder {
        private final Set<Stage> off = new HashSet<>();
        private final Map<String, FactorSearch> searches = new LinkedHashMap<>();
        private Descent descent = Descent.lbfgs().build();
        private double penaltyWeight = Double.NaN;
        private int attempts = Integer.MAX_VALUE;

        private Builder() {}

        public Builder without(Stage stage) {
            off.add(stage);
            return this;
        }

        /** Adds a search as a stage. It runs after the formulas, and first in every round. */
        public Builder with(String name, FactorSearch search) {
            for (Stage stage : Stage.values()) {
                if (stage.label().equals(name)) {
                    throw new InvalidInputException("auto already has a stage named " + name);
                }
            }
            searches.put(name, search);
            return this;
        }

        /** The direction rule, line search and first step, L-BFGS by default. Its stopping rule is not used. */
        public Builder descent(Descent parts) {
            descent = parts;
            return this;
        }

        /** The weight of the negative entries in the objective. By default it follows from the rank and the order. */
        public Builder penaltyWeight(double weight) {
            if (!(weight > 0 && Double.isFinite(weight))) {
                throw new InvalidInputException("the penalty weight must be positive and finite, not " + weight);
            }
            penaltyWeight = weight;
            return this;
        }

        /** The attempts for each factor asked for. By default they go on until the time is up. */
        public Builder attempts(int count) {
            Require.atLeast("the attempts", count, 1);
            attempts = count;
            return this;
        }

        public AutoFactorizer build() {
            return new AutoFactorizer(new AutoMethod(
                    new Plan(Set.copyOf(off), new LinkedHashMap<>(searches), descent, penaltyWeight, attempts)));
        }
    }
}
