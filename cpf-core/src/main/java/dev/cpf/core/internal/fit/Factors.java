package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.random.RandomGenerator;

/** Makes and reshapes nonnegative factors. */
public final class Factors {
    private Factors() {}

    /** Uniformly random entries, scaled to fit A best. Where no scale helps, B B' gets about the norm of A. */
    public static DenseMatrix random(FitTarget a, int columns, RandomGenerator random, LinearAlgebra algebra) {
        DenseMatrix factor = DenseMatrix.zeros(a.order(), columns);
        double[] data = factor.data();
        for (int i = 0; i < data.length; i++) {
            data[i] = random.nextDouble();
        }
        rescale(a, factor, algebra);
        return factor;
    }

    /** Scales a factor that is not zero, in place, to fit A best. Returns false if no scale helps; B B' then gets about the norm of A. */
    public static boolean rescale(FitTarget a, DenseMatrix factor, LinearAlgebra algebra) {
        double[] data = factor.data();
        double fit = algebra.kernels().dot(a.times(factor, algebra).data(), data);
        double size = a.normOfFit(factor, fit, algebra);
        double norm = Math.sqrt(a.squaredNorm());
        boolean helps = size > 0 && fit > 1e-6 * norm * size;
        if (size > 0) {
            algebra.kernels().combine(Math.sqrt((helps ? fit / size : norm) / size), data, 0, data, data);
        }
        return helps;
    }

    /** The norm of a gradient without the entries that only press an entry of the factor against its bound. */
    public static double projectedNorm(double[] gradient, double[] factor) {
        double sum = 0;
        for (int at = 0; at < gradient.length; at++) {
            if (factor[at] > 0 || gradient[at] < 0) {
                sum += gradient[at] * gradient[at];
            }
        }
        return Math.sqrt(sum);
    }

    /** A copy of the given columns, in the order given. */
    public static DenseMatrix select(DenseMatrix x, int[] columns) {
        double[] selected = new double[x.rows() * columns.length];
        for (int i = 0; i < x.rows(); i++) {
            for (int j = 0; j < columns.length; j++) {
                selected[i * columns.length + j] = x.data()[i * x.columns() + columns[j]];
            }
        }
        return DenseMatrix.wrap(x.rows(), columns.length, selected);
    }

    /** Copies the leading columns that both have. */
    static void copyColumns(DenseMatrix source, DenseMatrix target) {
        int shared = Math.min(source.columns(), target.columns());
        for (int i = 0; i < source.rows(); i++) {
            source.copyRow(i, 0, shared, target.data(), i * target.columns());
        }
    }
}
