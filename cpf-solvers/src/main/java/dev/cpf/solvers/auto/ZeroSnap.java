package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves a vector of a subspace, of mean 1, to a nearby one whose lowest entries are exactly zero, if there is one. */
final class ZeroSnap {
    /** Each guesses the zeros anew. A true column settles in the first few. */
    private static final int ROUNDS = 4;
    /** Any rank - 1 entries can be made zero. This many more cannot, but for a reason. */
    private static final int SURPLUS = 2;
    /** A negative entry is likelier to be a true zero than a positive one of the same size. */
    private static final double NEGATIVE_DISCOUNT = 0.3;

    private final DenseMatrix basis;
    private final double[] mean;
    private final double zeroLevel;
    private final Kernels kernels;
    private final int rank;

    ZeroSnap(DenseMatrix basis, double[] mean, double zeroLevel, Kernels kernels) {
        this.basis = basis;
        this.mean = mean;
        this.zeroLevel = zeroLevel;
        this.kernels = kernels;
        rank = mean.length;
    }

    /** The coordinates of that vector in the basis, or null. The given entries are overwritten. */
    double @Nullable [] snap(double[] entries) {
        for (int round = 0; round < ROUNDS; round++) {
            int[] zeros = lowest(entries, rank - 1 + SURPLUS);
            if (fit(zeros, entries) == null) {
                return null;
            }
            if (vanishes(entries, zeros)) {
                // All its zeros fix it more sharply than the few that found it.
                double[] coordinates = fit(
                        IntStream.range(0, entries.length)
                                .filter(i -> Math.abs(entries[i]) < 10 * zeroLevel)
                                .toArray(),
                        entries);
                return Arrays.stream(entries).allMatch(entry -> entry > -10 * zeroLevel) ? coordinates : null;
            }
        }
        return null;
    }

    private boolean vanishes(double[] entries, int[] zeros) {
        for (int i : zeros) {
            if (Math.abs(entries[i]) > zeroLevel) {
                return false;
            }
        }
        return true;
    }

    private static int[] lowest(double[] entries, int count) {
        int[] indices = new int[count];
        double[] sizes = new double[count];
        Arrays.fill(sizes, Double.POSITIVE_INFINITY);
        for (int i = 0; i < entries.length; i++) {
            double size = entries[i] < 0 ? -NEGATIVE_DISCOUNT * entries[i] : entries[i];
            int at = count - 1;
            if (size < sizes[at]) {
                for (; at > 0 && size < sizes[at - 1]; at--) {
                    sizes[at] = sizes[at - 1];
                    indices[at] = indices[at - 1];
                }
                sizes[at] = size;
                indices[at] = i;
            }
        }
        return indices;
    }

    /** The least-squares vector of mean 1 that is zero there, written to {@code entries}. Null unless it is unique. */
    private double @Nullable [] fit(int[] zeros, double[] entries) {
        double[] stacked = Arrays.copyOf(Rows.select(basis, zeros).data(), (zeros.length + 1) * rank);
        System.arraycopy(mean, 0, stacked, zeros.length * rank, rank);
        double[] normal = new double[rank * rank];
        kernels.multiply(rank, rank, zeros.length + 1, stacked, 0, 1, rank, stacked, 0, rank, normal, 0, rank);
        if (!Cholesky.factor(normal, rank, rank, 1e-8, kernels)) {
            return null;
        }
        double[] coordinates = mean.clone();
        Cholesky.solve(normal, rank, rank, coordinates, kernels);
        kernels.combine(1 / kernels.dot(coordinates, mean), coordinates, 0, coordinates, coordinates);
        for (int i = 0; i < entries.length; i++) {
            entries[i] = kernels.dot(basis.data(), i * rank, coordinates, 0, rank);
        }
        return coordinates;
    }
}
