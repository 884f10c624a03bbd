package dev.cpf.solvers.descent;

import dev.cpf.api.descent.LineSearch;
import dev.cpf.core.descent.WeakWolfe;
import dev.cpf.core.descent.WolfeInterpolation;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.searches.Backtracking;
import dev.cpf.solvers.searches.BisectionWolfe;
import dev.cpf.solvers.searches.CubicWolfe;
import dev.cpf.solvers.searches.HagerZhang;
import dev.cpf.solvers.searches.MoreThuente;

/** The line searches. */
final class SearchParts extends PartSource<LineSearch> {
    private static final String RHO = "rho";
    private static final String SIGMA = "sigma";

    SearchParts() {
        super(
                "line-search",
                LineSearch.class,
                "wolfe-interpolation",
                "cubic-wolfe",
                "more-thuente",
                "hager-zhang",
                "weak-wolfe",
                "bisection-wolfe",
                "backtracking",
                "near-exact");
    }

    @Override
    protected Part<LineSearch> describe(String name) {
        return switch (name) {
            case "wolfe-interpolation" ->
                wolfe(name, "Zhang and Li's Algorithm 1: weak Wolfe, with sigma above twice rho", 0.1, 0.4)
                        .add(fraction("interval-tolerance", 1e-12, "relative width of the bracket at which to give up"))
                        .build(given -> new WolfeInterpolation(
                                given.real(RHO), given.real(SIGMA), given.real("interval-tolerance")));
            case "cubic-wolfe" ->
                wolfe(name, "strong Wolfe by cubic steps, made for conjugate gradients", 1e-4, 0.1)
                        .add(fraction(
                                "first-sigma", 0.01, "a stricter sigma for the first sample, which is only a guess"))
                        .add(fraction(
                                "parabola-sigma",
                                0.9,
                                "a looser sigma for a BFGS direction's first sample on a parabola"))
                        .build(given -> new CubicWolfe(
                                given.real(RHO),
                                given.real(SIGMA),
                                given.real("first-sigma"),
                                given.real("parabola-sigma")));
            case "more-thuente" ->
                wolfe(name, "More and Thuente's search: strong Wolfe", 1e-4, 0.1)
                        .build(given -> new MoreThuente(given.real(RHO), given.real(SIGMA)));
            case "hager-zhang" ->
                wolfe(name, "Hager and Zhang's search: weak or approximate Wolfe", 0.1, 0.9)
                        .add(Parameter.real("value-tolerance", 1e-6, "relative rise allowed to an approximate step")
                                .atLeast(0))
                        .build(given ->
                                new HagerZhang(given.real(RHO), given.real(SIGMA), given.real("value-tolerance")));
            case "weak-wolfe" ->
                wolfe(name, "the first step that meets weak Wolfe, made for lbfgs", 1e-4, 0.9)
                        .build(given -> new WeakWolfe(given.real(RHO), given.real(SIGMA)));
            case "bisection-wolfe" ->
                wolfe(name, "weak Wolfe by doubling and bisection", 1e-4, 0.1)
                        .build(given -> new BisectionWolfe(given.real(RHO), given.real(SIGMA)));
            case "backtracking" ->
                Part.builder(LineSearch.class, name, "Armijo's search, with no test of curvature")
                        .add(sufficientDecrease(1e-4))
                        .add(fraction("contraction", 0.5, "factor by which a failed step is shortened"))
                        .build(given -> new Backtracking(given.real(RHO), given.real("contraction")));
            case "near-exact" ->
                Part.builder(LineSearch.class, name, "a minimizer along the ray, as nearly as asked")
                        .add(fraction(SIGMA, 1e-8, "share of the initial slope that may remain"))
                        .build(given -> CubicWolfe.nearExact(given.real(SIGMA)));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Part.Builder<LineSearch> wolfe(String name, String description, double rho, double sigma) {
        return Part.builder(LineSearch.class, name, description)
                .add(sufficientDecrease(rho))
                .add(fraction(SIGMA, sigma, "curvature: share of the initial slope that may remain"));
    }

    private static Parameter sufficientDecrease(double usual) {
        return fraction(RHO, usual, "sufficient decrease: share of what the slope promises");
    }

    private static Parameter fraction(String name, double usual, String description) {
        return Parameter.real(name, usual, description).above(0).below(1);
    }
}
