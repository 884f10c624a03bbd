package dev.cpf.core.internal.direct;

import java.util.Arrays;

/** Sorts indices by a key, without boxing them. */
final class Ranking {
    private Ranking() {}

    /** The first {@code count} indices by falling key. Keys that are equal as floats keep their order. */
    static int[] falling(double[] keys, int count) {
        double largest = Double.MIN_NORMAL;
        for (int k = 0; k < count; k++) {
            largest = Double.isFinite(keys[k]) && Math.abs(keys[k]) > largest ? Math.abs(keys[k]) : largest;
        }
        long[] packed = new long[count];
        for (int k = 0; k < count; k++) {
            int bits = Float.floatToIntBits((float) (-keys[k] / largest));
            // Flipping the other bits of a negative float makes integers compare as the floats do.
            packed[k] = (long) (bits ^ ((bits >> 31) >>> 1)) << Integer.SIZE | k;
        }
        Arrays.sort(packed);
        int[] order = new int[count];
        for (int k = 0; k < count; k++) {
            order[k] = (int) packed[k];
        }
        return order;
    }
}
