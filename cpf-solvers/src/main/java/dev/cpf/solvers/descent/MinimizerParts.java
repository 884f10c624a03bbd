package dev.cpf.solvers.descent;

import dev.cpf.api.minimize.Minimizer;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;

/** The minimizers, which are presets of one descent. */
final class MinimizerParts extends PartSource<Minimizer> {
    MinimizerParts() {
        super("minimizer", Minimizer.class, "ncg", "mncg", "lbfgs");
    }

    @Override
    protected Part<Minimizer> describe(String name) {
        return switch (name) {
            case "ncg" ->
                descent(
                        name,
                        "nonlinear conjugate gradients, tuned for few evaluations",
                        "direction=memoryless-bfgs",
                        "line-search=cubic-wolfe");
            case "mncg" -> descent(name, "Zhang and Li's Algorithm 2");
            case "lbfgs" ->
                descent(name, "limited-memory BFGS", "direction=conjugate-lbfgs", "line-search=cubic-wolfe");
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Part<Minimizer> descent(String name, String description, String... defaults) {
        return Part.builder(Minimizer.class, name, description)
                .add(DescentKeys.parameters())
                .add(StoppingKeys.parameters())
                .defaults(defaults)
                .build(given -> DescentKeys.builder(given)
                        .stopping(StoppingKeys.rule(given))
                        .build());
    }
}
