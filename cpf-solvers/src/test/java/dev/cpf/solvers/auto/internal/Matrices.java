package dev.cpf.solvers.auto.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Matrices for the tests of the stages, and a check of factors that shares no code with them. */
public final class Matrices {
    private Matrices() {}

    public static DenseMatrix example(String name) throws IOException {
        return DenseMatrix.of(Files.readAllLines(Path.of("..", "examples", name + ".csv")).stream()
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    public static DenseMatrix product(DenseMatrix b) {
        DenseMatrix a = DenseMatrix.zeros(b.rows(), b.rows());
        for (int i = 0; i < b.rows(); i++) {
            for (int c = 0; c < b.columns(); c++) {
                for (int j = 0; j < b.rows() && b.get(i, c) != 0; j++) {
                    a.set(i, j, a.get(i, j) + b.get(i, c) * b.get(j, c));
                }
            }
        }
        return a;
    }

    /** Entries from 1 to 3 with the given density, and at least one in each row. */
    public static DenseMatrix sparseIntegers(int rows, int columns, double density, RandomGenerator random) {
        DenseMatrix b = DenseMatrix.zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int c = 0; c < columns; c++) {
                b.set(i, c, random.nextDouble() < density || c == i % columns ? 1 + random.nextInt(3) : 0);
            }
        }
        return b;
    }

    /** Uniform entries, of which this share is zero. */
    public static DenseMatrix planted(int rows, int columns, double zeros, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseMatrix b = DenseMatrix.zeros(rows, columns);
        Arrays.setAll(
                b.data(),
                at -> random.nextDouble() < zeros && at % columns != at / columns % columns
                        ? 0
                        : random.nextDouble(0.1, 1));
        return b;
    }

    /** The covariances of sums of three neighbours. */
    public static DenseMatrix movingSum(int order) {
        DenseMatrix b = DenseMatrix.zeros(order, order);
        Arrays.setAll(b.data(), at -> at / order >= at % order && at / order < at % order + 3 ? 1 : 0);
        return product(b);
    }

    public static DenseMatrix directSum(DenseMatrix first, DenseMatrix second) {
        int split = first.rows();
        DenseMatrix sum = DenseMatrix.zeros(split + second.rows(), split + second.rows());
        for (int i = 0; i < sum.rows(); i++) {
            DenseMatrix part = i < split ? first : second;
            part.copyRow(
                    i < split ? i : i - split,
                    0,
                    part.columns(),
                    sum.data(),
                    i * sum.columns() + (i < split ? 0 : split));
        }
        return sum;
    }

    /** A with its rows and columns permuted, and scaled over twelve orders of magnitude. */
    public static DenseMatrix disguise(DenseMatrix a, RandomGenerator random) {
        int order = a.rows();
        double[] keys = random.doubles(order).toArray();
        List<Integer> source = IntStream.range(0, order)
                .boxed()
                .sorted(Comparator.comparing(i -> keys[i]))
                .toList();
        double[] scales =
                random.doubles(order, -6, 6).map(power -> Math.pow(10, power)).toArray();
        DenseMatrix disguised = DenseMatrix.zeros(order, order);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                disguised.set(i, j, a.get(source.get(i), source.get(j)) * (scales[i] * scales[j]));
            }
        }
        return disguised;
    }

    /** The relative error of B B' with A scaled to a unit diagonal. */
    public static double scaledError(DenseMatrix a, DenseMatrix b) {
        DenseMatrix product = product(b);
        double missed = 0;
        double whole = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.rows(); j++) {
                double scale = Math.sqrt(a.get(i, i) * a.get(j, j));
                missed += Math.pow((a.get(i, j) - product.get(i, j)) / scale, 2);
                whole += Math.pow(a.get(i, j) / scale, 2);
            }
        }
        return Math.sqrt(missed / whole);
    }

    /** B is nonnegative, and B B' is within the tolerance of A and has its zeros. */
    public static void assertFactors(DenseMatrix a, DenseMatrix b, double tolerance) {
        assertThat(Arrays.stream(b.data()).allMatch(entry -> entry >= 0))
                .as("nonnegative")
                .isTrue();
        assertThat(scaledError(a, b)).isLessThan(tolerance);
        double[] product = product(b).data();
        assertThat(IntStream.range(0, product.length).filter(k -> a.data()[k] == 0 && product[k] != 0))
                .as("zeros filled in")
                .isEmpty();
    }
}
