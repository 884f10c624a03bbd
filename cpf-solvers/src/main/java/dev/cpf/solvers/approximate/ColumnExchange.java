package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.random.RandomGenerator;

/**
 * Leaves a local minimum by adding columns where the residual is large and, after a descent, dropping those that are missed
 * least. Fritzke's "Breathing k-means" (2020) does the same with centroids.
 */
final class ColumnExchange {
    private static final int POWER_STEPS = 4;

    private ColumnExchange() {}

    /** B with further columns, each grown from a random node into a direction in which A - B B' is positive. */
    static DenseMatrix widen(
            FitTarget a, DenseMatrix factor, int added, RandomGenerator random, LinearAlgebra algebra) {
        if (added == 0) {
            return factor;
        }
        int n = a.order();
        Kernels kernels = algebra.kernels();
        DenseMatrix fresh = DenseMatrix.zeros(n, added);
        double[] v = fresh.data();
        for (int j = 0; j < added; j++) {
            v[random.nextInt(n) * added + j] = 1;
        }
        DenseMatrix image = a.residualTimes(factor, fresh, algebra);
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] lengths = new double[added];
            for (int at = 0; at < v.length; at++) {
                image.data()[at] = Math.max(0, -image.data()[at]);
                lengths[at % added] += image.data()[at] * image.data()[at];
            }
            // Keeping some of the old vector stops it from swinging between the two sides of a bipartite graph.
            for (int at = 0; at < v.length; at++) {
                v[at] = 0.25 * v[at] + 0.75 * image.data()[at] / Math.sqrt(lengths[at % added] + Double.MIN_NORMAL);
            }
            image = a.residualTimes(factor, fresh, algebra);
        }
        DenseMatrix energies = algebra.multiplyTransposed(fresh, image);
        DenseMatrix overlaps = algebra.multiplyTransposed(fresh, fresh);
        int width = factor.columns();
        DenseMatrix wide = Rows.resized(factor, width + added);
        for (int j = 0; j < added; j++) {
            // The best weight for this column alone, shared among the new ones along it.
            // It is positive even if none helps, since a zero column could never grow.
            double crowding = kernels.dot(overlaps.data(), j * added, overlaps.data(), j * added, added);
            double weight = Math.sqrt(Math.abs(energies.get(j, j)) / crowding);
            for (int i = 0; i < n; i++) {
                wide.set(i, width + j, weight * v[i * added + j]);
            }
        }
        return wide;
    }

    /**
     * Drops columns one by one. The loss of a column b is the squared distance of b b' from the span of the other such
     * terms: one over a diagonal entry of the inverse of their Gram matrix.
     */
    static DenseMatrix narrow(DenseMatrix factor, int width, LinearAlgebra algebra) {
        int order = factor.columns();
        DenseMatrix terms = algebra.multiplyTransposed(factor, factor);
        double[] entries = terms.data();
        Arrays.setAll(entries, at -> entries[at] * entries[at]);
        double ridge = 1e-12 * Arrays.stream(entries).max().orElseThrow() + 1e-280;
        for (int j = 0; j < order; j++) {
            entries[j * order + j] += ridge;
        }
        double[] inverse = Cholesky.inverse(entries, order, algebra.kernels());
        BitSet kept = new BitSet();
        kept.set(0, order);
        while (kept.cardinality() > width) {
            int cheapest = kept.stream()
                    .boxed()
                    .max(Comparator.comparingDouble(j -> inverse[j * order + j]))
                    .orElseThrow();
            kept.clear(cheapest);
            int pivot = cheapest * order;
            kept.stream()
                    .forEach(i -> algebra.kernels()
                            .addScaled(
                                    -inverse[i * order + cheapest] / inverse[pivot + cheapest],
                                    inverse,
                                    pivot,
                                    inverse,
                                    i * order,
                                    order));
        }
        return Factors.select(factor, kept.stream().toArray());
    }
}
