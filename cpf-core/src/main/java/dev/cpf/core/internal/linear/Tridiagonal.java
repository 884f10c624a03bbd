package dev.cpf.core.internal.linear;

import dev.cpf.core.internal.kernel.Kernels;
import java.util.Arrays;

/** Householder's reduction of a symmetric matrix: A = Q T Q' (Golub and Van Loan, Matrix Computations, section 8.3.1). */
final class Tridiagonal {
    /**
     * A row this short, with the largest entry near 1, is rounding. Reflecting it would square it at every step, and with
     * equal rows or constant blocks the rest of the matrix would sink into underflow.
     */
    private static final double NEGLIGIBLE = 1e-18;

    /** Rows for each part of a step. The parts, and so the order of the sums, depend on the size alone. */
    private static final int PART_ROWS = 200;

    private static final int MAX_PARTS = 8;

    final double[] diagonal;

    /** Entry i joins rows i and i + 1. */
    final double[] offDiagonal;

    /** Row i holds, before its diagonal, the u of the reflection I - u u' that cleared it. */
    private final double[] a;

    private final int order;
    private final Kernels kernels;

    /** The update A - u w' - w u' that the last step left for the next one's pass over the matrix. */
    private final double[] pendingU;

    private final double[] pendingW;

    /** Reads the lower triangle, whose entries must be at most about 1, and overwrites it. */
    Tridiagonal(double[] a, int order, LinearAlgebra algebra) {
        this.a = a;
        this.order = order;
        kernels = algebra.kernels();
        diagonal = new double[order];
        offDiagonal = new double[order];
        pendingU = new double[order];
        pendingW = new double[order];
        double[][] images = new double[Math.min(MAX_PARTS, order / PART_ROWS + 1)][order];
        for (int last = order - 1; last >= 0; last--) {
            update(last);
            diagonal[last] = a[last * order + last];
            if (last > 0) {
                offDiagonal[last - 1] = toReflection(last);
                step(last, images, algebra);
            }
        }
    }

    private void update(int row) {
        kernels.addScaled(-pendingU[row], pendingW, 0, a, row * order, row + 1);
        kernels.addScaled(-pendingW[row], pendingU, 0, a, row * order, row + 1);
    }

    /** Replaces the row by its u, and returns the entry that is left of it. */
    private double toReflection(int row) {
        int at = row * order;
        double nearest = a[at + row - 1];
        double others = kernels.dot(a, at, a, at, row - 1);
        if (others <= NEGLIGIBLE * NEGLIGIBLE) {
            Arrays.fill(a, at, at + row, 0);
            return nearest;
        }
        double length = Math.copySign(Math.sqrt(others + nearest * nearest), nearest);
        a[at + row - 1] += length;
        double scale = 1 / Math.sqrt(length * (length + nearest));
        for (int j = at; j < at + row; j++) {
            a[j] *= scale;
        }
        return -length;
    }

    private void step(int size, double[][] images, LinearAlgebra algebra) {
        int parts = Math.min(MAX_PARTS, size / PART_ROWS + 1);
        if (parts == 1) {
            pass(0, size, size, images[0]);
        } else {
            algebra.run(
                    parts,
                    part -> pass(
                            (int) (size * Math.sqrt((double) part / parts)),
                            (int) (size * Math.sqrt((part + 1.0) / parts)),
                            size,
                            images[part]));
        }
        System.arraycopy(a, size * order, pendingU, 0, size);
        System.arraycopy(images[0], 0, pendingW, 0, size);
        for (int part = 1; part < parts; part++) {
            kernels.addScaled(1, images[part], 0, pendingW, 0, size);
        }
        kernels.addScaled(-kernels.dot(pendingU, 0, pendingW, 0, size) / 2, pendingU, 0, pendingW, 0, size);
    }

    /** Brings the rows up to date and sums their share of A u, while each is in the cache. */
    private void pass(int from, int to, int size, double[] image) {
        int u = size * order;
        Arrays.fill(image, 0);
        for (int i = from; i < to; i++) {
            update(i);
            kernels.addScaled(a[u + i], a, i * order, image, 0, i);
            image[i] += kernels.dot(a, i * order, a, u, i + 1);
        }
    }

    /** Overwrites X, given by its rows, with Q X. */
    void transformBack(double[][] x, LinearAlgebra algebra) {
        double[] along = new double[x[0].length];
        for (int row = 2; row < order; row++) {
            int u = row * order;
            if (a[u + row - 1] != 0) {
                if (row % PART_ROWS == 0) {
                    algebra.checkStop();
                }
                Arrays.fill(along, 0);
                for (int i = 0; i < row; i++) {
                    Vectors.addTo(along, a[u + i], x[i]);
                }
                for (int i = 0; i < row; i++) {
                    Vectors.addTo(x[i], -a[u + i], along);
                }
            }
        }
    }
}
