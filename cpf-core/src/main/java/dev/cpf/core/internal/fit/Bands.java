package dev.cpf.core.internal.fit;

import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;

/**
 * Cuts a factor's rows into bands that fit the cache, so that a chain of operations reads each array from memory once, and
 * threads can share it. The cuts and the order of the sums do not depend on the threads.
 */
final class Bands {
    private static final int BAND_ENTRIES = 4096;

    /** Entries of the factor below which a pass is not worth sharing. */
    private static final int TEAM_ENTRIES = 30_000;

    private final int order;
    private final int width;
    private final int height;
    private final Team team;
    private final LinearAlgebra algebra;
    private final double[][] partialSums;

    /** The work on one band. */
    @FunctionalInterface
    interface Pass {
        /** Handles {@code length} entries from {@code at} on, which are whole rows, and overwrites its share of the sums. */
        void run(int at, int length, double[] sums);
    }

    Bands(int order, int width, int mostSums, LinearAlgebra algebra) {
        this.order = order;
        this.width = width;
        // A band's sums take 2 width^2 entries, so it is several times as high as wide, unless threads would then have
        // none.
        int tall = Math.min(4 * width, Math.max(Math.max(width / 2, 128), order / 4 + 3));
        height = Math.max(BAND_ENTRIES / width, tall) & -4;
        team = order * width < TEAM_ENTRIES ? Team.serial() : algebra.team();
        this.algebra = algebra;
        partialSums = new double[(order + height - 1) / height][mostSums];
    }

    /** The same as {@link #sum}, for a pass that changes nothing and so may be left at the algebra's stop signal. */
    double[] sumUnlessStopped(int count, Pass pass) {
        return sum(count, (at, length, sums) -> {
            if (at > 0) {
                algebra.checkStop();
            }
            pass.run(at, length, sums);
        });
    }

    /** Runs a pass over all bands, and returns the first {@code count} sums. */
    double[] sum(int count, Pass pass) {
        team.run(
                partialSums.length,
                band -> pass.run(
                        band * height * width, Math.min(height, order - band * height) * width, partialSums[band]));
        double[] total = new double[count];
        for (double[] part : partialSums) {
            algebra.kernels().addScaled(1, part, 0, total, 0, count);
        }
        return total;
    }
}
