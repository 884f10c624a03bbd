package dev.cpf.core.internal.kernel;

import dev.cpf.api.run.Kernel;
import java.util.concurrent.locks.LockSupport;

/**
 * The vector kernels, with a stand-in for as long as they are cold. Until the JIT has compiled it, Vector API code is
 * ten to a hundred times slower than plain loops, and a short run would be over by then. Both give the same bits, so the
 * moment of the change affects only the time.
 */
final class WarmingKernels implements Kernels, Runnable {
    /** The warm-up starts once the stand-in has spent about as long as the warm-up will take: this many multiply-adds. */
    private static final long WORTHWHILE_WORK = 600_000_000;

    private final Kernels vector;
    private volatile Kernels products;
    private volatile Kernels loops;
    /** Counted without a lock, since a lost update only delays the warm-up. */
    private long coldWork;

    private boolean isWarming;

    WarmingKernels(Kernels vector) {
        this.vector = vector;
        products = new StandInKernels(vector.padded(1));
        loops = products;
    }

    /** The vector kernels themselves. */
    Kernels vector() {
        return vector;
    }

    @Override
    public void expect(double multiplyAdds) {
        if (coldWork < WORTHWHILE_WORK) {
            coldWork += (long) Math.min(multiplyAdds, WORTHWHILE_WORK);
            if (coldWork >= WORTHWHILE_WORK) {
                startWarming();
            }
        }
    }

    private synchronized void startWarming() {
        if (!isWarming) {
            isWarming = true;
            Thread thread = new Thread(this, "cpf-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    public void run() {
        WarmUp warmUp = new WarmUp(vector);
        warmUp.compileProducts();
        products = vector;
        warmUp.compileLoops();
        loops = vector;
    }

    @Override
    public void awaitFullSpeed() {
        expect(WORTHWHILE_WORK);
        while (loops != vector && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Override
    public Kernel kind() {
        return Kernel.VECTOR;
    }

    @Override
    public int padded(int length) {
        return vector.padded(length);
    }

    @Override
    public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        expect(length);
        return loops.dot(x, xAt, y, yAt, length);
    }

    @Override
    public void addScaled(double scale, double[] x, int xAt, double[] y, int yAt, int length) {
        expect(length);
        loops.addScaled(scale, x, xAt, y, yAt, length);
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out) {
        loops.combine(a, x, b, y, out);
    }

    @Override
    public void innerProducts(double[] x, double[] y, double[] z, double[] out) {
        loops.innerProducts(x, y, z, out);
    }

    @Override
    public void multiply(
            int rows,
            int columns,
            int depth,
            double[] a,
            int aAt,
            int aRowStride,
            int aColumnStride,
            double[] b,
            int bAt,
            int bRowStride,
            double[] c,
            int cAt,
            int cRowStride) {
        expect((double) rows * columns * depth);
        products.multiply(
                rows, columns, depth, a, aAt, aRowStride, aColumnStride, b, bAt, bRowStride, c, cAt, cRowStride);
    }

    @Override
    public void multiplySparseRow(
            int[] indices, double[] values, int from, int to, double[] b, int width, double[] c, int cAt) {
        expect((double) (to - from) * width);
        loops.multiplySparseRow(indices, values, from, to, b, width, c, cAt);
    }

    @Override
    public void reflectAtThreshold(double[] x, double[] dual, double threshold) {
        loops.reflectAtThreshold(x, dual, threshold);
    }

    @Override
    public void addNegativeSums(double[] y, double[] z, double step, double[] sums, int at) {
        expect(3.0 * y.length);
        loops.addNegativeSums(y, z, step, sums, at);
    }

    @Override
    public int advanceAndListNegatives(double[] y, double[] z, double step, int at, int length, int[] negatives) {
        return loops.advanceAndListNegatives(y, z, step, at, length, negatives);
    }

    @Override
    public void addListedRows(
            int[] list,
            int count,
            double[] weights,
            int weightsAt,
            double[] rows,
            int width,
            double[] target,
            int targetAt) {
        loops.addListedRows(list, count, weights, weightsAt, rows, width, target, targetAt);
    }

    @Override
    public void addResidualSums(
            double[] a,
            double[] b,
            int bAt,
            double rowScale,
            double[] scales,
            int scalesAt,
            int length,
            double[] sums) {
        loops.addResidualSums(a, b, bAt, rowScale, scales, scalesAt, length, sums);
    }
}
