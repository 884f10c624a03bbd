package dev.cpf.solvers.paper;

import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.factor.RestartPolicy;
import dev.cpf.core.exterior.ExteriorPointFactorizer;
import dev.cpf.core.exterior.Start;
import dev.cpf.solvers.config.Arguments;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.descent.DescentKeys;

/**
 * {@code epm}, {@code repm} and the presets of {@code repm}.
 *
 * @deprecated This only registers built-in parts. Take them from {@code Plugins.builtIn()}.
 */
@Deprecated
public final class PaperSolvers extends PartSource<Factorizer> {
    private static final String AUTO = "auto";
    private static final String NONE = "none";
    private static final String TRUNCATE = "truncate-rank";

    public PaperSolvers() {
        super("solver", Factorizer.class, "epm", "repm", "repm-fr", "repm-prp", "repm-mprp", "repm-weak");
    }

    @Override
    protected Part<Factorizer> describe(String name) {
        return switch (name) {
            case "epm" -> epm();
            case "repm-fr" -> repm().preset(name, "repm with the rule of Fletcher and Reeves", "direction=fr");
            case "repm-prp" -> repm().preset(name, "repm with the rule of Polak, Ribiere and Polyak", "direction=prp");
            case "repm-mprp" -> repm().preset(name, "repm with Yuan's modified PRP rule", "direction=mprp");
            case "repm-weak" ->
                repm().preset(name, "repm with twice as many columns as the rank", "columns-per-rank=2");
            default -> repm();
        };
    }

    private static Part<Factorizer> epm() {
        return shared("epm", "the exterior point method: one descent (Algorithm 2)", 10_000, 1e-8)
                .add(Parameter.integer("attempts", 1, "independent descents, once the columns have stopped widening")
                        .atLeast(1))
                .build(given -> configure(ExteriorPointFactorizer.epm(), given)
                        .totalIterations(Long.MAX_VALUE)
                        .build());
    }

    private static Part<Factorizer> repm() {
        return shared("repm", "the exterior point method with restarts (Algorithm 3)", 50_000, 1e-13)
                .add(Parameter.real("final-value", 1e-24, "a descent is finished only below this value")
                        .atLeast(0))
                .add(Parameter.optionalReal(
                                "local-gradient",
                                AUTO,
                                "restart once the gradient norm is below this and the value; auto is 1e-3, or 1e-7 with more columns than rank")
                        .atLeast(0))
                .add(Parameter.part("restart", RestartPolicy.class, "paper", "where the next descent starts"))
                .add(Parameter.longInteger("total-iterations", 500_000, "iterations of one chain of descents")
                        .atLeast(1))
                .add(Parameter.optionalInteger(
                                "attempts", AUTO, "independent chains; auto goes on until the time is up")
                        .atLeast(1))
                .build(given -> {
                    ExteriorPointFactorizer.Builder builder = configure(ExteriorPointFactorizer.repm(), given)
                            .finalValue(given.real("final-value"))
                            .restart(given.part("restart", RestartPolicy.class))
                            .totalIterations(given.longInteger("total-iterations"));
                    given.optionalReal("local-gradient").ifPresent(builder::localGradient);
                    return builder.build();
                });
    }

    private static Part.Builder<Factorizer> shared(
            String name, String description, long iterations, double finalGradient) {
        return Part.builder(Factorizer.class, name, description)
                .add(DescentKeys.parameters())
                .add(Parameter.optionalReal(
                                "penalty-weight", AUTO, "weight of the negative entries; auto is 2 rank / order")
                        .above(0))
                .add(Parameter.choice("start", "random", "the first point", "random", "identity"))
                .add(Parameter.optionalReal(
                                "columns-per-rank",
                                NONE,
                                "with columns=auto, use this multiple of the rank and do not widen")
                        .atLeast(1))
                .add(Parameter.optionalInteger(
                                TRUNCATE,
                                NONE,
                                "approximate with this many leading directions of A; true takes as many as columns")
                        .atLeast(1)
                        .or("true"))
                .add(Parameter.longInteger("descent-iterations", iterations, "iterations of one descent")
                        .atLeast(1))
                .add(Parameter.real(
                                "final-gradient", finalGradient, "a descent is finished only below this gradient norm")
                        .atLeast(0))
                .add(Parameter.real("final-decrease", 1e-32, "and only when an iteration gains less than this")
                        .atLeast(0));
    }

    private static ExteriorPointFactorizer.Builder configure(ExteriorPointFactorizer.Builder builder, Arguments given) {
        builder.descent(DescentKeys.builder(given).build())
                .start(given.text("start").equals("identity") ? Start.IDENTITY : Start.RANDOM)
                .descentIterations(given.longInteger("descent-iterations"))
                .finalGradient(given.real("final-gradient"))
                .finalDecrease(given.real("final-decrease"));
        given.optionalReal("penalty-weight").ifPresent(builder::penaltyWeight);
        given.optionalReal("columns-per-rank").ifPresent(builder::columnsPerRank);
        given.optionalInteger("attempts").ifPresent(builder::attempts);
        given.optionalInteger(TRUNCATE).ifPresent(builder::truncateRank);
        return given.text(TRUNCATE).equals("true") ? builder.truncateToColumns() : builder;
    }
}
