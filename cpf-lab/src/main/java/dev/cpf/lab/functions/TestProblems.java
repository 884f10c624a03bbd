package dev.cpf.lab.functions;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
        for (TestFunction function : TestFunction.values()) {
            if (added.contains(function.label())) {
                throw new InvalidInputException("two parts of the kind function are named '" + function.label() + "'");
            }
            all.add(function.label());
        }
        if (added.contains(name)) {
            return name;
        }
        try {
            return TestFunction.named(name).label();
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
        TestFunction function = TestFunction.named(label);
        String dimension = parameters.get(DIMENSION);
        return dimension == null
                ? function.problem()
                : function.problem(
                        ((Number) Parameter.integer(DIMENSION, 0, "").parse(DIMENSION, dimension)).intValue());
    }
}
