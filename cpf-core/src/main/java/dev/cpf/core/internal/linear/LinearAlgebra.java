package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Products of dense matrices. Large ones are spread over the team, and the result is the same for any team. With a
 * serial team, many threads may share one instance.
 */
public final class LinearAlgebra {
    /** Multiply-adds below which handing a product to the team costs more than it saves. */
    private static final long TEAM_WORK = 2_000_000;
    /** Entries of the left factor that stay in the second-level cache while the right one passes by. */
    private static final int BAND_ENTRIES = 48_000;

    /** A right factor with fewer entries stays in the second-level cache as it lies. */
    private static final int PANEL_ENTRIES = 60_000;

    private static final int GRAM_BAND = 24;

    private final Kernels kernels;
    private final Team team;
    private final @Nullable BooleanSupplier stop;

    public LinearAlgebra(Kernels kernels, Team team) {
        this(kernels, team, null);
    }

    private LinearAlgebra(Kernels kernels, Team team, @Nullable BooleanSupplier stop) {
        this.kernels = kernels;
        this.team = team;
        this.stop = stop;
    }

    /** The same, but its long steps throw {@link Stopped} once the signal, which any thread may read, is raised. */
    public LinearAlgebra until(BooleanSupplier signal) {
        return new LinearAlgebra(kernels, team, signal);
    }

    public void checkStop() {
        if (stop != null && stop.getAsBoolean()) {
            throw new Stopped();
        }
    }

    /** Shares the parts among the team, and looks at the stop signal before each of several. */
    public void run(int parts, IntConsumer work) {
        team.run(
                parts,
                stop == null || parts == 1
                        ? work
                        : part -> {
                            checkStop();
                            work.accept(part);
                        });
    }

    /** Whether a product with a right factor of this shape and so many rows on the left repays packing that factor. */
    public static boolean suitsPanels(int rows, int columns, int depth) {
        return rows >= 2 * Panels.BAND && columns >= Panels.TILE / 2 && (long) columns * depth >= PANEL_ENTRIES;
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
        if (!suitsPanels(a.rows(), b.rows(), b.columns())) {
            return multiply(a, b.transpose());
        }
        requireFit(a.columns() == b.columns());
        DenseMatrix c = DenseMatrix.zeros(a.rows(), b.rows());
        multiply(
                a.rows(),
                b.rows(),
                a.data(),
                a.columns(),
                1,
                new Panels(b.columns(), b.rows(), b.data(), 1, b.columns(), this),
                c.data());
        return c;
    }

    private void multiply(int rows, int columns, double[] a, int aRowStride, int aColumnStride, Panels b, double[] c) {
        run((rows + Panels.BAND - 1) / Panels.BAND, part -> {
            int top = part * Panels.BAND;
            int height = Math.min(Panels.BAND, rows - top);
            b.multiply(height, a, top * aRowStride, aRowStride, aColumnStride, columns, (left, width, tile) -> {
                for (int i = 0; i < height; i++) {
                    System.arraycopy(tile, i * Panels.TILE, c, (top + i) * columns + left, width);
                }
            });
        });
    }

    /** Overwrites B with L B, for a square L that is zero above its diagonal. */
    public void multiplyByLower(DenseMatrix lower, DenseMatrix b) {
        int order = b.rows();
        Panels panels = new Panels(order, b.columns(), b.data(), b.columns(), 1, this);
        run((order + Panels.BAND - 1) / Panels.BAND, part -> {
            int top = part * Panels.BAND;
            int end = Math.min(order, top + Panels.BAND);
            panels.multiply(end - top, lower.data(), top * order, order, 1, b.columns(), end, (left, width, tile) -> {
                for (int i = top; i < end; i++) {
                    System.arraycopy(tile, (i - top) * Panels.TILE, b.data(), i * b.columns() + left, width);
                }
            });
        });
    }

    /** Adds {@code scale} A A' to the lower triangle of a matrix that starts at {@code at}, with rows {@code stride} apart. */
    public void addLowerGram(double scale, DenseMatrix a, double[] c, int at, int stride) {
        int order = a.rows();
        int depth = a.columns();
        Panels turned = new Panels(depth, order, a.data(), 1, depth, this);
        run((order + Panels.BAND - 1) / Panels.BAND, part -> {
            int top = part * Panels.BAND;
            int end = Math.min(order, top + Panels.BAND);
            turned.multiply(end - top, a.data(), top * depth, depth, 1, end, (left, width, tile) -> {
                for (int i = Math.max(top, left); i < end; i++) {
                    kernels.addScaled(
                            scale,
                            tile,
                            (i - top) * Panels.TILE,
                            c,
                            at + i * stride + left,
                            Math.min(width, i + 1 - left));
                }
            });
        });
    }

    /** A A', for little more than half the work of the general product. */
    public DenseMatrix gram(DenseMatrix a) {
        int order = a.rows();
        int depth = a.columns();
        if (order < 2 * GRAM_BAND) {
            return multiplyByTranspose(a, a);
        }
        DenseMatrix gram = DenseMatrix.zeros(order, order);
        double[] c = gram.data();
        if (suitsPanels(order, order, depth)) {
            addLowerGram(1, a, c, 0, order);
            run((order + GRAM_BAND - 1) / GRAM_BAND, part -> {
                int end = Math.min(order, (part + 1) * GRAM_BAND);
                for (int j = 0; j < end; j++) {
                    copyColumnToRow(c, order, j, Math.max(j, part * GRAM_BAND), end);
                }
            });
            return gram;
        }
        double[] turned = a.transpose().data();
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
        int bands = (order + band - 1) / band;
        if ((long) order * order * depth < 2 * TEAM_WORK) {
            Team.serial().run(bands, lowerBand);
        } else {
            run(bands, lowerBand);
        }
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
            checkStop();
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
        if (suitsPanels(rows, columns, depth)) {
            multiply(rows, columns, a, aRowStride, aColumnStride, new Panels(depth, columns, b, columns, 1, this), c);
            return;
        }
        int band = Math.max(16, Math.min(BAND_ENTRIES / depth, rows / 8)) & -4;
        run((rows + band - 1) / band, part -> {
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
