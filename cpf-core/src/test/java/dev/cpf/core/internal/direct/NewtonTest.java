package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.Fixtures.ALGEBRA;
import static dev.cpf.core.internal.direct.Fixtures.columnsOf;
import static dev.cpf.core.internal.direct.Fixtures.dense;
import static dev.cpf.core.internal.direct.Fixtures.real;
import static dev.cpf.core.internal.direct.Fixtures.sparseFactor;
import static dev.cpf.core.internal.direct.Fixtures.unlimited;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.Samples;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewtonTest {
    private static final int ORDER = 7;

    private static RealMatrix nullProjector(DenseMatrix b) {
        RealMatrix root = real(b);
        RealMatrix inverse = MatrixUtils.inverse(root.transposeMultiply(root));
        return MatrixUtils.createRealIdentityMatrix(b.rows())
                .subtract(root.multiply(inverse).multiplyTransposed(root));
    }

    private static List<Column> shaken(DenseMatrix b, double size) {
        SplittableRandom random = new SplittableRandom(2);
        DenseMatrix shaken = b.copy();
        Arrays.setAll(shaken.data(), at -> b.data()[at] * (1 + size * random.nextDouble(-1, 1)));
        return columnsOf(shaken);
    }

    private static double[] plus(double[] x, int at, double step) {
        double[] moved = x.clone();
        moved[at] += step;
        return moved;
    }

    private static ToDoubleFunction<double[]> derivative(ToDoubleFunction<double[]> f, int at) {
        double step = 1e-4;
        return x -> (f.applyAsDouble(plus(x, at, step)) - f.applyAsDouble(plus(x, at, -step))) / (2 * step);
    }

    /** With fewer columns than rows A has a null space. The damping is enough to keep every block definite. */
    @ParameterizedTest
    @CsvSource({"4, 3", "3, 40", "9, 3"})
    void theStepSolvesTheDampedEquationsOfAFiniteDifferenceHessian(int width, int size) {
        DenseMatrix b = Rows.normalized(sparseFactor(ORDER, width, size, 1));
        RealMatrix a = real(Samples.gram(b));
        RealMatrix outside = width < ORDER ? nullProjector(b) : MatrixUtils.createRealMatrix(ORDER, ORDER);
        List<Column> columns = shaken(b, 0.03);
        Support support = Support.of(columns);
        ToDoubleFunction<double[]> objective = x -> {
            RealMatrix factor = real(dense(support.columns(x), ORDER));
            RealMatrix product = factor.multiplyTransposed(factor);
            return Math.pow(a.subtract(product).getFrobeniusNorm(), 2) / 4
                    + outside.multiply(product).getTrace() / 2;
        };
        double damping = 0.3;
        int count = support.values.length;
        RealVector downhill = MatrixUtils.createRealVector(count);
        RealMatrix hessian = MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(damping);
        for (int k = 0; k < count; k++) {
            downhill.setEntry(k, -derivative(objective, k).applyAsDouble(support.values));
            for (int l = 0; l < count; l++) {
                hessian.addToEntry(k, l, derivative(derivative(objective, k), l).applyAsDouble(support.values));
            }
        }

        Graph graph = new Graph(Samples.gram(b), 0);
        double[] projector = width < ORDER ? DenseMatrix.of(outside.getData()).data() : new double[0];
        NewtonSystem system = new NewtonSystem(graph, projector, ALGEBRA, unlimited());
        double[] residual = graph.residual(columns, unlimited());
        assertThat(system.prepare(columns, residual.clone(), damping)).isTrue();
        double[] step = Arrays.stream(system.solve(residual, true))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(step)
                .containsExactly(
                        new LUDecomposition(hessian).getSolver().solve(downhill).toArray(), within(2e-7));

        // What is left of the residual is that of the linear model, A - B B' - B S' - S B'.
        RealMatrix factor = real(dense(columns, ORDER));
        double[] moved = IntStream.range(0, count)
                .mapToDouble(k -> support.values[k] + step[k])
                .toArray();
        RealMatrix after = real(dense(support.columns(moved), ORDER));
        RealMatrix change = after.subtract(factor);
        RealMatrix left = a.subtract(after.multiplyTransposed(after)).add(change.multiplyTransposed(change));
        assertThat(residual)
                .containsExactly(graph.gather(DenseMatrix.of(left.getData()).data(), 1), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"4, 3", "3, 40", "9, 3", "20, 4"})
    void aDescentFromNearAFactorEndsAtFullPrecision(int width, int size) {
        DenseMatrix b = Rows.normalized(sparseFactor(ORDER, width, size, 3));
        DenseMatrix a = Samples.gram(b);
        double[] projector =
                width < ORDER ? DenseMatrix.of(nullProjector(b).getData()).data() : new double[0];
        List<Column> end = new NewtonDescent(new Graph(a, 0), projector, ALGEBRA, unlimited())
                .descend(shaken(b, 0.1), 1e-15, 0.1, true);
        DenseMatrix found = dense(end, ORDER);
        assertThat(Arrays.stream(found.data())).allMatch(entry -> entry >= 0);
        assertThat(Samples.error(a, found, true)).isLessThan(1e-14);
    }
}
