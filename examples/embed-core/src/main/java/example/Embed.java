package example;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.exterior.ExteriorPointFactorizer;

/** Builds the restarted exterior point method by hand, with L-BFGS directions, and factors a small matrix. */
public final class Embed {
    private Embed() {}

    public static void main(String[] arguments) {
        Factorizer solver =
                ExteriorPointFactorizer.repm().descent(Descent.lbfgs().build()).build();
        DenseMatrix a = DenseMatrix.of(new double[][] {{5, 2, 1}, {2, 10, 3}, {1, 3, 2}});

        Factorization result = solver.factor(a);

        System.out.println(result + ", " + result.kernel().label() + " kernel");
        System.out.println(result.factor());
    }
}
