package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The first steps of a wide fit to positive data. There B' B has one eigenvalue far above the rest, with a positive vector
 * v, and setting negative entries to zero always pushes a row along v, which keeps a projected descent's steps short. This
 * is an accelerated gradient descent that projects in the metric {@code soft I + stiff v v'}: each row is lowered along v
 * by as much as makes up for its clipping. At order 2,000 and width 500, five steps beat twenty of {@link
 * ProjectedQuasiNewton}.
 */
public final class RowSumDescent {
    private static final int POWER_STEPS = 8;
    private static final int NEWTON_STEPS = 6;
    private static final int BAND = 64;

    /** It ends once this many steps in a row each gain less than this share of the squared error. */
    private static final int PATIENCE = 3;

    private static final double LEAST_GAIN = 0.005;

    private RowSumDescent() {}

    /** A factor that is likely to be nearer than the start. The algebra's stop signal ends the descent early. */
    public static DenseMatrix descend(SymmetricOperator a, DenseMatrix start, LinearAlgebra algebra) {
        Kernels kernels = algebra.kernels();
        DenseMatrix best = start;
        DenseMatrix last = start;
        DenseMatrix current = start;
        double record = Double.POSITIVE_INFINITY;
        double caution = 1;
        try {
            for (int idle = 0, streak = 0; idle < PATIENCE; streak++) {
                algebra.checkStop();
                double momentum = streak / (streak + 3.0);
                DenseMatrix ahead = DenseMatrix.zeros(start.rows(), start.columns());
                kernels.combine(1 + momentum, current.data(), -momentum, last.data(), ahead.data());
                DenseMatrix gram = algebra.multiplyTransposed(ahead, ahead);
                double[] image = a.times(ahead, algebra).data();
                double error =
                        a.squaredNorm() - 2 * kernels.dot(image, ahead.data()) + kernels.dot(gram.data(), gram.data());
                idle = error < (1 - LEAST_GAIN) * record && error > 0 ? 0 : idle + 1;
                if (error < record) {
                    record = error;
                    best = current;
                    last = current;
                    current = algebra.multiply(ahead, gram);
                    kernels.addScaled(-1, image, current.data());
                    step(ahead, current, gram, caution, algebra);
                } else {
                    current = best;
                    last = best;
                    record = Double.POSITIVE_INFINITY;
                    streak = -1;
                    caution *= 2;
                    idle = caution > 1 << PATIENCE ? PATIENCE : 0;
                }
            }
        } catch (Stopped e) {
            // The best so far stands.
        }
        return best;
    }

    /** Overwrites the gradient with the next factor. */
    private static void step(
            DenseMatrix from, DenseMatrix gradient, DenseMatrix gram, double caution, LinearAlgebra algebra) {
        Kernels kernels = algebra.kernels();
        int width = from.columns();
        double[] v = new double[width];
        Arrays.fill(v, 1);
        double largest = iteratePower(gram, v, new double[width], kernels);
        Arrays.setAll(v, j -> Math.abs(v[j]));
        double[] other = new double[width];
        Arrays.setAll(other, j -> Math.cos((double) j * j));
        // The floor is for a factor of rank one, and also bounds the damage where the power method is off.
        double soft = caution * Math.max(iteratePower(gram, other, v, kernels), 1e-4 * largest);
        double stiffness = 2 * caution * largest / soft;
        kernels.combine(1, from.data(), -1 / soft, gradient.data(), gradient.data());
        algebra.team().run((from.rows() + BAND - 1) / BAND, band -> {
            for (int i = band * BAND; i < Math.min(from.rows(), (band + 1) * BAND); i++) {
                project(gradient.data(), i * width, v, kernels.dot(from.data(), i * width, v, 0, width), stiffness);
            }
        });
    }

    /** The largest eigenvalue across {@code apart}, whose unit vector is left in {@code vector}. */
    private static double iteratePower(DenseMatrix gram, double[] vector, double[] apart, Kernels kernels) {
        double[] image = new double[vector.length];
        double length = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            Arrays.setAll(image, j -> kernels.dot(gram.data(), j * vector.length, vector, 0, vector.length));
            kernels.addScaled(-kernels.dot(image, apart), apart, image);
            length = Vectors.norm(image) + Double.MIN_NORMAL;
            kernels.combine(1 / length, image, 0, image, vector);
        }
        return length;
    }

    /** Makes the row max(0, z - t v), for the t that is the stiffness times what the row gains along v. */
    private static void project(double[] z, int at, double[] v, double before, double stiffness) {
        double t = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double along = 0;
            double slope = 0;
            for (int j = 0; j < v.length; j++) {
                double entry = z[at + j] - t * v[j];
                // The sign bit, since a branch here could not be predicted.
                double weight = v[j] * (int) (~Double.doubleToRawLongBits(entry) >>> 63);
                along += weight * entry;
                slope += weight * v[j];
            }
            t -= (t - stiffness * (along - before)) / (1 + stiffness * slope);
        }
        for (int j = 0; j < v.length; j++) {
            z[at + j] = Math.max(0, z[at + j] - t * v[j]);
        }
    }
}
