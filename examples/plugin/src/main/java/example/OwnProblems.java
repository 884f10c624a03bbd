package example;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.Objective;
import dev.cpf.lab.families.Family;
import dev.cpf.lab.families.Instance;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.plugin.Plugin;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Adds the test function {@code cosh-bowl} and the matrix family {@code brownian}. */
public final class OwnProblems extends Plugin {
    @Override
    protected void configure() {
        add(Part.builder(TestProblem.class, "cosh-bowl", "the sum of i (cosh(x_i - 1) - 1)")
                .add(Parameter.integer("dimension", 50, "variables").atLeast(1))
                .build(arguments -> TestProblem.of(bowl(), new double[arguments.integer("dimension")], 0)));
        add(Part.builder(Family.Generator.class, "brownian", "the covariance of Brownian motion at random times")
                .add(Parameter.integer("order", 6, "times").atLeast(1))
                .build(arguments -> seed -> brownian(arguments.integer("order"), seed)));
    }

    private static Objective bowl() {
        return (x, gradient) -> {
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                value += (i + 1) * (Math.cosh(x[i] - 1) - 1);
                gradient[i] = (i + 1) * Math.sinh(x[i] - 1);
            }
            return value;
        };
    }

    private static Instance brownian(int order, long seed) {
        double[] steps = new SplittableRandom(seed).doubles(order, 0.5, 1).toArray();
        DenseMatrix factor = DenseMatrix.zeros(order, order);
        Arrays.setAll(factor.data(), at -> at % order <= at / order ? Math.sqrt(steps[at % order]) : 0);
        return Instance.ofFactor(factor);
    }
}
