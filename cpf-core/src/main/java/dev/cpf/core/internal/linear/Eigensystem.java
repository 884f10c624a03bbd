package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * The eigenvalues of a symmetric matrix, each to a few roundings of the largest, and whichever vectors are asked for, at
 * O(n^2) each. It is the implicit QL method with Wilkinson's shift (Golub and Van Loan, Matrix Computations, section 8.3),
 * which always converges. Its rotations are kept, and replayed backwards on the unit vectors that are wanted.
 */
public final class Eigensystem {
    /** Convergence is cubic and takes two or three sweeps. Only entries that are not finite can reach this many. */
    private static final int MAX_SWEEPS = 100;

    /** Vectors that are found together: enough for the JIT's own vector loops to pay. */
    private static final int STRIP = 192;

    private final int order;
    private final Tridiagonal reduced;
    private final List<Sweep> sweeps = new ArrayList<>();
    private final int[] places;
    private final double[] values;

    /** The rotations of rows i and i + 1, for i from {@code first} on: a cosine and a sine each. */
    private static final class Sweep {
        final int first;
        final double[] turns;

        Sweep(int first, int count) {
            this.first = first;
            turns = new double[2 * count];
        }
    }

    /** Reads the lower triangle. */
    public Eigensystem(DenseMatrix symmetric, LinearAlgebra algebra) {
        order = symmetric.rows();
        double unit = Vectors.unit(symmetric.data());
        algebra.kernels().expect(0.7 * order * order * order);
        reduced = new Tridiagonal(Vectors.times(symmetric.data(), unit), order, algebra);
        double[] d = reduced.diagonal;
        double[] e = reduced.offDiagonal;
        // Judged against the whole matrix: a test against its neighbours never passes inside a cluster of zeros.
        double negligible = 0x1p-54 * Math.max(Vectors.largest(d), Vectors.largest(e));
        for (int first = 0; first < order; first++) {
            if (first % STRIP == STRIP - 1) {
                algebra.checkStop();
            }
            for (int sweep = 0; sweep < MAX_SWEEPS && Math.abs(e[first]) > negligible; sweep++) {
                int last = first + 1;
                while (Math.abs(e[last]) > negligible) {
                    last++;
                }
                sweeps.add(sweep(d, e, first, last));
            }
        }
        places = Vectors.falling(d);
        values = new double[order];
        for (int k = 0; k < order; k++) {
            values[k] = d[places[k]] / unit;
        }
    }

    /** Chases the bulge of one shifted step from the last row up to the first. */
    private static Sweep sweep(double[] d, double[] e, int first, int last) {
        Sweep sweep = new Sweep(first, last - first);
        double gap = (d[first + 1] - d[first]) / (2 * e[first]);
        double shift = d[first] - e[first] / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
        double kept = d[last] - shift;
        double bulge = e[last - 1];
        for (int i = last - 1; i >= first; i--) {
            double squares = kept * kept + bulge * bulge;
            double length = squares > 1e-280 ? Math.sqrt(squares) : Math.hypot(kept, bulge);
            double cosine = length == 0 ? 1 : kept / length;
            double sine = length == 0 ? 0 : bulge / length;
            e[i + 1] = i + 1 < last ? length : 0;
            double mixed = (d[i] - d[i + 1]) * sine + 2 * cosine * e[i];
            d[i + 1] += sine * mixed;
            d[i] -= sine * mixed;
            e[i] = cosine * mixed - e[i];
            kept = e[i];
            if (i > first) {
                bulge = sine * e[i - 1];
                e[i - 1] *= cosine;
            }
            sweep.turns[2 * (i - first)] = cosine;
            sweep.turns[2 * (i - first) + 1] = sine;
        }
        return sweep;
    }

    /** In falling order. Not a copy. */
    public double[] values() {
        return values;
    }

    /** The unit vectors of the values {@code from} up to {@code to}, one in each row. */
    public DenseMatrix vectors(int from, int to, LinearAlgebra algebra) {
        DenseMatrix vectors = DenseMatrix.zeros(to - from, order);
        algebra.run((to - from + STRIP - 1) / STRIP, part -> {
            int first = part * STRIP;
            int width = Math.min(STRIP, to - from - first);
            double[][] x = new double[order][width];
            for (int k = 0; k < width; k++) {
                x[places[from + first + k]][k] = 1;
            }
            for (int s = sweeps.size() - 1; s >= 0; s--) {
                if (s % STRIP == STRIP - 1) {
                    algebra.checkStop();
                }
                Sweep sweep = sweeps.get(s);
                for (int k = 0; k < sweep.turns.length / 2; k++) {
                    Vectors.rotate(
                            x[sweep.first + k], x[sweep.first + k + 1], sweep.turns[2 * k], sweep.turns[2 * k + 1]);
                }
            }
            reduced.transformBack(x, algebra);
            for (int i = 0; i < order; i++) {
                for (int k = 0; k < width; k++) {
                    vectors.set(first + k, i, x[i][k]);
                }
            }
        });
        return vectors;
    }
}
