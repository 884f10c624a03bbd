package dev.cpf.solvers.descent;

import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.LineSearch;
import dev.cpf.api.descent.Preconditioner;
import dev.cpf.core.descent.Descent;
import dev.cpf.solvers.config.Arguments;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.directions.Resets;
import java.util.List;

/** The configuration keys of a descent, for any solver that runs one. */
public final class DescentKeys {
    private static final String DIRECTION = "direction";
    private static final String LINE_SEARCH = "line-search";
    private static final String FIRST_STEP = "first-step";
    private static final String PRECONDITIONER = "preconditioner";
    private static final String MAX_STEP = "max-step";
    private static final String POWELL = "reset.powell";
    private static final String EVERY = "reset.every";
    private static final String COSINE = "reset.cosine";
    private static final String NONE = "none";
    private static final String DIMENSION = "dimension";

    private DescentKeys() {}

    /**
     * The parts that these keys can name, and the minimizers made of them.
     *
     * @deprecated This only registers built-in parts. Take them from {@code Plugins.builtIn()}.
     */
    @Deprecated
    public static List<PartSource<?>> sources() {
        return List.of(
                new MinimizerParts(),
                new DirectionParts(),
                new SearchParts(),
                new FirstStepParts(),
                new PreconditionerParts());
    }

    /** Every key but those for stopping, with the paper's parts as defaults. */
    public static List<Parameter> parameters() {
        return List.of(
                Parameter.part(DIRECTION, DirectionRule.class, "mprp-modified", "chooses each search direction"),
                Parameter.part(LINE_SEARCH, LineSearch.class, "wolfe-interpolation", "chooses how far to go along it"),
                Parameter.part(FIRST_STEP, FirstStep.class, FirstStepParts.AUTO, "the step that a search tries first"),
                Parameter.part(PRECONDITIONER, Preconditioner.class, PreconditionerParts.NONE, "rescales the gradient"),
                Parameter.optionalReal(MAX_STEP, NONE, "largest multiple of a direction in one step")
                        .above(0),
                Parameter.optionalReal(
                                POWELL, NONE, "reset when successive gradients overlap this much; Powell used 0.2")
                        .above(0),
                Parameter.optionalInteger(EVERY, NONE, "reset after this many searches")
                        .atLeast(1)
                        .or(DIMENSION),
                Parameter.optionalReal(
                                COSINE, NONE, "reset a direction whose cosine with steepest descent is below this")
                        .above(0)
                        .below(1));
    }

    /** A builder with the parts that {@link #parameters} were given. */
    public static Descent.Builder builder(Arguments given) {
        Descent.Builder builder = Descent.builder()
                .direction(withResets(given.part(DIRECTION, DirectionRule.class), given))
                .lineSearch(given.part(LINE_SEARCH, LineSearch.class))
                .maxStep(given.optionalReal(MAX_STEP).orElse(Double.POSITIVE_INFINITY));
        if (!given.text(FIRST_STEP).equals(FirstStepParts.AUTO)) {
            builder.firstStep(given.part(FIRST_STEP, FirstStep.class));
        }
        if (!given.text(PRECONDITIONER).equals(PreconditionerParts.NONE)) {
            builder.preconditioner(given.part(PRECONDITIONER, Preconditioner.class));
        }
        return builder;
    }

    private static DirectionRule withResets(DirectionRule plain, Arguments given) {
        DirectionRule rule = plain;
        if (given.optionalReal(COSINE).isPresent()) {
            rule = Resets.onWeakDescent(rule, given.real(COSINE));
        }
        if (given.optionalReal(POWELL).isPresent()) {
            rule = Resets.powell(rule, given.real(POWELL));
        }
        if (given.optionalInteger(EVERY).isPresent()) {
            return Resets.every(rule, given.integer(EVERY));
        }
        return given.text(EVERY).equals(DIMENSION) ? Resets.everyDimension(rule) : rule;
    }
}
