package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;

/** Tells a matrix of distances from one of similarities, on a sample of its rows. */
final class Distances {
    private static final int SAMPLE = 40;

    /** Random points in d dimensions have a skew near -1 / sqrt(d), and noise has one near 0. */
    private static final double SKEW = -0.03;

    /** The share of the pairs that may be zero, and of the triangles that may be impossible. */
    private static final double EXCEPTIONS = 0.05;

    private Distances() {}

    /**
     * True if the diagonal is zero, the roots of the other entries could be sides of triangles, and the main eigenvalues
     * of the centred matrix are negative. A graph's are positive: two neighbours of a node tend to be neighbours.
     */
    static boolean looksLike(Matrix matrix, Mask mask) {
        int n = Math.min(SAMPLE, matrix.rows());
        int[] rows = Rows.spaced(n, matrix.rows());
        for (int i : rows) {
            if (Math.abs(matrix.get(i, i)) > 0) {
                return false;
            }
        }
        DenseMatrix roots = Rows.principal(matrix, rows);
        double[] entries = roots.data();
        double largest = Arrays.stream(entries).filter(entry -> entry > 0).max().orElse(1);
        int known = 0;
        int zeros = 0;
        for (int at = 0; at < entries.length; at++) {
            if (entries[at] < 0) {
                return false;
            }
            boolean isLeftOut = at % (n + 1) == 0 || (mask.isAbsentUnknown() && entries[at] == 0);
            entries[at] = isLeftOut ? Double.NaN : Math.sqrt(entries[at] / largest);
            known += Double.isNaN(entries[at]) ? 0 : 1;
            zeros += entries[at] == 0 ? 1 : 0;
        }
        return n > 3 && zeros <= EXCEPTIONS * known && makesTriangles(roots) && skew(roots) < SKEW;
    }

    private static boolean makesTriangles(DenseMatrix sides) {
        int triangles = 0;
        int impossible = 0;
        for (int i = 0; i < sides.rows(); i++) {
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j; k++) {
                    double longest = Math.max(sides.get(i, j), Math.max(sides.get(i, k), sides.get(j, k)));
                    triangles += Double.isNaN(longest) ? 0 : 1;
                    impossible += 2 * longest > 1.001 * (sides.get(i, j) + sides.get(i, k) + sides.get(j, k)) ? 1 : 0;
                }
            }
        }
        return triangles > 0 && impossible <= EXCEPTIONS * triangles;
    }

    /** The sum of the cubes of the eigenvalues over the cube of the norm, once each node's own level is taken out. */
    private static double skew(DenseMatrix sides) {
        int n = sides.rows();
        DenseMatrix centred = sides.copy();
        for (int sweep = 0; sweep < 20; sweep++) {
            for (int i = 0; i < n; i++) {
                double mean = Arrays.stream(centred.data(), i * n, (i + 1) * n)
                        .filter(entry -> !Double.isNaN(entry))
                        .average()
                        .orElse(0);
                for (int j = 0; j < n; j++) {
                    centred.set(i, j, centred.get(i, j) - mean);
                    centred.set(j, i, centred.get(i, j));
                }
            }
        }
        double[] entries = centred.data();
        Arrays.setAll(entries, at -> Double.isNaN(entries[at]) ? 0 : entries[at]);
        LinearAlgebra algebra = LinearAlgebra.serial(Kernel.SCALAR);
        double norm = algebra.norm(centred);
        return norm < 1e-3 ? 0 : algebra.kernels().dot(algebra.gram(centred).data(), entries) / (norm * norm * norm);
    }
}
