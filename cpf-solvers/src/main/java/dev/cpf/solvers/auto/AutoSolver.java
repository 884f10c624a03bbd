package dev.cpf.solvers.auto;

import dev.cpf.api.factor.FactorSearch;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.solvers.config.Arguments;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.descent.DescentKeys;
import java.util.Map;

/**
 * {@code auto} as a configurable part.
 *
 * @deprecated This only registers built-in parts. Take them from {@code Plugins.builtIn()}.
 */
@Deprecated
public final class AutoSolver extends PartSource<Factorizer> implements Part.Factory<Factorizer> {
    private static final String STAGES = "stages";

    public AutoSolver() {
        super("solver", Factorizer.class, "auto");
    }

    @Override
    protected Part<Factorizer> describe(String name) {
        Part.Builder<Factorizer> part =
                Part.builder(Factorizer.class, name, "stages around the exterior point method, chosen by the input");
        for (Stage stage : Stage.values()) {
            part.add(Parameter.flag(STAGES + "." + stage.label(), true, stage.description()));
        }
        return part.add(Parameter.switches(STAGES, FactorSearch.class, "the search of that name from a plug-in"))
                .add(DescentKeys.parameters())
                .add(Parameter.optionalReal("penalty-weight", "auto", "weight of the negative entries")
                        .above(0))
                .add(Parameter.optionalInteger(
                                "attempts", "auto", "attempts for each factor; auto goes on until the time is up")
                        .atLeast(1))
                .defaults("direction=lbfgs", "line-search=weak-wolfe")
                .build(this);
    }

    @Override
    public Factorizer create(Arguments given) {
        AutoFactorizer.Builder builder =
                AutoFactorizer.builder().descent(DescentKeys.builder(given).build());
        for (Stage stage : Stage.values()) {
            if (!given.flag(STAGES + "." + stage.label())) {
                builder.without(stage);
            }
        }
        for (Map.Entry<String, FactorSearch> added :
                given.switchedOn(STAGES, FactorSearch.class).entrySet()) {
            builder.with(added.getKey(), added.getValue());
        }
        if (given.optionalReal("penalty-weight").isPresent()) {
            builder.penaltyWeight(given.real("penalty-weight"));
        }
        return builder.attempts(given.optionalInteger("attempts").orElse(Integer.MAX_VALUE))
                .build();
    }
}
