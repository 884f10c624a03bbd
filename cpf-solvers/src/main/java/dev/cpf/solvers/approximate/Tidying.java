package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Last changes to a factor, none of which raises its error beyond rounding. */
final class Tidying {
    private Tidying() {}

    /**
     * Zeroes, in place, the rows of each connected component that is better off without them. Where no column serves a
     * component, a descent only shrinks its rows, and what is left of them would pick a cluster by chance.
     */
    static void clearUnservedComponents(Similarity a, DenseMatrix factor, double[] gradient, Kernels kernels) {
        int[] components = a.components();
        int width = factor.columns();
        double[] b = factor.data();
        double[] slopes = new double[components.length];
        double[] masses = new double[components.length];
        for (int i = 0; i < components.length; i++) {
            slopes[components[i]] += kernels.dot(b, i * width, gradient, i * width, width);
            masses[components[i]] += kernels.dot(b, i * width, b, i * width, width);
        }
        // Zeroing rows C adds |C' C|^2 - 2 slope to the squared error, and the mass bounds that norm.
        for (int i = 0; i < components.length; i++) {
            double mass = masses[components[i]];
            if (2 * slopes[components[i]] >= mass * mass || a.isolated().get(i)) {
                Arrays.fill(b, i * width, (i + 1) * width, 0);
            }
        }
    }

    /** (B B' - A) B. */
    static DenseMatrix gradient(SymmetricOperator a, DenseMatrix factor, LinearAlgebra algebra) {
        DenseMatrix gradient = algebra.multiply(factor, algebra.multiplyTransposed(factor, factor));
        algebra.kernels().addScaled(-1, a.times(factor, algebra).data(), gradient.data());
        return gradient;
    }

    /** A copy with the longest column first. */
    static DenseMatrix sortColumns(DenseMatrix factor, LinearAlgebra algebra) {
        DenseMatrix gram = algebra.multiplyTransposed(factor, factor);
        int[] order = IntStream.range(0, factor.columns())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -gram.get(j, j)))
                .mapToInt(Integer::intValue)
                .toArray();
        return Factors.select(factor, order);
    }
}
