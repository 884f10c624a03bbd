package dev.cpf.lab.functions;

import dev.cpf.api.descent.Objective;
import java.util.List;
import java.util.OptionalDouble;

/** A test function at one dimension, with its standard start and its known minima. */
public final class TestProblem {
    private final Objective objective;
    private final double[] start;
    private final List<Double> minima;

    TestProblem(Squares.Residuals residuals, double[] start, Double... minima) {
        objective = Squares.of(residuals);
        this.start = start;
        this.minima = List.of(minima);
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
