package dev.cpf.lab.functions;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Objective;
import dev.cpf.solvers.config.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** A test function at one dimension, with its standard start and its known minima. */
@Kind("function")
public final class TestProblem {
    private final Objective objective;
    private final double[] start;
    private final List<Double> minima;

    TestProblem(Squares.Residuals residuals, double[] start, Double... minima) {
        this(Squares.of(residuals), start, minima);
    }

    TestProblem(Objective objective, double[] start, Double... minima) {
        this.objective = objective;
        this.start = start;
        this.minima = List.of(minima);
    }

    /** A function of one's own, with the values at its known minimizers, if any, the global one first. */
    public static TestProblem of(Objective objective, double[] start, double... minima) {
        if (start.length == 0) {
            throw new InvalidInputException("a test function needs at least one variable");
        }
        return new TestProblem(
                objective, start.clone(), Arrays.stream(minima).boxed().toArray(Double[]::new));
    }

    public Objective objective() {
        return objective;
    }

    public int dimension() {
        return start.length;
    }

    /** A copy of the standard start. */
    public double[] start() {
        return start.clone();
    }

    /** The values at the published minimizers, the global one first. At some dimensions none is known. */
    public List<Double> minima() {
        return minima;
    }

    /**
     * The value that closes all but a share {@code remaining} of the gap from the start to a known minimum, local or
     * global. It is empty where no minimum is known.
     */
    public OptionalDouble target(double remaining) {
        double first = objective.evaluate(start, new double[start.length]);
        return minima.stream()
                .mapToDouble(minimum -> minimum + remaining * (first - minimum))
                .max();
    }
}
