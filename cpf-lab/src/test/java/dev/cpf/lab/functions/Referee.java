package dev.cpf.lab.functions;

import dev.cpf.api.descent.Objective;
import java.util.OptionalInt;

/** Counts a contestant's evaluations, and ends its run at the first value on target or when the budget is spent. */
final class Referee implements Objective {
    static final int BUDGET = 20_000;

    private final Objective objective;
    private final double target;
    private int evaluations;
    private boolean solved;

    Referee(TestProblem problem) {
        objective = problem.objective();
        target = problem.target(1e-7).orElseThrow();
    }

    /** The evaluations that the run took to reach the target, if it did. */
    OptionalInt score(Runnable run) {
        try {
            run.run();
        } catch (Over over) {
            return solved ? OptionalInt.of(evaluations) : OptionalInt.empty();
        }
        return OptionalInt.empty();
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        double value = objective.evaluate(point, gradient);
        solved = value <= target;
        if (++evaluations >= BUDGET || solved) {
            throw new Over();
        }
        return value;
    }

    /** A gradient at no charge, for a contestant that asks for values and gradients apart. */
    double[] freeGradient(double[] point) {
        double[] gradient = new double[point.length];
        objective.evaluate(point, gradient);
        return gradient;
    }

    private static final class Over extends RuntimeException {}
}
