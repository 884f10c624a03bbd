package dev.cpf.core.internal.kernel;

import dev.cpf.api.run.Kernel;
import java.util.Optional;

/**
 * Stateless loops over flat arrays. None allocates, and each sums in a fixed order, so a result does not depend on
 * whether the JIT has compiled it yet.
 */
public interface Kernels {
    /** The kernels asked for, or the scalar ones where the Vector API is not usable. */
    static Kernels of(Kernel wanted) {
        return wanted == Kernel.VECTOR ? VectorProvider.KERNELS : ScalarKernels.INSTANCE;
    }

    /** Why {@link Kernel#VECTOR} gives the scalar kernels on this JVM, if it does. */
    static Optional<String> fallbackReason() {
        return Optional.ofNullable(VectorProvider.FALLBACK_REASON);
    }

    Kernel kind();

    double dot(double[] x, int xAt, double[] y, int yAt, int length);

    default double dot(double[] x, double[] y) {
        return dot(x, 0, y, 0, x.length);
    }

    /** Adds {@code scale * x} to {@code y}. */
    void addScaled(double scale, double[] x, int xAt, double[] y, int yAt, int length);

    default void addScaled(double scale, double[] x, double[] y) {
        addScaled(scale, x, 0, y, 0, x.length);
    }

    /** Overwrites {@code out}, which may be {@code x} or {@code y}, with {@code a * x + b * y}. */
    void combine(double a, double[] x, double b, double[] y, double[] out);

    /** Overwrites {@code out} with the six inner products xx, xy, xz, yy, yz and zz, in one pass. */
    void innerProducts(double[] x, double[] y, double[] z, double[] out);

    /**
     * Overwrites C (rows by columns) with A (rows by depth) times B (depth by columns). The rows of B and C are
     * contiguous. A has a stride in each direction, so it can be read transposed.
     */
    void multiply(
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
            int cRowStride);
}
