package dev.cpf.core.internal.exterior;

import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The term |min(W X, 0)|^2 along a ray. It keeps Y = W X and Z = W D, so that a sample is one pass and no product. Its
 * gradient W' min(Y, 0) sums only the rows where Y is negative, which are few.
 */
final class SignPenalty implements IntConsumer {
    /** The parts are fixed by the size alone, so that sums come out the same on any number of threads. */
    private static final int MAX_PARTS = 16;

    private static final int PART_ENTRIES = 20_000;
    /** Keeps the sums of two parts out of each other's cache lines. */
    private static final int SUMS_STRIDE = 16;

    private static final double LARGE_PRODUCT = 2e6;

    /** Below this many entries in Y, the bands stay near the core, and reading ahead gains nothing. */
    private static final int CACHED_ENTRIES = 100_000;

    private static final int ENTRIES_PER_LINE = 8;

    private enum Step {
        PLACE,
        AIM,
        SAMPLE,
        ADVANCE
    }

    private final UnitRows rows;
    private final int columns;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final int parts;
    private final boolean outgrowsCache;
    private final double[][] images;
    private final double[][] slopes;
    private final double[][] partGradients;
    private final int[][] negatives;
    private final int[] lastNegatives;
    private final double[] sums;
    private Step job = Step.PLACE;
    private double[] operand = {};
    private double step;
    private double squares;
    private double products;

    SignPenalty(UnitRows rows, int columns, LinearAlgebra algebra) {
        this.rows = rows;
        this.columns = columns;
        this.algebra = algebra;
        kernels = algebra.kernels();
        int bands = rows.byRow.length;
        parts = (int) Math.max(1, Math.min(Math.min(MAX_PARTS, bands), (long) rows.order * columns / PART_ENTRIES));
        outgrowsCache = bands > 1 && (long) rows.order * columns > CACHED_ENTRIES;
        images = new double[bands][columns * rows.height];
        slopes = new double[bands][columns * rows.height];
        partGradients = new double[parts][rows.dimension(columns)];
        negatives = new int[parts][rows.height + Kernels.LIST_SLACK];
        lastNegatives = new int[bands];
        sums = new double[parts * SUMS_STRIDE];
    }

    /** Computes Y afresh. */
    void place(double[] point) {
        multiply(Step.PLACE, point, images);
    }

    void aim(double[] direction) {
        multiply(Step.AIM, direction, slopes);
    }

    private void multiply(Step kind, double[] x, double[][] results) {
        if ((double) columns * rows.rank * rows.height < LARGE_PRODUCT) {
            operand = x;
            run(kind);
            return;
        }
        for (int band = 0; band < results.length; band++) {
            algebra.multiply(columns, rows.height, rows.rank, x, rows.stride, 1, rows.byColumn[band], results[band]);
        }
    }

    /** Sets {@link #squares} and {@link #products} to their values this far along the ray. */
    void sample(double along) {
        step = along;
        run(Step.SAMPLE);
        squares = 0;
        products = 0;
        for (int at = 0; at < sums.length; at += SUMS_STRIDE) {
            squares += sums[at];
            products += sums[at + 1];
        }
    }

    /** The sum of the squares of the negative entries. */
    double squares() {
        return squares;
    }

    /** Half its derivative along the ray. */
    double products() {
        return products;
    }

    /** Moves Y along the ray, and adds {@code weight} times half the gradient there. */
    void advance(double along, double weight, double[] gradient) {
        step = along;
        run(Step.ADVANCE);
        for (double[] part : partGradients) {
            kernels.addScaled(weight, part, gradient);
        }
    }

    private void run(Step kind) {
        job = kind;
        if (parts == 1) {
            accept(0);
        } else {
            algebra.team().run(parts, this);
        }
    }

    @Override
    public void accept(int part) {
        int first = part * images.length / parts;
        int end = (part + 1) * images.length / parts;
        if (job == Step.SAMPLE) {
            samplePart(part, first, end);
        } else if (job == Step.ADVANCE) {
            Arrays.fill(partGradients[part], 0);
            for (int band = first; band < end; band++) {
                // A band that needed few of its rows last time will need few again.
                if (lastNegatives[band] > rows.height / 4) {
                    prefetch(rows.byRow[band], part);
                }
                lastNegatives[band] = advanceBand(band, negatives[part], partGradients[part]);
            }
        } else {
            multiplyBands(part, first, end, job == Step.PLACE ? images : slopes);
        }
    }

    private void samplePart(int part, int first, int end) {
        int at = part * SUMS_STRIDE;
        sums[at] = 0;
        sums[at + 1] = 0;
        for (int band = first; band < end; band++) {
            kernels.addNegativeSums(images[band], slopes[band], step, sums, at);
        }
    }

    /** Returns the number of negative entries. */
    private int advanceBand(int band, int[] list, double[] gradient) {
        int listed = 0;
        for (int j = 0; j < columns; j++) {
            int at = j * rows.height;
            int count = kernels.advanceAndListNegatives(images[band], slopes[band], step, at, rows.height, list);
            if (count > 0) {
                kernels.addListedRows(
                        list, count, images[band], at, rows.byRow[band], rows.stride, gradient, j * rows.stride);
            }
            listed += count;
        }
        return listed;
    }

    private void multiplyBands(int part, int first, int end, double[][] results) {
        for (int band = first; band < end; band++) {
            prefetch(rows.byColumn[band], part);
            prefetch(results[band], part);
            kernels.multiply(
                    columns,
                    rows.height,
                    rows.rank,
                    operand,
                    0,
                    rows.stride,
                    1,
                    rows.byColumn[band],
                    0,
                    rows.height,
                    results[band],
                    0,
                    rows.height);
        }
    }

    /**
     * The kernels cross a band in strides or at random, which the processor cannot foresee. Reading it once in order is far
     * cheaper than their misses. The sum goes to a spare slot, so that the JIT keeps the loop.
     */
    private void prefetch(double[] band, int part) {
        if (outgrowsCache) {
            long bits = 0;
            for (int i = 0; i < band.length; i += ENTRIES_PER_LINE) {
                bits ^= Double.doubleToRawLongBits(band[i]);
            }
            sums[part * SUMS_STRIDE + 2] = bits;
        }
    }
}
