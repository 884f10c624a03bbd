package dev.cpf.core.internal.kernel;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Calls the vector kernels on toy data, down each of their branches, until the JIT has compiled them. Java offers no way
 * to ask whether it has, but the clock tells: compiled, a long call is over a hundred times faster.
 */
final class WarmUp {
    /** Far above what a compiled kernel needs for each vector of a long call, and far below what a cold one does. */
    private static final int NANOS_PER_VECTOR = 20;
    /** Where that speed is never reached, as without the optimizing compiler, the warm-up must still end. */
    private static final long PATIENCE_NANOS = 3_000_000_000L;
    /** Leaves the core to the compiler. */
    private static final long PAUSE_NANOS = 1_000_000;

    private static final int VECTORS = 48;

    private static final int CALLS_BETWEEN_PAUSES = 60;

    /** What the JIT compiles separately. */
    private enum Routine {
        NARROW_TILE,
        MEDIUM_TILE,
        WIDE_TILE,
        DOT,
        ADD_SCALED,
        NEGATIVE_SUMS,
        LIST_NEGATIVES,
        LISTED_ROWS,
        COMBINE,
        INNER_PRODUCTS,
        REFLECT,
        RESIDUAL_SUMS,
        SPARSE_ROW
    }

    private static final Set<Routine> TILES = EnumSet.range(Routine.NARROW_TILE, Routine.WIDE_TILE);

    private final Kernels vector;
    private final int lanes;
    private final double[][] operands;
    private final double[] sums = new double[6];
    private final int[] indices;

    WarmUp(Kernels vector) {
        this.vector = vector;
        lanes = vector.padded(1);
        operands = new double[][] {new double[VECTORS * lanes], new double[2 * lanes], new double[2 * lanes + 1]};
        indices = new int[VECTORS * lanes];
        for (double[] operand : operands) {
            operand[1] = -1;
        }
        Arrays.fill(operands[0], 0, 2 * Kernels.LIST_SLACK, -1);
    }

    void compileProducts() {
        compile(EnumSet.copyOf(TILES));
    }

    void compileLoops() {
        compile(EnumSet.complementOf(EnumSet.copyOf(TILES)));
    }

    private void compile(Set<Routine> cold) {
        long began = System.nanoTime();
        while (!cold.isEmpty() && System.nanoTime() - began < PATIENCE_NANOS) {
            for (Routine routine : List.copyOf(cold)) {
                for (int call = 0; call < CALLS_BETWEEN_PAUSES; call++) {
                    call(routine, operands[1 + call % 2], 1 + call % 2);
                }
                long before = System.nanoTime();
                call(routine, operands[0], VECTORS / 4);
                if (System.nanoTime() - before <= 2 * NANOS_PER_VECTOR * VECTORS) {
                    cold.remove(routine);
                }
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private void multiply(int vectors, int depth) {
        vector.multiply(
                depth == 2 ? 1 : 4,
                vectors * lanes,
                depth,
                operands[0],
                0,
                0,
                0,
                operands[0],
                0,
                0,
                new double[3 * lanes],
                0,
                0);
    }

    private void call(Routine routine, double[] x, int count) {
        int whole = x.length & -lanes;
        double[] large = operands[0];
        switch (routine) {
            case DOT -> vector.dot(x, 0, x, 0, count == 1 ? 1 : x.length);
            case ADD_SCALED -> vector.addScaled(0, x, 0, x, 0, count == 1 ? 1 : x.length);
            case NEGATIVE_SUMS -> vector.addNegativeSums(x, x, 0, sums, 0);
            case LIST_NEGATIVES ->
                vector.advanceAndListNegatives(x, x, 0, 0, whole, new int[2 * Kernels.LIST_SLACK + 8]);
            case LISTED_ROWS ->
                vector.addListedRows(
                        indices,
                        count == 1 ? 1 : 2 * count,
                        sums,
                        0,
                        large,
                        count == 1 ? 4 * lanes : lanes,
                        new double[4 * lanes],
                        0);
            case COMBINE -> vector.combine(1, x, 0, x, x);
            case INNER_PRODUCTS -> vector.innerProducts(x, x, x, new double[6]);
            case REFLECT -> vector.reflectAtThreshold(new double[whole], new double[whole], 0);
            case RESIDUAL_SUMS -> vector.addResidualSums(x, x, 0, 1, x, 0, x.length, new double[4]);
            case SPARSE_ROW ->
                vector.multiplySparseRow(
                        indices,
                        large,
                        0,
                        count == 1 ? 1 : 2 * count,
                        large,
                        count == 1 ? 3 * lanes : count == 2 ? 1 : lanes,
                        new double[3 * lanes],
                        0);
            case NARROW_TILE -> multiply(1, count);
            case MEDIUM_TILE -> multiply(2, count);
            case WIDE_TILE -> multiply(3, count);
        }
    }
}
