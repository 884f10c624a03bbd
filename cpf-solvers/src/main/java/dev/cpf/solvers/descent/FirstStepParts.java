package dev.cpf.solvers.descent;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.core.descent.FirstSteps;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;

/** The choices of a first trial step. */
final class FirstStepParts extends PartSource<FirstStep> {
    static final String AUTO = "auto";

    FirstStepParts() {
        super(
                "first-step",
                FirstStep.class,
                AUTO,
                "constant",
                "unit",
                "previous",
                "same-distance",
                "slope-ratio",
                "same-decrease",
                "parabola");
    }

    @Override
    protected Part<FirstStep> describe(String name) {
        return switch (name) {
            case AUTO -> plain(name, "the line search's own choice", Unset.PART);
            case "constant" ->
                Part.builder(FirstStep.class, name, "always the same step")
                        .add(Parameter.real("step", 1, "that step").above(0))
                        .build(given -> FirstSteps.constant(given.real("step")));
            case "unit" -> plain(name, "1 along a quasi-Newton direction, else a move of at most 1", FirstSteps.unit());
            case "previous" -> plain(name, "the last step", FirstSteps.previous());
            case "same-distance" -> plain(name, "moves as far as last time", FirstSteps.sameDistance());
            case "slope-ratio" -> plain(name, "the slope promises as much as last time", FirstSteps.slopeRatio());
            case "same-decrease" -> plain(name, "a parabola that repeats the last decrease", FirstSteps.sameDecrease());
            case "parabola" -> plain(name, "a parabola through one extra sample", FirstSteps.parabola());
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Part<FirstStep> plain(String name, String description, FirstStep choice) {
        return Part.of(FirstStep.class, name, description, choice);
    }
}
