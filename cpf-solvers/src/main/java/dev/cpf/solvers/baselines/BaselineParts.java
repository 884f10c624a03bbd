package dev.cpf.solvers.baselines;

import dev.cpf.api.factor.Factorizer;
import dev.cpf.baselines.Baseline;
import dev.cpf.core.exterior.Start;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;
import java.util.List;

/**
 * Describes the {@link Baseline} solvers.
 *
 * @deprecated This only registers built-in parts. Take them from {@code Plugins.builtIn()}.
 */
@Deprecated
public final class BaselineParts extends PartSource<Factorizer> {
    private static final String ATTEMPTS = "attempts";
    private static final String ITERATIONS = "descent-iterations";
    private static final String ACCURACY = "accuracy";
    private static final String RESTARTED = "attempts=auto";

    public BaselineParts() {
        super("solver", Factorizer.class, "ap-h", "ap-g", "rap-h", "rap-g", "cd", "anls", "smoothing-cg");
    }

    @Override
    protected Part<Factorizer> describe(String name) {
        return switch (name) {
            case "ap-h" ->
                part(
                        name,
                        "alternating projections of Huang, Sidiropoulos and Swami",
                        Baseline.apH(),
                        a -> Baseline.apH(a.real("least-decrease"), a.real(ACCURACY)),
                        Parameter.real(
                                        "least-decrease",
                                        1e-7,
                                        "relative decrease of |(W Q)-| at which a descent may end")
                                .above(0),
                        accuracy("a descent goes on while |(W Q)-| / |W| is between this and its square root"));
            case "ap-g" ->
                part(
                        name,
                        "alternating projections of Groetzner and Duer",
                        Baseline.apG(),
                        a -> Baseline.apG(a.integer("patience"), a.real(ACCURACY)),
                        Parameter.integer("patience", 5000, "iterations without a smaller gap that end a descent")
                                .atLeast(1),
                        accuracy("gap that ends a descent, or a tenth of the tolerance if that is less"));
            case "rap-h" -> describe("ap-h").preset(name, "ap-h, restarted at random until the time is up", RESTARTED);
            case "rap-g" -> describe("ap-g").preset(name, "ap-g, restarted at random until the time is up", RESTARTED);
            case "cd" -> part(name, "coordinate descent of Vandaele and others", Baseline.cd(), a -> Baseline.cd());
            case "anls" ->
                part(
                        name,
                        "alternating nonnegative least squares of Kuang, Yun and Park",
                        Baseline.anls(),
                        a -> a.optionalReal("coupling").isPresent()
                                ? Baseline.anls(a.real("coupling"))
                                : Baseline.anls(),
                        Parameter.optionalReal(
                                        "coupling",
                                        "auto",
                                        "weight of |L - B|^2 over the largest entry of A; auto is that entry, kept in [0.01, 1]")
                                .above(0));
            default ->
                part(
                        name,
                        "Riemannian smoothing of Lai and Yoshise, by conjugate gradients",
                        Baseline.smoothingCg(),
                        a -> Baseline.smoothingCg(a.real("smoothing"), a.real("shrink"), a.real("gradient-ratio")),
                        Parameter.real("smoothing", 100, "the first smoothing parameter")
                                .above(0),
                        Parameter.real("shrink", 0.8, "factor by which the smoothing shrinks")
                                .above(0)
                                .below(1),
                        Parameter.real(
                                        "gradient-ratio",
                                        0.5,
                                        "it shrinks when the gradient's norm is below this multiple of it")
                                .above(0));
        };
    }

    private static Parameter accuracy(String description) {
        return Parameter.real(ACCURACY, 1e-13, description).above(0).below(1);
    }

    private static Part<Factorizer> part(
            String name, String description, Baseline defaults, Part.Factory<Baseline> factory, Parameter... own) {
        return Part.builder(Factorizer.class, name, description)
                .add(Parameter.choice("start", "random", "where the first attempt begins", "random", "identity"))
                .add(Parameter.integer(
                                ATTEMPTS,
                                1,
                                "descents, once the columns have stopped widening; auto goes on until the time is up")
                        .atLeast(1)
                        .or("auto"))
                .add(Parameter.longInteger(ITERATIONS, defaults.descentIterations(), "limit for one descent")
                        .atLeast(1))
                .add(List.of(own))
                .build(a -> factory.create(a)
                        .withStart(a.text("start").equals("identity") ? Start.IDENTITY : Start.RANDOM)
                        .withAttempts(a.optionalInteger(ATTEMPTS).orElse(Integer.MAX_VALUE))
                        .withDescentIterations(a.longInteger(ITERATIONS)));
    }
}
