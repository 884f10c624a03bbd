package dev.cpf.core.internal.kernel;

import dev.cpf.api.run.Kernel;
import java.util.concurrent.locks.LockSupport;

/**
 * The vector kernels, with a stand-in for as long as they are cold. Until the JIT has compiled it, Vector API code is
 * ten to a hundred times slower than plain loops, and a short run would be over by then. Both give the same bits, so the
 * moment of the change affects only the time.
 */
final class WarmingKernels implements Kernels {
    /** A warm-up starts once the stand-in has spent about as long as it will take: this many multiply-adds. */
    private static final long WORTHWHILE_PRODUCTS = 1_000_000_000;

    private static final long WORTHWHILE_LOOPS = 600_000_000;

    private final Kernels vector;
    private final Group products;
    private final Group loops;

    WarmingKernels(Kernels vector) {
        this.vector = vector;
        products = new Group(WORTHWHILE_PRODUCTS);
        loops = new Group(WORTHWHILE_LOOPS);
    }

    /** Kernels that are compiled together. Many runs need only the product, and compiling the rest would slow them. */
    private final class Group implements Runnable {
        private volatile Kernels current = new StandInKernels(vector.padded(1));
        /** Counted down without a lock, since a lost update only delays the warm-up. */
        private long workLeft;

        private boolean isWarming;

        Group(long worthwhileWork) {
            workLeft = worthwhileWork;
        }

        /** The kernels to do this much work on. */
        Kernels forWork(double multiplyAdds) {
            if (workLeft > 0) {
                workLeft -= (long) Math.min(multiplyAdds, (double) workLeft);
                if (workLeft <= 0) {
                    startWarming();
                }
            }
            return current;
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
            if (this == products) {
                new WarmUp(vector).compileProducts();
            } else {
                new WarmUp(vector).compileLoops();
            }
            current = vector;
        }
    }

    /** The vector kernels themselves. */
    Kernels vector() {
        return vector;
    }

    @Override
    public void expect(double multiplyAdds) {
        expectProducts(multiplyAdds);
        loops.forWork(multiplyAdds);
    }

    @Override
    public void expectProducts(double multiplyAdds) {
        products.forWork(multiplyAdds);
    }

    @Override
    public void awaitFullSpeed() {
        expect(Double.POSITIVE_INFINITY);
        while ((products.current != vector || loops.current != vector)
                && !Thread.currentThread().isInterrupted()) {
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
        return loops.forWork(length).dot(x, xAt, y, yAt, length);
    }

    @Override
    public void addScaled(double scale, double[] x, int xAt, double[] y, int yAt, int length) {
        loops.forWork(length).addScaled(scale, x, xAt, y, yAt, length);
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, double[] out) {
        loops.forWork(out.length).combine(a, x, b, y, out);
    }

    @Override
    public void innerProducts(double[] x, double[] y, double[] z, double[] out) {
        loops.forWork(6.0 * x.length).innerProducts(x, y, z, out);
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
        products.forWork((double) rows * columns * depth)
                .multiply(
                        rows,
                        columns,
                        depth,
                        a,
                        aAt,
                        aRowStride,
                        aColumnStride,
                        b,
                        bAt,
                        bRowStride,
                        c,
                        cAt,
                        cRowStride);
    }

    @Override
    public void multiplySparseRow(
            int[] indices, double[] values, int from, int to, double[] b, int width, double[] c, int cAt) {
        loops.forWork((double) (to - from) * width).multiplySparseRow(indices, values, from, to, b, width, c, cAt);
    }

    @Override
    public void reflectAtThreshold(double[] x, double[] dual, double threshold) {
        loops.forWork(2.0 * x.length).reflectAtThreshold(x, dual, threshold);
    }

    @Override
    public void addNegativeSums(double[] y, double[] z, double step, double[] sums, int at) {
        loops.forWork(3.0 * y.length).addNegativeSums(y, z, step, sums, at);
    }

    @Override
    public int advanceAndListNegatives(double[] y, double[] z, double step, int at, int length, int[] negatives) {
        return loops.forWork(2.0 * length).advanceAndListNegatives(y, z, step, at, length, negatives);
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
        loops.forWork((double) count * width)
                .addListedRows(list, count, weights, weightsAt, rows, width, target, targetAt);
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
        loops.forWork(8.0 * length).addResidualSums(a, b, bAt, rowScale, scales, scalesAt, length, sums);
    }
}
