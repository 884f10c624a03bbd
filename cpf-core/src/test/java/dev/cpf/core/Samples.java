package dev.cpf.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Matrices for tests, and arithmetic on them that shares nothing with the product. */
public final class Samples {
    public static final double[][] A1 = {{6, 3, 3, 0}, {3, 5, 1, 3}, {3, 1, 5, 3}, {0, 3, 3, 6}};

    private Samples() {}

    /** A factor with unit columns whose lowest entries are zero, as in the paper's constant profile. */
    public static DenseMatrix planted(int rows, int columns, double zeros, long seed) {
        double[] data = new SplittableRandom(seed).doubles(rows * columns).toArray();
        double cut = Arrays.stream(data)
                .sorted()
                .skip((long) (zeros * data.length))
                .findFirst()
                .orElseThrow();
        DenseMatrix b = DenseMatrix.wrap(
                rows,
                columns,
                Arrays.stream(data).map(entry -> entry < cut ? 0 : entry).toArray());
        DenseMatrix lengths = gram(b.transpose());
        Arrays.setAll(b.data(), at -> b.data()[at] / Math.sqrt(lengths.get(at % columns, at % columns)));
        return b;
    }

    public static DenseMatrix gaussian(int rows, int columns, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return DenseMatrix.wrap(
                rows,
                columns,
                IntStream.range(0, rows * columns)
                        .mapToDouble(i -> random.nextGaussian())
                        .toArray());
    }

    public static DenseMatrix product(DenseMatrix a, DenseMatrix b) {
        DenseMatrix c = DenseMatrix.zeros(a.rows(), b.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = 0; k < a.columns(); k++) {
                for (int j = 0; j < b.columns(); j++) {
                    c.data()[i * b.columns() + j] += a.get(i, k) * b.get(k, j);
                }
            }
        }
        return c;
    }

    public static DenseMatrix gram(DenseMatrix b) {
        return product(b, b.transpose());
    }

    /** The error of a nonnegative factor with A scaled to a unit diagonal, or as it stands. */
    public static double error(DenseMatrix a, DenseMatrix b, boolean scaled) {
        assertThat(Arrays.stream(b.data()).min().orElse(0)).isNotNegative();
        DenseMatrix product = gram(b);
        double residual = 0;
        double whole = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.rows(); j++) {
                double size = scaled && a.get(i, i) * a.get(j, j) > 0 ? Math.sqrt(a.get(i, i) * a.get(j, j)) : 1;
                residual += Math.pow((a.get(i, j) - product.get(i, j)) / size, 2);
                whole += Math.pow(a.get(i, j) / size, 2);
            }
        }
        return Math.sqrt(residual / whole);
    }
}
