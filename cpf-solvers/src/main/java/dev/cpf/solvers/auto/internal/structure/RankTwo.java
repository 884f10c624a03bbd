package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.api.DenseMatrix;
import java.util.Optional;

/** The closed form for rank one or two: rows that meet at no obtuse angle can be turned into the first quadrant. */
public final class RankTwo {
    /** A row this close to an axis, in radians, lies on it. */
    private static final double ROUNDING = 2e-15;

    private RankTwo() {}

    /**
     * A nonnegative B of the shape of W with B B' = W W', in time linear in the rows.
     *
     * @param root any real W; zero rows are allowed
     * @param tolerance how far below zero the cosine between two rows may be
     * @return empty if W has more than two columns or W W' has a negative entry
     */
    public static Optional<DenseMatrix> factor(DenseMatrix root, double tolerance) {
        int width = root.columns();
        if (width > 2) {
            return Optional.empty();
        }
        double[] w = root.data();
        double[] axis = clockwiseEdge(w, width);
        DenseMatrix factor = DenseMatrix.zeros(root.rows(), width);
        double[] b = factor.data();
        for (int at = 0; at < w.length; at += width) {
            double second = width == 2 ? w[at + 1] : 0;
            double along = axis[0] * w[at] + axis[1] * second;
            double across = axis[0] * second - axis[1] * w[at];
            double size = Math.max(Math.abs(along), Math.abs(across));
            if (Math.min(along, across) < -Math.max(tolerance, ROUNDING) * size) {
                return Optional.empty();
            }
            b[at] = along > ROUNDING * size ? along : 0;
            if (width == 2) {
                b[at + 1] = across > ROUNDING * size ? across : 0;
            }
        }
        return Optional.of(factor);
    }

    /** The direction of the row from which all others lie anticlockwise, if they fit in a half plane. */
    private static double[] clockwiseEdge(double[] w, int width) {
        double x = 0;
        double y = 0;
        for (int at = 0; at < w.length; at += width) {
            double second = width == 2 ? w[at + 1] : 0;
            double size = Math.max(Math.abs(w[at]), Math.abs(second));
            if (size > 0 && ((x == 0 && y == 0) || x * second < y * w[at])) {
                x = w[at] / size;
                y = second / size;
            }
        }
        double length = Math.sqrt(x * x + y * y);
        return length > 0 ? new double[] {x / length, y / length} : new double[] {1, 0};
    }
}
