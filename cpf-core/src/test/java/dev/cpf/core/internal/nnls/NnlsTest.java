package dev.cpf.core.internal.nnls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NnlsTest {
    /** The problem is convex, so the Karush-Kuhn-Tucker conditions prove a solution. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void meetsTheOptimalityConditionsFromColdAndWarmStarts(boolean gramForm) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 400; trial++) {
            int rows = 1 + random.nextInt(12);
            int count = 1 + random.nextInt(16);
            double[][] columns = new double[count][];
            double[] x = new double[count];
            for (int j = 0; j < count; j++) {
                // Small integers give zero, repeated and dependent columns.
                columns[j] = trial % 3 == 0
                        ? random.ints(rows, -1, 2).asDoubleStream().toArray()
                        : random.doubles(rows, -0.5, 1).toArray();
                x[j] = trial % 2 == 0 ? 0 : random.nextDouble(-1, 1);
            }
            double[] target = random.doubles(rows, -1, 2).toArray();

            assertThat(gramForm ? solveGram(columns, target, x) : Nnls.solve(columns, target, x))
                    .isTrue();

            double[] residual = residual(columns, target, x);
            for (int j = 0; j < count; j++) {
                double slope = dot(columns[j], residual);
                assertThat(x[j]).isNotNegative();
                assertThat(x[j] > 0 ? Math.abs(slope) : slope).isLessThan(1e-9);
            }
            assertThat(Arrays.stream(x).filter(weight -> weight > 0).count()).isLessThanOrEqualTo(rows);
        }
    }

    @Test
    void separatesNearlyParallelColumns() {
        double[][] columns = {{1, 1e-9, 0}, {1, 0, 1e-9}, {1, -1e-9, -1e-9}};
        double[] x = new double[3];

        Nnls.solve(columns, new double[] {6, -2e-9, -1e-9}, x);

        assertThat(x).containsExactly(new double[] {1, 2, 3}, within(1e-6));
    }

    private static boolean solveGram(double[][] columns, double[] target, double[] x) {
        int count = columns.length;
        double[] gram = new double[count * count];
        double[] moments = new double[count];
        for (int i = 0; i < count; i++) {
            moments[i] = dot(columns[i], target);
            for (int j = 0; j < count; j++) {
                gram[i * count + j] = dot(columns[i], columns[j]);
            }
        }
        return new GramNnls(gram, count).solve(moments, x);
    }

    private static double[] residual(double[][] columns, double[] target, double[] x) {
        double[] residual = target.clone();
        for (int j = 0; j < x.length; j++) {
            for (int i = 0; i < residual.length; i++) {
                residual[i] -= x[j] * columns[j][i];
            }
        }
        return residual;
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }
}
