package dev.cpf.solvers.descent;

import dev.cpf.api.descent.StoppingRule;
import dev.cpf.core.descent.StoppingRules;
import dev.cpf.solvers.config.Arguments;
import dev.cpf.solvers.config.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The keys that say when a minimizer stops. Each is named after the rule that it sets. */
final class StoppingKeys {
    private static final String GRADIENT = "stop.gradient-norm";
    private static final String GRADIENT_MAX = "stop.gradient-max-norm";
    private static final String RELATIVE_GRADIENT = "stop.relative-gradient-norm";
    private static final String VALUE = "stop.value";
    private static final String DECREASE = "stop.decrease";
    private static final String RELATIVE_DECREASE = "stop.relative-decrease";
    private static final String WHEN = "stop.when";
    private static final String ITERATIONS = "stop.iterations";
    private static final String EVALUATIONS = "stop.evaluations";
    private static final String NONE = "none";

    private StoppingKeys() {}

    static List<Parameter> parameters() {
        return List.of(
                Parameter.real(GRADIENT, 1e-8, "converged at this Euclidean norm of the gradient")
                        .atLeast(0)
                        .or(NONE),
                Parameter.optionalReal(
                                GRADIENT_MAX, NONE, "converged when no entry of the gradient is larger than this")
                        .atLeast(0),
                Parameter.optionalReal(RELATIVE_GRADIENT, NONE, "converged at this share of the first gradient norm")
                        .atLeast(0),
                Parameter.optionalReal(VALUE, NONE, "converged at this value"),
                Parameter.optionalReal(DECREASE, NONE, "stalled when an iteration gains this little")
                        .atLeast(0),
                Parameter.optionalReal(RELATIVE_DECREASE, NONE, "stalled when it gains this share of the value")
                        .atLeast(0),
                Parameter.choice(WHEN, "any", "how many of the thresholds above have to be met", "any", "all"),
                Parameter.longInteger(ITERATIONS, 100_000, "budget of iterations")
                        .atLeast(0)
                        .or(NONE),
                Parameter.optionalInteger(EVALUATIONS, NONE, "budget of evaluations; the last search is finished")
                        .atLeast(1));
    }

    static StoppingRule rule(Arguments given) {
        List<StoppingRule> thresholds = new ArrayList<>();
        add(thresholds, given, GRADIENT, StoppingRules::gradientNormAtMost);
        add(thresholds, given, GRADIENT_MAX, StoppingRules::gradientMaxNormAtMost);
        add(thresholds, given, RELATIVE_GRADIENT, StoppingRules::relativeGradientNormAtMost);
        add(thresholds, given, VALUE, StoppingRules::valueAtMost);
        add(thresholds, given, DECREASE, StoppingRules::decreaseAtMost);
        add(thresholds, given, RELATIVE_DECREASE, StoppingRules::relativeDecreaseAtMost);
        List<StoppingRule> rules = new ArrayList<>();
        if (given.text(WHEN).equals("all") && !thresholds.isEmpty()) {
            rules.add(StoppingRule.all(thresholds.toArray(StoppingRule[]::new)));
        } else {
            rules.addAll(thresholds);
        }
        add(rules, given, ITERATIONS, limit -> StoppingRules.iterations((long) limit));
        add(rules, given, EVALUATIONS, limit -> StoppingRules.evaluations((long) limit));
        return rules.isEmpty() ? state -> false : StoppingRule.any(rules.toArray(StoppingRule[]::new));
    }

    private static void add(List<StoppingRule> rules, Arguments given, String key, DoubleFunction<StoppingRule> rule) {
        given.optionalReal(key).ifPresent(number -> rules.add(rule.apply(number)));
    }
}
