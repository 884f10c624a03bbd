package dev.cpf.solvers.descent;

import dev.cpf.api.descent.Ray;
import dev.cpf.api.descent.SearchOutcome;
import java.util.function.DoubleUnaryOperator;

/** A ray given by formulas, which counts its samples. */
final class FormulaRay implements Ray {
    final DoubleUnaryOperator function;
    final DoubleUnaryOperator derivative;
    int samples;
    double accepted = Double.NaN;
    private double last;

    FormulaRay(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        this.function = function;
        this.derivative = derivative;
    }

    /** One of the six functions of More and Thuente's paper. */
    static FormulaRay moreThuente(int number) {
        return switch (number) {
            case 1 -> new FormulaRay(a -> -a / (a * a + 2), a -> (a * a - 2) / Math.pow(a * a + 2, 2));
            case 2 ->
                new FormulaRay(
                        a -> Math.pow(a + 0.004, 5) - 2 * Math.pow(a + 0.004, 4),
                        a -> 5 * Math.pow(a + 0.004, 4) - 8 * Math.pow(a + 0.004, 3));
            case 3 ->
                new FormulaRay(
                        a -> (Math.abs(a - 1) >= 0.01 ? Math.abs(a - 1) : (a - 1) * (a - 1) / 0.02 + 0.005)
                                + 2 * 0.99 / (39 * Math.PI) * Math.sin(39 * Math.PI * a / 2),
                        a -> Math.max(-1, Math.min(1, (a - 1) / 0.01)) + 0.99 * Math.cos(39 * Math.PI * a / 2));
            default -> hyperbolas(number == 5 ? 0.01 : 0.001, number == 6 ? 0.01 : 0.001);
        };
    }

    private static FormulaRay hyperbolas(double first, double second) {
        double left = Math.hypot(1, first) - first;
        double right = Math.hypot(1, second) - second;
        return new FormulaRay(
                a -> left * Math.hypot(1 - a, second) + right * Math.hypot(a, first),
                a -> left * (a - 1) / Math.hypot(1 - a, second) + right * a / Math.hypot(a, first));
    }

    @Override
    public double initialValue() {
        return function.applyAsDouble(0);
    }

    @Override
    public double initialSlope() {
        return derivative.applyAsDouble(0);
    }

    @Override
    public double maxStep() {
        return 1e10;
    }

    @Override
    public double value(double step) {
        samples++;
        last = step;
        return function.applyAsDouble(step);
    }

    @Override
    public double slope() {
        return derivative.applyAsDouble(last);
    }

    @Override
    public SearchOutcome accept(double step) {
        accepted = step;
        return SearchOutcome.ACCEPTED;
    }
}
