package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Removes the last negative entries of Y = W Q by turns in one plane each, which cost no product. Every row has a share of
 * the mean row, so turning the mean toward a column lifts that whole column, at a small cost to those with room to spare.
 */
final class Levelling {
    /** Each turn is a pass over B. What a few do not lift, a descent does sooner. */
    private static final int MAX_TURNS = 8;

    private Levelling() {}

    /** Turns Y and Q together, in place. Returns whether Y is then nonnegative. */
    static boolean level(DenseMatrix image, DenseMatrix rotation, Kernels kernels) {
        int columns = image.columns();
        for (int turn = 0; ; turn++) {
            double[] mean = new double[columns];
            for (int at = 0; at < image.data().length; at += columns) {
                kernels.addScaled(1, image.data(), at, mean, 0, columns);
            }
            kernels.combine(1 / Math.sqrt(kernels.dot(mean, mean)), mean, 0, mean, mean);
            double[] lifts = lifts(image, mean, kernels);
            boolean isNonnegative = true;
            for (double lift : lifts) {
                isNonnegative &= lift <= 0;
            }
            double[] goal = isNonnegative || turn == MAX_TURNS ? null : goal(mean, lifts, kernels);
            if (goal == null) {
                return isNonnegative;
            }
            turn(image, mean, goal, kernels);
            turn(rotation, mean, goal, kernels);
        }
    }

    /** For each column, the rise in its entry of the mean that would bring its lowest entry to zero. */
    private static double[] lifts(DenseMatrix image, double[] mean, Kernels kernels) {
        double[] lifts = new double[mean.length];
        Arrays.fill(lifts, Double.NEGATIVE_INFINITY);
        for (int at = 0; at < image.data().length; at += mean.length) {
            raise(lifts, image.data(), at, -1 / Math.max(1e-100, kernels.dot(image.data(), at, mean, 0, mean.length)));
        }
        return lifts;
    }

    private static void raise(double[] lifts, double[] data, int at, double scale) {
        for (int j = 0; j < lifts.length; j++) {
            if (scale * data[at + j] > lifts[j]) {
                lifts[j] = scale * data[at + j];
            }
        }
    }

    /** The unit vector that leaves every column the same room. Null if there is none to leave. */
    private static double @Nullable [] goal(double[] mean, double[] lifts, Kernels kernels) {
        double[] goal = new double[mean.length];
        double sum = 0;
        for (int j = 0; j < goal.length; j++) {
            goal[j] = mean[j] + lifts[j];
            sum += goal[j];
        }
        double spare = 1 - kernels.dot(goal, goal);
        if (!(spare > 0)) {
            return null;
        }
        double room = (Math.sqrt(sum * sum + goal.length * spare) - sum) / goal.length;
        for (int j = 0; j < goal.length; j++) {
            goal[j] += room;
        }
        return goal;
    }

    /** Takes each row by the rotation that carries one unit vector to another, as two reflections. */
    private static void turn(DenseMatrix rows, double[] from, double[] to, Kernels kernels) {
        double[] between = from.clone();
        kernels.addScaled(1, to, between);
        reflect(rows, between, kernels);
        reflect(rows, to, kernels);
    }

    /** Reflects each row in the plane with this normal. */
    static void reflect(DenseMatrix rows, double[] normal, Kernels kernels) {
        double squares = kernels.dot(normal, normal);
        for (int at = 0; squares > 1e-12 && at < rows.data().length; at += normal.length) {
            double along = kernels.dot(normal, 0, rows.data(), at, normal.length);
            kernels.addScaled(-2 * along / squares, normal, 0, rows.data(), at, normal.length);
        }
    }
}
