package dev.cpf.solvers.paper;

import dev.cpf.api.factor.RestartPolicy;
import dev.cpf.core.exterior.RestartPolicies;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;

/**
 * The values of the key {@code restart}.
 *
 * @deprecated This only registers built-in parts. Take them from {@code Plugins.builtIn()}.
 */
@Deprecated
public final class RestartParts extends PartSource<RestartPolicy> {
    public RestartParts() {
        super("restart", RestartPolicy.class, "paper", "negate", "random", "luby", "none");
    }

    @Override
    protected Part<RestartPolicy> describe(String name) {
        return switch (name) {
            case "negate" -> Part.of(RestartPolicy.class, name, "start again from -X", RestartPolicies.negate());
            case "random" ->
                Part.of(RestartPolicy.class, name, "start again from a random point", RestartPolicies.random());
            case "none" ->
                Part.of(RestartPolicy.class, name, "end the chain after one descent", RestartPolicies.none());
            case "luby" ->
                Part.builder(
                                RestartPolicy.class,
                                name,
                                "random restarts with budgets of 1, 1, 2, 1, 1, 2, 4, ... units")
                        .add(Parameter.longInteger("unit", 500, "iterations in a unit")
                                .atLeast(1))
                        .build(given -> RestartPolicies.luby(given.longInteger("unit")));
            default ->
                Part.of(
                        RestartPolicy.class,
                        name,
                        "negate with as many columns as the rank, random with more",
                        RestartPolicies.paper());
        };
    }
}
