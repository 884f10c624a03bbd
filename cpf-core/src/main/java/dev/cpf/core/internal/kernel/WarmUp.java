package dev.cpf.core.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;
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
    private static final int LOOPS = 9;
    private static final int CALLS_BETWEEN_PAUSES = 60;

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
        compile(-3, 0);
    }

    void compileLoops() {
        compile(0, LOOPS + 1);
    }

    private void compile(int first, int end) {
        long began = System.nanoTime();
        BitSet cold = new BitSet();
        cold.set(0, end - first);
        while (!cold.isEmpty() && System.nanoTime() - began < PATIENCE_NANOS) {
            for (int k = cold.nextSetBit(0); k >= 0; k = cold.nextSetBit(k + 1)) {
                for (int call = 0; call < CALLS_BETWEEN_PAUSES; call++) {
                    call(first + k, operands[1 + call % 2], 1 + call % 2);
                }
                long before = System.nanoTime();
                call(first + k, operands[0], VECTORS / 4);
                cold.set(k, System.nanoTime() - before > 2 * NANOS_PER_VECTOR * VECTORS);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Negative numbers stand for the tiles of the product, by their width. */
    private void call(int kernel, double[] x, int count) {
        int whole = x.length & -lanes;
        double[] large = operands[0];
        switch (kernel) {
            case 0 -> vector.dot(x, 0, x, 0, count == 1 ? 1 : x.length);
            case 1 -> vector.addScaled(0, x, 0, x, 0, count == 1 ? 1 : x.length);
            case 2 -> vector.addNegativeSums(x, x, 0, sums, 0);
            case 3 -> vector.advanceAndListNegatives(x, x, 0, 0, whole, new int[2 * Kernels.LIST_SLACK + 8]);
            case 4 ->
                vector.addListedRows(
                        indices,
                        count == 1 ? 1 : 2 * count,
                        sums,
                        0,
                        large,
                        count == 1 ? 4 * lanes : lanes,
                        new double[4 * lanes],
                        0);
            case 5 -> vector.combine(1, x, 0, x, x);
            case 6 -> vector.innerProducts(x, x, x, new double[6]);
            case 7 -> vector.reflectAtThreshold(new double[whole], new double[whole], 0);
            case 8 -> vector.addResidualSums(x, x, 0, 1, x, 0, x.length, new double[4]);
            case 9 ->
                vector.multiplySparseRow(
                        indices,
                        large,
                        0,
                        count == 1 ? 1 : 2 * count,
                        large,
                        count == 1 ? 3 * lanes : count == 2 ? 1 : lanes,
                        new double[3 * lanes],
                        0);
            default ->
                vector.multiply(
                        count == 2 ? 1 : 4,
                        -kernel * lanes,
                        count,
                        large,
                        0,
                        0,
                        0,
                        large,
                        0,
                        0,
                        new double[3 * lanes],
                        0,
                        0);
        }
    }
}
