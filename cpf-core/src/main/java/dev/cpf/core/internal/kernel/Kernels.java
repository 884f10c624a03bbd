package dev.cpf.core.internal.kernel;

import dev.cpf.api.run.Kernel;
import java.util.Optional;

/**
 * Stateless loops over flat arrays. None allocates, and each sums in a fixed order, so a result does not depend on
 * whether the JIT has compiled it yet.
 */
public interface Kernels {
    /** How many entries past its end a list of negative entries may be overwritten. */
    int LIST_SLACK = 4;

    /** The kernels asked for, or the scalar ones where the Vector API is not usable. */
    static Kernels of(Kernel wanted) {
        return wanted == Kernel.VECTOR ? VectorProvider.Loaded.KERNELS : ScalarKernels.INSTANCE;
    }

    /** Whether the JVM has the Vector API at all. Unlike {@link #of}, asking costs no start-up time. */
    static boolean hasVectorModule() {
        return VectorProvider.isPresent();
    }

    /** Why {@link Kernel#VECTOR} gives the scalar kernels on this JVM, if it does. */
    static Optional<String> fallbackReason() {
        return Optional.ofNullable(VectorProvider.Loaded.FALLBACK_REASON);
    }

    Kernel kind();

    /** Tells of work to come. The vector kernels are compiled only once there is enough of it. */
    default void expect(double multiplyAdds) {}

    /** The same, for work that is nearly all in {@link #multiply}. */
    default void expectProducts(double multiplyAdds) {}

    /** Returns once the kernels run as fast as they will. It is for benchmarks. */
    default void awaitFullSpeed() {}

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

    /** The length, at least {@code length}, to which callers pad the rows that they give to the kernels below. */
    int padded(int length);

    /**
     * One half-step of Douglas and Rachford onto entries that are zero or above the threshold. With s = x + dual, the
     * dual keeps s where it is below the threshold, and x becomes s - 2 dual.
     */
    void reflectAtThreshold(double[] x, double[] dual, double threshold);

    /** With m = min(y + step z, 0), adds m'm to {@code sums[at]} and m'z to {@code sums[at + 1]}. */
    void addNegativeSums(double[] y, double[] z, double step, double[] sums, int at);

    /**
     * Adds {@code step * z} to {@code y} over a padded range, and lists the entries that are then negative.
     *
     * @return how many offsets from {@code at} it wrote to {@code negatives}, in rising order
     */
    int advanceAndListNegatives(double[] y, double[] z, double step, int at, int length, int[] negatives);

    /** For each of the first {@code count} listed i, adds {@code weights[weightsAt + i]} times row i to the target. */
    void addListedRows(
            int[] list,
            int count,
            double[] weights,
            int weightsAt,
            double[] rows,
            int width,
            double[] target,
            int targetAt);

    /**
     * With r = a - b and s = rowScale * scales, adds to four sums: the squares of r, of a, of s r and of s a. Row a
     * starts at 0.
     */
    void addResidualSums(
            double[] a, double[] b, int bAt, double rowScale, double[] scales, int scalesAt, int length, double[] sums);

    /** Overwrites a row of C with a sparse row, the entries {@code from} up to {@code to}, times a compact B. */
    void multiplySparseRow(
            int[] indices, double[] values, int from, int to, double[] b, int width, double[] c, int cAt);
}
