package example;

import dev.cpf.api.descent.BetaRule;
import dev.cpf.api.descent.DirectionRule;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.plugin.Plugin;

/** Adds {@code direction=damped-prp}, with the key {@code direction.damping}. */
public final class DampedPrp extends Plugin {
    @Override
    protected void configure() {
        add(Part.builder(DirectionRule.class, "damped-prp", "Polak-Ribiere-Polyak with a shrunken beta")
                .add(Parameter.real("damping", 0.95, "factor on beta").above(0).atMost(1))
                .build(arguments -> rule(arguments.real("damping"))));
    }

    private static BetaRule rule(double damping) {
        return turn -> damping * Math.max(0, turn.gradientDotChange() / turn.previousGradientSquared());
    }
}
