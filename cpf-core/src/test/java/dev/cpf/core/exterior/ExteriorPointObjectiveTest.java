package dev.cpf.core.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.api.descent.Walk;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.Samples;
import dev.cpf.core.descent.Descent;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExteriorPointObjectiveTest {
    private static final double WEIGHT = 0.3;

    private static double definition(DenseMatrix root, DenseMatrix x) {
        DenseMatrix gram = Samples.gram(x);
        double value = 0;
        for (int i = 0; i < gram.rows(); i++) {
            for (int j = 0; j < gram.rows(); j++) {
                value += Math.pow(gram.get(i, j) - (i == j ? 1 : 0), 2) / 4;
            }
        }
        return value + WEIGHT * negativeSquares(root, x) / 2;
    }

    private static double negativeSquares(DenseMatrix root, DenseMatrix x) {
        double[][] image = Samples.product(root, x).toArray();
        double[][] rows = root.toArray();
        return IntStream.range(0, rows.length)
                .mapToDouble(i ->
                        Arrays.stream(image[i]).map(y -> Math.min(y, 0) * y).sum()
                                / Arrays.stream(rows[i]).map(w -> w * w).sum())
                .sum();
    }

    private static DenseMatrix moved(DenseMatrix x, double step, DenseMatrix direction) {
        DenseMatrix moved = x.copy();
        Arrays.setAll(moved.data(), at -> x.data()[at] + step * direction.data()[at]);
        return moved;
    }

    @ParameterizedTest
    @CsvSource({"VECTOR, 7, 3, 5", "SCALAR, 7, 3, 5", "VECTOR, 301, 9, 9", "VECTOR, 50, 1, 1"})
    void theGradientMatchesFiniteDifferences(Kernel kernel, int order, int rank, int columns) {
        DenseMatrix root = Samples.gaussian(order, rank, 1);
        DenseMatrix x = Samples.gaussian(rank, columns, 2);
        ExteriorPointObjective objective = new ExteriorPointObjective(root, columns, WEIGHT, kernel);
        double[] gradient = objective.pack(x);
        assertThat(objective.evaluate(objective.pack(x), gradient))
                .isCloseTo(definition(root, x), withinPercentage(1e-11));
        for (int at = 0; at < x.data().length; at++) {
            DenseMatrix unit = DenseMatrix.zeros(rank, columns);
            unit.data()[at] = 1;
            double difference =
                    (definition(root, moved(x, 1e-6, unit)) - definition(root, moved(x, -1e-6, unit))) / 2e-6;
            assertThat(objective.unpack(gradient).data()[at]).isCloseTo(difference, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"VECTOR, 23, 5, 7", "SCALAR, 23, 5, 7", "VECTOR, 4001, 3, 11", "VECTOR, 60, 37, 41"})
    void theRayMatchesDirectEvaluationOverManySteps(Kernel kernel, int order, int rank, int columns) {
        DenseMatrix root = Samples.gaussian(order, rank, 3);
        ExteriorPointObjective objective = new ExteriorPointObjective(root, columns, WEIGHT, kernel);
        double[] point = objective.pack(Samples.gaussian(rank, columns, 4));
        double[] gradient = point.clone();
        double[] direct = point.clone();
        Walk walk = objective.newWalk(point.length);
        walk.start(point, gradient);
        for (int round = 0; round < 53; round++) {
            DenseMatrix direction = Samples.gaussian(rank, columns, round);
            double[] packed = objective.pack(direction);
            walk.aim(point, packed);
            double expected =
                    objective.evaluate(objective.pack(moved(objective.unpack(point), 0.4, direction)), direct);
            double slope = IntStream.range(0, packed.length)
                    .mapToDouble(i -> packed[i] * direct[i])
                    .sum();
            assertThat(walk.value(0.4)).isCloseTo(expected, withinPercentage(1e-10));
            assertThat(walk.slope()).isCloseTo(slope, within(1e-11 * expected));
            double value = walk.advance(round % 2 == 0 ? 0.4 : 0.05, point, gradient);
            assertThat(value).isCloseTo(objective.evaluate(point, direct), withinPercentage(1e-10));
            assertThat(gradient).containsExactly(direct, within(1e-11 * value));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void propositionOneHoldsAtStationaryPoints(long seed) {
        DenseMatrix root = Samples.gaussian(12, 4, seed);
        ExteriorPointObjective objective = new ExteriorPointObjective(root, 5, WEIGHT, Kernel.VECTOR);
        Minimum end = Descent.builder()
                .build()
                .minimize(objective, objective.pack(Samples.gaussian(4, 5, seed + 9)), RunOptions.defaults());
        DenseMatrix x = objective.unpack(end.point());
        double[] singular =
                new SingularValueDecomposition(MatrixUtils.createRealMatrix(x.toArray())).getSingularValues();
        assertThat(end.value())
                .isGreaterThan(0.01)
                .isCloseTo(Arrays.stream(singular).map(s -> 1 - Math.pow(s, 4)).sum() / 4, within(1e-6));
        assertThat(WEIGHT * negativeSquares(root, x))
                .isCloseTo(Arrays.stream(singular).map(s -> s * s * (1 - s * s)).sum(), within(1e-6));
    }

    @Test
    void zeroIsStationaryButNoFactor() {
        ExteriorPointObjective objective =
                new ExteriorPointObjective(Samples.planted(9, 3, 0, 1), 3, WEIGHT, Kernel.VECTOR);
        Minimum end = Descent.builder()
                .build()
                .minimize(objective, objective.pack(DenseMatrix.zeros(3, 3)), RunOptions.defaults());
        assertThat(end.gradientNorm()).isZero();
        assertThat(end.value()).isEqualTo(0.75);
    }

    /** On the scalar kernels, since the vector ones allocate until the JIT has compiled them. The benchmark covers those. */
    @Test
    void anIterationAllocatesNothing() {
        ExteriorPointObjective objective =
                new ExteriorPointObjective(Samples.planted(200, 12, 0.1, 1), 12, 0.1, Kernel.SCALAR);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytes = new long[2];
        StoppingRule meter = state -> {
            bytes[state.iteration() <= 60 ? 0 : 1] = threads.getCurrentThreadAllocatedBytes();
            return state.iteration() == 260;
        };
        Minimum end = Descent.builder()
                .stopping(meter)
                .build()
                .minimize(
                        objective,
                        objective.pack(Samples.gaussian(12, 12, 2)),
                        RunOptions.defaults().withKernel(Kernel.SCALAR));
        assertThat(end.iterations()).isEqualTo(260);
        // The smallest object takes 16 bytes, and the JIT's own bookkeeping a few hundred in all.
        assertThat(bytes[1] - bytes[0]).isLessThan(200 * 8);
    }
}
