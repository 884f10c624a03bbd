package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import java.util.Arrays;

/**
 * The rotation Q for which W Q is the symmetric square root of A, or of A scaled to a unit diagonal. Of all roots it is
 * the nearest to a diagonal matrix, and for many matrices from data it has few negative entries or none.
 */
record SymmetricRoot(DenseMatrix rotation, double violation) {
    /** Above this order the second try costs more than the descent that it may save. */
    private static final int MAX_SECOND_TRY = 300;

    private static final int POWER_STEPS = 16;
    /** A guess at the spread of the singular values after the first. A wrong one costs only steps. */
    private static final double SPREAD = 0.15;

    static SymmetricRoot of(DenseMatrix root, Attempt attempt) {
        LinearAlgebra algebra = attempt.algebraFor(Math.pow(root.rows(), 2) * root.columns() * 12)
                .until(attempt);
        DenseMatrix unit = Rows.normalized(root);
        SymmetricRoot scaled = of(unit, unit, algebra);
        if (scaled.isNonnegative() || root.rows() > MAX_SECOND_TRY || !hasComparableRows(root)) {
            return scaled;
        }
        SymmetricRoot plain = of(root, unit, algebra);
        return plain.violation < scaled.violation ? plain : scaled;
    }

    private static SymmetricRoot of(DenseMatrix root, DenseMatrix unit, LinearAlgebra algebra) {
        DenseMatrix rotation = polarFactor(root.transpose(), algebra);
        DenseMatrix image = algebra.multiply(unit, rotation);
        Levelling.level(image, rotation, algebra.kernels());
        double[] sums = new double[2];
        algebra.kernels().addNegativeSums(image.data(), image.data(), 0, sums, 0);
        return new SymmetricRoot(rotation, Math.sqrt(sums[0] / root.rows()));
    }

    /**
     * A nonnegative matrix has one singular value far above the rest. Shrinking it leaves the polar factor as it is, and
     * halves the steps that find it.
     */
    private static DenseMatrix polarFactor(DenseMatrix x, LinearAlgebra algebra) {
        Kernels kernels = algebra.kernels();
        double[] left = new double[x.rows()];
        double[] right = new double[x.columns()];
        Arrays.fill(right, 1);
        double first = iteratePower(x, left, right, kernels);
        DenseMatrix rest = x.copy();
        addOuter(rest, -first, left, right, kernels);
        double[] probe = new double[right.length];
        for (int j = 0; j < probe.length; j++) {
            probe[j] = Math.sin(j * (j + 1.0));
        }
        double second = iteratePower(rest, new double[left.length], probe, kernels);
        // The power method has found the first pair to rounding only if the gap is wide.
        if (!(second > 1e-6 * first && second < first / 3)) {
            return Orthonormal.nearest(x, algebra);
        }
        addOuter(rest, second / 2, left, right, kernels);
        return Orthonormal.nearest(rest, SPREAD * second, 1.1 * second, algebra);
    }

    /** Returns the largest singular value, from below, and leaves its vectors in {@code left} and {@code right}. */
    private static double iteratePower(DenseMatrix x, double[] left, double[] right, Kernels kernels) {
        double value = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            for (int i = 0; i < left.length; i++) {
                left[i] = kernels.dot(x.data(), i * right.length, right, 0, right.length);
            }
            kernels.combine(1 / Math.sqrt(kernels.dot(left, left)), left, 0, left, left);
            Arrays.fill(right, 0);
            for (int i = 0; i < left.length; i++) {
                kernels.addScaled(left[i], x.data(), i * right.length, right, 0, right.length);
            }
            value = Math.sqrt(kernels.dot(right, right));
            kernels.combine(1 / value, right, 0, right, right);
        }
        return value;
    }

    private static void addOuter(DenseMatrix x, double scale, double[] left, double[] right, Kernels kernels) {
        for (int i = 0; i < left.length; i++) {
            kernels.addScaled(scale * left[i], right, 0, x.data(), i * right.length, right.length);
        }
    }

    private static boolean hasComparableRows(DenseMatrix root) {
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int i = 0; i < root.rows(); i++) {
            shortest = Math.min(shortest, Rows.length(root, i));
            longest = Math.max(longest, Rows.length(root, i));
        }
        return longest < 1e3 * shortest && longest < 1e30 && shortest > 1e-30;
    }

    boolean isNonnegative() {
        return violation < 1e-14;
    }
}
