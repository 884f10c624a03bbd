package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Test graphs, and the error by its definition. */
final class Graphs {
    private Graphs() {}

    /** Node i is in group i % groups, and four edges in five stay inside a group. */
    static SparseMatrix planted(int order, int groups, int edges, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long[] pairs = new long[2 * edges];
        for (int edge = 0; edge < edges; edge++) {
            int i = random.nextInt(order);
            int j = random.nextInt(5) > 0
                    ? random.nextInt(order / groups) * groups + i % groups
                    : random.nextInt(order);
            pairs[2 * edge] = (long) i * order + j;
            pairs[2 * edge + 1] = (long) j * order + i;
        }
        long[] sorted = Arrays.stream(pairs).sorted().distinct().toArray();
        int[] starts = new int[order + 1];
        for (long pair : sorted) {
            starts[(int) (pair / order) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        return SparseMatrix.wrap(
                order,
                starts,
                Arrays.stream(sorted).mapToInt(pair -> (int) (pair % order)).toArray(),
                Arrays.stream(sorted).mapToDouble(pair -> 1).toArray());
    }

    /** Blocks of ones along the diagonal, followed by some isolated nodes. */
    static DenseMatrix blocks(int isolated, int... sizes) {
        int order = isolated + Arrays.stream(sizes).sum();
        DenseMatrix a = DenseMatrix.zeros(order, order);
        int first = 0;
        for (int size : sizes) {
            for (int at = 0; at < size * size; at++) {
                a.set(first + at / size, first + at % size, 1);
            }
            first += size;
        }
        return a;
    }

    /** B B' for a random B with half its entries zero, plus symmetric noise of the given size. */
    static DenseMatrix noisy(int order, int rank, double noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseMatrix b = DenseMatrix.wrap(
                order,
                rank,
                random.doubles((long) order * rank, -1, 1)
                        .map(x -> Math.max(0, x))
                        .toArray());
        DenseMatrix a = LinearAlgebra.serial(Kernel.SCALAR).multiplyByTranspose(b, b);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                a.set(i, j, a.get(i, j) + noise * random.nextGaussian());
                a.set(j, i, a.get(i, j));
            }
        }
        return a;
    }

    /** A copy with about this share of the pairs unknown. */
    static DenseMatrix hide(DenseMatrix a, double share, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseMatrix holed = a.copy();
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < i; j++) {
                if (random.nextDouble() < share) {
                    holed.set(i, j, Double.NaN);
                    holed.set(j, i, Double.NaN);
                }
            }
        }
        return holed;
    }

    /** Sparse rows that store the entries which are not NaN. */
    static SparseMatrix listKnown(DenseMatrix a) {
        int[] places = IntStream.range(0, a.data().length)
                .filter(at -> !Double.isNaN(a.data()[at]))
                .toArray();
        int[] starts = new int[a.rows() + 1];
        for (int at : places) {
            starts[at / a.columns() + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        return SparseMatrix.wrap(
                a.columns(),
                starts,
                Arrays.stream(places).map(at -> at % a.columns()).toArray(),
                Arrays.stream(places).mapToDouble(at -> a.data()[at]).toArray());
    }

    static double relativeError(Matrix a, DenseMatrix b) {
        double residuals = 0;
        double entries = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.rows(); j++) {
                double residual = a.get(i, j);
                if (Double.isNaN(residual)) {
                    continue;
                }
                entries += residual * residual;
                for (int k = 0; k < b.columns(); k++) {
                    residual -= b.get(i, k) * b.get(j, k);
                }
                residuals += residual * residual;
            }
        }
        return Math.sqrt(residuals / entries);
    }
}
