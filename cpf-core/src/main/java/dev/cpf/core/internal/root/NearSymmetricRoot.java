package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An exact root that is close to the symmetric one, for a fifth of the work. It is ours, and suits a definite matrix with
 * one eigenvalue far above a narrow rest, as Gram matrices of positive data have.
 *
 * <p>A parabola in A gives a rough symmetric root S. If A = L L' and S S' = M M' by Cholesky's method, then B = L M^-1 S
 * has B B' = A to rounding however rough S is, and L M^-1 is as near the identity as S is good.
 */
public final class NearSymmetricRoot {
    /** With the gap that is asked for, these leave the first eigenvector far more accurate than the parabola. */
    private static final int POWER_STEPS = 6;

    /** The other eigenvalues may have this standard deviation, for their mean. Those of a square Gaussian factor have 1. */
    private static final double MAX_SPREAD = 0.95;

    /** Their fourth moment in standard deviations. Such factors stay under 3, and a second large eigenvalue does not. */
    private static final double MAX_KURTOSIS = 4;

    /** Standard deviations between the three points where the parabola meets the root: the best of those tried. */
    private static final double NODE_SPACING = 1.5;

    private NearSymmetricRoot() {}

    /** A square root of A scaled to a unit diagonal, or null if its spectrum does not suit. */
    public static @Nullable DenseMatrix of(Matrix a, LinearAlgebra algebra) {
        int n = a.rows();
        Kernels kernels = algebra.kernels();
        DenseMatrix unit = unitForm(a);
        double[] first = new double[n];
        double largest = iteratePower(unit, first, kernels);
        double mean = (n - largest) / (n - 1);
        double spread =
                Math.sqrt((kernels.dot(unit.data(), unit.data()) - largest * largest) / (n - 1) / (mean * mean) - 1);
        if (!(spread > 1e-3 && spread < MAX_SPREAD && largest > 10 * mean)) {
            return null;
        }
        // X is A over the mean, less the identity, with the first eigenvalue moved to 0.
        DenseMatrix x = DenseMatrix.wrap(n, n, Vectors.times(unit.data(), 1 / mean));
        add(x, -1, 1 - largest / mean, first, kernels);
        DenseMatrix s = algebra.gram(x);
        if (!(kernels.dot(s.data(), s.data()) / n < MAX_KURTOSIS * Math.pow(spread, 4))) {
            return null;
        }
        double[] parabola =
                parabola(2 * kernels.dot(x.data(), s.data()) / (3 * n * spread * spread), NODE_SPACING * spread);
        kernels.combine(parabola[1], x.data(), parabola[2], s.data(), s.data());
        add(s, parabola[0], Math.sqrt(largest / mean) - parabola[0], first, kernels);
        Arrays.fill(x.data(), 0);
        algebra.addLowerGram(1, s, x.data(), 0, n);
        if (!Cholesky.factor(x.data(), n, n, 0, algebra) || !Cholesky.factor(unit.data(), n, n, 0, algebra)) {
            return null;
        }
        Cholesky.solveLower(x, s, algebra);
        for (int i = 0; i < n; i++) {
            Arrays.fill(unit.data(), i * n + i + 1, (i + 1) * n, 0);
        }
        algebra.multiplyByLower(unit, s);
        return s;
    }

    private static DenseMatrix unitForm(Matrix a) {
        int n = a.rows();
        double[] scales = new double[n];
        for (int i = 0; i < n; i++) {
            scales[i] = 1 / Math.sqrt(a.get(i, i));
        }
        DenseMatrix unit = DenseMatrix.zeros(n, n);
        for (int i = 0; i < n; i++) {
            a.copyRow(i, 0, n, unit.data(), i * n);
            scale(unit.data(), i * n, scales[i], scales);
        }
        return unit;
    }

    private static void scale(double[] data, int at, double scale, double[] scales) {
        for (int j = 0; j < scales.length; j++) {
            data[at + j] = data[at + j] * scale * scales[j];
        }
    }

    /** Returns the largest eigenvalue, and leaves its unit vector in {@code vector}. */
    private static double iteratePower(DenseMatrix a, double[] vector, Kernels kernels) {
        int n = vector.length;
        double[] image = new double[n];
        Arrays.fill(vector, 1);
        double length = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            for (int i = 0; i < n; i++) {
                image[i] = kernels.dot(a.data(), i * n, vector, 0, n);
            }
            length = Vectors.norm(image);
            kernels.combine(1 / length, image, 0, image, vector);
        }
        return length;
    }

    /** Adds multiples of the identity and of the vector's outer product. */
    private static void add(DenseMatrix a, double diagonal, double outer, double[] vector, Kernels kernels) {
        int n = vector.length;
        for (int i = 0; i < n; i++) {
            kernels.addScaled(outer * vector[i], vector, 0, a.data(), i * n, n);
            a.data()[i * n + i] += diagonal;
        }
    }

    /** The coefficients, lowest first, of the parabola that meets sqrt(1 + x) at the middle and a step to each side. */
    private static double[] parabola(double middle, double step) {
        double below = Math.sqrt(Math.max(0, 1 + middle - step));
        double centre = Math.sqrt(1 + middle);
        double above = Math.sqrt(1 + middle + step);
        double slope = (above - below) / (2 * step);
        double bend = (above - 2 * centre + below) / (2 * step * step);
        return new double[] {centre - slope * middle + bend * middle * middle, slope - 2 * bend * middle, bend};
    }
}
