package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;

/** The eigenvalues of the scaled A in falling order, with their vectors in rows. Those past the rank are zero. */
final class Spectrum {
    /** Eigenvalues within this ratio of each other share one weight, which saves the products with their vectors. */
    private static final double BULK_RATIO = 4;

    final int rank;
    final double[] values;
    final DenseMatrix vectors;

    private Spectrum(int rank, double[] values, DenseMatrix vectors) {
        this.rank = rank;
        this.values = values;
        this.vectors = vectors;
    }

    /** With the vectors of the null space. */
    static Spectrum ofEntries(DenseMatrix unit, int rank, LinearAlgebra algebra) {
        Decompositions.Spectrum all = Decompositions.eigen(unit, algebra);
        double[] values = all.values().clone();
        Arrays.setAll(values, k -> k < rank ? Math.max(0, values[k]) : 0);
        return new Spectrum(rank, values, all.vectors());
    }

    /** Without them. */
    static Spectrum ofRoot(DenseMatrix unitRows, LinearAlgebra algebra) {
        Decompositions.Spectrum small = Decompositions.eigen(algebra.multiplyTransposed(unitRows, unitRows), algebra);
        DenseMatrix vectors = Rows.normalized(algebra.multiplyByTranspose(small.vectors(), unitRows));
        Orthonormal.orthonormalizeRows(vectors, algebra.kernels());
        double[] values = small.values().clone();
        Arrays.setAll(values, k -> Math.max(0, values[k]));
        return new Spectrum(values.length, values, vectors);
    }

    /** The eigenvalue by which a direction is weighed. The null space counts as the weakest direction of the range. */
    double level(int index) {
        return values[Math.min(index, rank - 1)];
    }

    /** The first and the end index of the longest run of similar eigenvalues. */
    int[] bulk() {
        int[] best = {0, 0};
        for (int first = 0, end = 0; first < values.length; first++) {
            while (end < values.length && BULK_RATIO * level(end) >= level(first)) {
                end++;
            }
            best = end - first > best[1] - best[0] ? new int[] {first, end} : best;
        }
        return best;
    }
}
