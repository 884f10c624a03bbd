package dev.cpf.solvers.descent;

import dev.cpf.api.descent.DirectionRule;
import dev.cpf.core.descent.Lbfgs;
import dev.cpf.core.descent.ModifiedMprp;
import dev.cpf.solvers.config.Arguments;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.directions.Directions;
import dev.cpf.solvers.directions.Resets;

/** The direction rules. */
final class DirectionParts extends PartSource<DirectionRule> {
    DirectionParts() {
        super(
                "direction",
                DirectionRule.class,
                "mprp-modified",
                "mprp",
                "prp",
                "prp-plus",
                "prp-powell",
                "prp-three-term",
                "fr",
                "hs",
                "dy",
                "hs-dy",
                "conjugate-descent",
                "ls",
                "hager-zhang",
                "dai-kou",
                "steepest-descent",
                "memoryless-bfgs",
                "lbfgs",
                "conjugate-lbfgs");
    }

    @Override
    protected Part<DirectionRule> describe(String name) {
        return switch (name) {
            case "mprp-modified" ->
                part(name, "Zhang and Li's rule: mprp with a cap on the direction's length")
                        .add(descentWeight("nu", 1))
                        .add(Parameter.real("kappa", 1000, "cap on beta times the old direction, in gradient lengths")
                                .above(0))
                        .build(given -> new ModifiedMprp(given.real("nu"), given.real("kappa")));
            case "mprp" ->
                part(name, "Yuan's modified PRP, which descends after any search")
                        .add(descentWeight("nu", 1))
                        .build(given -> Directions.yuanMprp(given.real("nu")));
            case "prp" -> plain(name, "Polak-Ribiere-Polyak, negative values included", Directions.polakRibiere());
            case "prp-plus" -> plain(name, "the larger of PRP and 0", Directions.polakRibierePlus());
            case "prp-powell" ->
                part(name, "PRP+ with Powell's reset built in, and set to fire seldom")
                        .add(overlap())
                        .build(given -> Resets.powell(Directions.polakRibierePlus(), given.real("overlap")));
            case "prp-three-term" ->
                plain(
                        name,
                        "Zhang, Zhou and Li's PRP with a third term that fixes the slope",
                        Directions.threeTermPolakRibiere());
            case "fr" -> plain(name, "Fletcher-Reeves", Directions.fletcherReeves());
            case "hs" -> plain(name, "Hestenes-Stiefel", Directions.hestenesStiefel());
            case "dy" -> plain(name, "Dai-Yuan", Directions.daiYuan());
            case "hs-dy" -> plain(name, "the smaller of HS and DY, but at least 0", Directions.hybridHestenesDaiYuan());
            case "conjugate-descent" -> plain(name, "Fletcher's conjugate descent", Directions.conjugateDescent());
            case "ls" -> plain(name, "Liu-Storey", Directions.liuStorey());
            case "hager-zhang" ->
                part(name, "Hager and Zhang's corrected HS, which descends after any search")
                        .add(descentWeight("theta", 2))
                        .add(Parameter.real("eta", 0.4, "how far below 0 beta may go")
                                .above(0))
                        .add(Parameter.integer("restart", 6, "reset after this many searches for each variable")
                                .atLeast(1)
                                .or("none"))
                        .build(DirectionParts::hagerZhang);
            case "dai-kou" ->
                part(name, "Dai and Kou's rule, the nearest to a scaled memoryless BFGS direction")
                        .add(Parameter.real("eta", 0.5, "weight of the lower bound on beta")
                                .above(0)
                                .below(1))
                        .build(given -> Directions.daiKou(given.real("eta")));
            case "steepest-descent" -> plain(name, "minus the gradient", Directions.steepestDescent());
            case "lbfgs" ->
                part(name, "limited-memory BFGS; weak-wolfe is the search that suits it")
                        .add(Parameter.integer("memory", 8, "steps remembered")
                                .atLeast(1)
                                .atMost(1000))
                        .build(given -> new Lbfgs(given.integer("memory")));
            case "memoryless-bfgs" ->
                part(name, "Shanno's conjugate gradients, corrected to stay conjugate after an inexact search")
                        .add(overlap())
                        .add(rescale())
                        .build(given -> Directions.memorylessBfgs(given.real("overlap"), given.flag("rescale")));
            case "conjugate-lbfgs" ->
                part(name, "limited-memory BFGS with each step made conjugate to the last")
                        .add(Parameter.optionalInteger(
                                        "memory",
                                        "auto",
                                        "steps remembered; auto is 30, or down to 8 above 1,000 variables")
                                .atLeast(1)
                                .atMost(1000))
                        .add(rescale())
                        .build(given -> given.optionalInteger("memory").isPresent()
                                ? Directions.conjugateLbfgs(given.integer("memory"), given.flag("rescale"))
                                : Directions.conjugateLbfgs(given.flag("rescale")));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static DirectionRule hagerZhang(Arguments given) {
        DirectionRule rule = Directions.hagerZhang(given.real("theta"), given.real("eta"));
        return given.optionalInteger("restart").isPresent()
                ? Resets.everyDimension(rule, given.integer("restart"))
                : rule;
    }

    private static Parameter overlap() {
        return Parameter.real("overlap", Minimizing.OVERLAP, "reset when successive gradients overlap this much")
                .above(0);
    }

    private static Parameter rescale() {
        return Parameter.flag(
                "rescale", true, "in a long run with no preconditioner, learn the scales of the variables");
    }

    private static Parameter descentWeight(String name, double usual) {
        return Parameter.real(name, usual, "weight of the term that guarantees descent")
                .above(0.25);
    }

    private static Part.Builder<DirectionRule> part(String name, String description) {
        return Part.builder(DirectionRule.class, name, description);
    }

    private static Part<DirectionRule> plain(String name, String description, DirectionRule rule) {
        return Part.of(DirectionRule.class, name, description, rule);
    }
}
