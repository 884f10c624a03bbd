package dev.cpf.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cpf.api.run.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelsTest {
    private static final int[] SIZES = {1, 2, 3, 5, 7, 8, 9, 15, 16, 17, 23, 25, 33, 65, 131};
    private final Kernels vector = ((WarmingKernels) Kernels.of(Kernel.VECTOR)).vector();
    private final Kernels standIn = new StandInKernels(vector.padded(1));
    private final Kernels scalar = Kernels.of(Kernel.SCALAR);
    private final SplittableRandom random = new SplittableRandom(1);

    private double[] noise(int length) {
        return random.doubles(length, -1, 1).toArray();
    }

    @Test
    void theVectorKernelsAreTheOnesUnderTest() {
        assertThat(Kernels.fallbackReason()).isEmpty();
        assertThat(vector.kind()).isEqualTo(Kernel.VECTOR);
    }

    @Test
    void productsMatchTheDefinitionAndStayInsideTheirBlock() {
        for (int rows : new int[] {1, 3, 4, 7}) {
            for (int columns : SIZES) {
                int depth = random.nextInt(7);
                boolean transposed = random.nextBoolean();
                int rowStride = transposed ? 1 : depth;
                int columnStride = transposed ? rows : 1;
                int stride = columns + 2;
                double[] a = noise(1 + rows * depth);
                double[] b = noise(2 + depth * stride);
                double[] c = noise(3 + rows * stride);
                double[] expected = c.clone();
                for (int at = 0; at < rows * columns; at++) {
                    double sum = 0;
                    for (int k = 0; k < depth; k++) {
                        sum += a[1 + at / columns * rowStride + k * columnStride] * b[2 + k * stride + at % columns];
                    }
                    expected[3 + at / columns * stride + at % columns] = sum;
                }
                Function<Kernels, double[]> product = kernels -> changed(
                        c,
                        out -> kernels.multiply(
                                rows, columns, depth, a, 1, rowStride, columnStride, b, 2, stride, out, 3, stride));
                assertThat(product.apply(scalar)).containsExactly(expected, within(1e-14));
                assertAgree(product);
            }
        }
    }

    @Test
    void vectorAndScalarLoopsAgreeAtOddSizes() {
        for (int length : SIZES) {
            double[] x = noise(length);
            double[] y = noise(length);
            double[] z = noise(length);
            assertAgree(kernels -> new double[] {kernels.dot(x, 1, y, 0, length - 1)});
            assertAgree(kernels -> changed(y, out -> kernels.addScaled(0.3, x, 1, out, 0, length - 1)));
            assertAgree(kernels -> changed(y, out -> kernels.combine(0.3, x, -2, out, out)));
            assertAgree(kernels -> changed(new double[6], out -> kernels.innerProducts(x, y, z, out)));
            assertAgree(kernels -> changed(new double[] {1, 2, 3}, out -> kernels.addNegativeSums(y, z, 0.7, out, 1)));
            assertAgree(kernels -> changed(
                    new double[] {1, 2, 3, 4}, out -> kernels.addResidualSums(x, y, 1, 0.5, z, 1, length - 1, out)));
        }
    }

    @Test
    void vectorAndScalarAgreeOnTheNegativeEntries() {
        for (int size : SIZES) {
            int length = vector.padded(size);
            double[] y = noise(length + 3);
            double[] z = noise(length + 3);
            double[] rows = noise(length * length);
            double[] dual = noise(length);
            assertAgree(kernels ->
                    changed(Arrays.copyOf(y, length), out -> kernels.reflectAtThreshold(out, dual.clone(), 0.2)));
            assertAgree(kernels ->
                    changed(dual, out -> kernels.reflectAtThreshold(Arrays.copyOf(y, length), out, 0.2)));
            assertAgree(kernels ->
                    changed(z, out -> kernels.multiplySparseRow(new int[] {0, 1, 0}, y, 1, 3, rows, size, out, 1)));
            assertAgree(kernels -> changed(z, target -> {
                double[] moved = y.clone();
                int[] list = new int[length + Kernels.LIST_SLACK];
                int count = kernels.advanceAndListNegatives(moved, z, 0.4, 3, length, list);
                kernels.addListedRows(list, count, moved, 3, rows, length, target, 2);
            }));
        }
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void sparseRowsMatchTheDefinitionAndStayInsideTheirRow(Kernel kind) {
        int[] indices = {9, 0, 2, 5, 9};
        double[] values = noise(5);
        for (int width : SIZES) {
            double[] b = noise(6 * width);
            double[] c = noise(width + 3);
            double[] expected = c.clone();
            for (int j = 0; j < width; j++) {
                expected[2 + j] = values[1] * b[j] + values[2] * b[2 * width + j] + values[3] * b[5 * width + j];
            }
            Kernels.of(kind).multiplySparseRow(indices, values, 1, 4, b, width, c, 2);
            assertThat(c).containsExactly(expected, within(1e-14));
        }
    }

    private void assertAgree(Function<Kernels, double[]> computation) {
        assertThat(computation.apply(vector)).containsExactly(computation.apply(scalar), within(1e-13));
        assertThat(computation.apply(standIn)).containsExactly(computation.apply(vector));
    }

    private static double[] changed(double[] start, Consumer<double[]> change) {
        double[] copy = start.clone();
        change.accept(copy);
        return copy;
    }
}
