package dev.cpf.lab.functions;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a test function among the built-in ones, and those that plug-ins add as parts of the type {@link TestProblem}. */
public final class TestProblems {
    /** The one parameter of a built-in function. */
    public static final String DIMENSION = "dimension";

    private TestProblems() {}

    /**
     * The function's name as results give it, for a name in any case or a number.
     *
     * @throws InvalidInputException if there is no such function
     */
    public static String label(String name, Catalogue catalogue) {
        List<String> added = catalogue.names(TestProblem.class);
        List<String> all = new ArrayList<>(added);
        List<String> builtIn = Stream.concat(
                        Arrays.stream(TestFunction.values()).map(TestFunction::label),
                        Arrays.stream(CutestFunction.values()).map(CutestFunction::label))
                .toList();
        for (String label : builtIn) {
            if (added.contains(label)) {
                throw new InvalidInputException("two parts of the kind function are named '" + label + "'");
            }
            all.add(label);
        }
        if (added.contains(name)) {
            return name;
        }
        try {
            return cutest(name)
                    .map(CutestFunction::label)
                    .orElseGet(() -> TestFunction.named(name).label());
        } catch (InvalidInputException unknown) {
            throw new InvalidInputException("unknown problem '" + name + "'. " + Spelling.advice(name, all), unknown);
        }
    }

    /**
     * The function with these parameters. Those left out take their defaults.
     *
     * @throws InvalidInputException for an unknown function or parameter, or an unusable value
     */
    public static TestProblem build(String name, Map<String, String> parameters, Catalogue catalogue) {
        String label = label(name, catalogue);
        if (catalogue.names(TestProblem.class).contains(label)) {
            return catalogue.build(TestProblem.class, label, Configuration.of(parameters));
        }
        for (String key : parameters.keySet()) {
            if (!key.equals(DIMENSION)) {
                throw new InvalidInputException(
                        "unknown key '" + key + "' for function " + label + ". It has only " + DIMENSION + ".");
            }
        }
        String given = parameters.get(DIMENSION);
        int dimension = given == null
                ? defaultDimension(label)
                : ((Number) Parameter.integer(DIMENSION, 0, "").parse(DIMENSION, given)).intValue();
        return cutest(label)
                .map(function -> function.problem(dimension))
                .orElseGet(() -> TestFunction.named(label).problem(dimension));
    }

    /**
     * The number of variables that a built-in function has unless another is asked for.
     *
     * @throws InvalidInputException if there is no such function
     */
    public static int defaultDimension(String name) {
        return cutest(name)
                .map(CutestFunction::defaultDimension)
                .orElseGet(() -> TestFunction.named(name).defaultDimension());
    }

    /** S2MPJ has four of the {@code dixmaan} family under names that end in 1. */
    private static Optional<CutestFunction> cutest(String name) {
        String label = name.toLowerCase(Locale.ROOT).replaceFirst("^(dixmaan[aeim])1$", "$1");
        return Arrays.stream(CutestFunction.values())
                .filter(function -> function.label().equals(label))
                .findFirst();
    }
}
