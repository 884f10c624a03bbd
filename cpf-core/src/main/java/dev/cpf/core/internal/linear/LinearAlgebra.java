package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.function.IntConsumer;

/**
 * Products of dense matrices. Large ones are spread over the team, and the result is the same for any team. With a
 * serial team, many threads may share one instance.
 */
public final class LinearAlgebra {
    /** Multiply-adds below which handing a product to the team costs more than it saves. */
    private static final long TEAM_WORK = 2_000_000;
    /** Entries of the left factor that stay in the second-level cache while the right one passes by. */
    private static final int BAND_ENTRIES = 48_000;

    private static final int GRAM_BAND = 24;

    private final Kernels kernels;
    private final Team team;

    public LinearAlgebra(Kernels kernels, Team team) {
        this.kernels = kernels;
        this.team = team;
    }

    public static LinearAlgebra serial(Kernel kernel) {
        return new LinearAlgebra(Kernels.of(kernel), Team.serial());
    }

    public Kernels kernels() {
        return kernels;
    }

    public Team team() {
        return team;
    }

    /** A B. */
    public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
        DenseMatrix c = DenseMatrix.zeros(a.rows(), b.columns());
        multiplyInto(a, b, c);
        return c;
    }

    /** Overwrites C with A B. */
    public void multiplyInto(DenseMatrix a, DenseMatrix b, DenseMatrix c) {
        requireFit(a.columns() == b.rows() && c.rows() == a.rows() && c.columns() == b.columns());
        multiply(a.rows(), b.columns(), a.columns(), a.data(), a.columns(), 1, b.data(), c.data());
    }

    /** A B'. */
    public DenseMatrix multiplyByTranspose(DenseMatrix a, DenseMatrix b) {
        return multiply(a, b.transpose());
    }

    /** A A', for little more than half the work of the general product. */
    public DenseMatrix gram(DenseMatrix a) {
        int order = a.rows();
        int depth = a.columns();
        if (order < 2 * GRAM_BAND) {
            return multiplyByTranspose(a, a);
        }
        double[] turned = a.transpose().data();
        DenseMatrix gram = DenseMatrix.zeros(order, order);
        double[] c = gram.data();
        int band = Math.max(GRAM_BAND, Math.min(BAND_ENTRIES / Math.max(1, depth), order / 8) / GRAM_BAND * GRAM_BAND);
        IntConsumer lowerBand = part -> {
            int first = part * band;
            int end = Math.min(order, first + band);
            kernels.multiply(
                    end - first,
                    end,
                    depth,
                    a.data(),
                    first * depth,
                    depth,
                    1,
                    turned,
                    0,
                    order,
                    c,
                    first * order,
                    order);
            for (int j = 0; j < first; j++) {
                copyColumnToRow(c, order, j, first, end);
            }
        };
        ((long) order * order * depth < 2 * TEAM_WORK ? Team.serial() : team).run((order + band - 1) / band, lowerBand);
        return gram;
    }

    private static void copyColumnToRow(double[] square, int order, int j, int from, int to) {
        for (int i = from; i < to; i++) {
            square[j * order + i] = square[i * order + j];
        }
    }

    /** A' B. */
    public DenseMatrix multiplyTransposed(DenseMatrix a, DenseMatrix b) {
        requireFit(a.rows() == b.rows());
        int m = a.columns();
        int n = b.columns();
        int band = BAND_ENTRIES / Math.max(1, m + n);
        DenseMatrix c = DenseMatrix.zeros(m, n);
        if (band < 200 || a.rows() <= band) {
            multiply(m, n, a.rows(), a.data(), 1, m, b.data(), c.data());
            return c;
        }
        // Both are tall and thin, so sum over bands of rows that fit the cache.
        double[] part = new double[m * n];
        for (int first = 0; first < a.rows(); first += band) {
            kernels.multiply(
                    m,
                    n,
                    Math.min(band, a.rows() - first),
                    a.data(),
                    first * m,
                    1,
                    m,
                    b.data(),
                    first * n,
                    n,
                    part,
                    0,
                    n);
            kernels.addScaled(1, part, c.data());
        }
        return c;
    }

    /** Overwrites C with A B for compact B and C, and an A with the given strides. */
    public void multiply(
            int rows, int columns, int depth, double[] a, int aRowStride, int aColumnStride, double[] b, double[] c) {
        if ((long) rows * columns * depth < TEAM_WORK) {
            kernels.multiply(rows, columns, depth, a, 0, aRowStride, aColumnStride, b, 0, columns, c, 0, columns);
            return;
        }
        int band = Math.max(16, Math.min(BAND_ENTRIES / depth, rows / 8)) & -4;
        team.run((rows + band - 1) / band, part -> {
            int first = part * band;
            kernels.multiply(
                    Math.min(band, rows - first),
                    columns,
                    depth,
                    a,
                    first * aRowStride,
                    aRowStride,
                    aColumnStride,
                    b,
                    0,
                    columns,
                    c,
                    first * columns,
                    columns);
        });
    }

    /** The Frobenius norm. */
    public double norm(DenseMatrix a) {
        return Math.sqrt(kernels.dot(a.data(), a.data()));
    }

    private static void requireFit(boolean fits) {
        if (!fits) {
            throw new IllegalArgumentException("the shapes of the matrices do not fit together");
        }
    }
}
