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
        Part<Minimizer> ncg = Part.builder(
                        Minimizer.class, "ncg", "nonlinear conjugate gradients, tuned for few evaluations")
                .add(DescentKeys.parameters())
                .add(StoppingKeys.parameters())
                .defaults("direction=dai-kou", "line-search=cubic-wolfe")
                .build(given -> DescentKeys.builder(given)
                        .stopping(StoppingKeys.rule(given))
                        .build());
        return switch (name) {
            case "mncg" ->
                ncg.preset(
                        name,
                        "Zhang and Li's Algorithm 2",
                        "direction=mprp-modified",
                        "line-search=wolfe-interpolation");
            case "lbfgs" -> ncg.preset(name, "limited-memory BFGS", "direction=lbfgs", "line-search=weak-wolfe");
            default -> ncg;
        };
    }
}
