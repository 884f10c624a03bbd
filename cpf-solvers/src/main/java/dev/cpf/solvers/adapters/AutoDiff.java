package dev.cpf.solvers.adapters;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Objective;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.MultivariateDifferentiableFunction;

/**
 * Objectives whose gradient Hipparchus works out. Its forward mode carries a whole gradient through every operation, so
 * the cost grows with the dimension: it suits tens or hundreds of variables.
 */
public final class AutoDiff {
    private AutoDiff() {}

    /** The objective for a formula in Hipparchus's {@link Gradient} numbers. */
    public static Objective objective(Function<Gradient[], Gradient> formula) {
        return (point, gradient) -> {
            Gradient[] variables = new Gradient[point.length];
            Arrays.setAll(variables, i -> Gradient.variable(point.length, i, point[i]));
            Gradient result = formula.apply(variables);
            requireVariables(result.getFreeParameters(), point.length);
            Arrays.setAll(gradient, result::getPartialDerivative);
            return result.getValue();
        };
    }

    /** The objective for a function written against Hipparchus's {@link DerivativeStructure}. */
    public static Objective objective(MultivariateDifferentiableFunction function) {
        return (point, gradient) -> {
            DSFactory factory = new DSFactory(point.length, 1);
            DerivativeStructure[] variables = new DerivativeStructure[point.length];
            Arrays.setAll(variables, i -> factory.variable(i, point[i]));
            DerivativeStructure result = function.value(variables);
            requireVariables(result.getFreeParameters(), point.length);
            int[] orders = new int[point.length];
            for (int i = 0; i < orders.length; i++) {
                orders[i] = 1;
                gradient[i] = result.getPartialDerivative(orders);
                orders[i] = 0;
            }
            return result.getValue();
        };
    }

    private static void requireVariables(int returned, int given) {
        if (returned != given) {
            throw new InvalidInputException(
                    "the function returned derivatives by " + returned + " variables, but was given " + given);
        }
    }
}
