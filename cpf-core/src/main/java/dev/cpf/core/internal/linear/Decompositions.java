package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Whole spectra: eigenvalues and singular values. Neither can fail to converge. */
public final class Decompositions {
    /** From a start by eigenvectors two or three sweeps are needed, and from none about ten. */
    private static final int MAX_SWEEPS = 40;

    /** A singular value below this share of the largest is rounding, and has no direction of its own. */
    private static final double NEGLIGIBLE = 1e-17;

    private Decompositions() {}

    /** Values in falling order, and a matching unit vector in each row of a matrix. */
    public static final class Spectrum {
        private final double[] values;
        private final DenseMatrix vectors;

        private Spectrum(double[] values, DenseMatrix vectors) {
            this.values = values;
            this.vectors = vectors;
        }

        public double[] values() {
            return values;
        }

        public DenseMatrix vectors() {
            return vectors;
        }
    }

    /** The eigenvalues and eigenvectors of a small symmetric matrix, in plain loops. */
    public static Spectrum eigen(DenseMatrix a) {
        return eigen(a, LinearAlgebra.serial(Kernel.SCALAR));
    }

    /** The same for any order. {@link Eigensystem} is cheaper where not all vectors are needed. */
    public static Spectrum eigen(DenseMatrix a, LinearAlgebra algebra) {
        Eigensystem system = new Eigensystem(a, algebra);
        return new Spectrum(system.values(), system.vectors(0, a.rows(), algebra));
    }

    /** The min(rows, columns) singular values, and the right singular vectors. */
    public static Spectrum singular(DenseMatrix a, LinearAlgebra algebra) {
        double unit = Vectors.unit(a.data());
        DenseMatrix wide = a.rows() > a.columns()
                ? TallQr.triangle(List.of(a), row -> unit, algebra).transpose()
                : times(a, unit);
        Spectrum right = new OrthogonalRows(wide, algebra).right;
        return new Spectrum(Vectors.times(right.values, 1 / unit), right.vectors);
    }

    /** U V', for a matrix with no more rows than columns. */
    static DenseMatrix polarFactor(DenseMatrix x, LinearAlgebra algebra) {
        OrthogonalRows svd = new OrthogonalRows(times(x, Vectors.unit(x.data())), algebra);
        return algebra.multiplyTransposed(svd.left, svd.right.vectors);
    }

    private static DenseMatrix times(DenseMatrix a, double factor) {
        return DenseMatrix.wrap(a.rows(), a.columns(), Vectors.times(a.data(), factor));
    }

    /**
     * U' X = S V' by Hestenes's rotations of pairs of rows. The eigenvectors of X X' are nearly U, but have lost the
     * singular values below 1e-8 of the largest, which the rotations recover.
     */
    private static final class OrthogonalRows {
        final DenseMatrix left;
        final Spectrum right;

        OrthogonalRows(DenseMatrix x, LinearAlgebra algebra) {
            DenseMatrix start = eigen(algebra.gram(x), algebra).vectors;
            double[][] u = start.toArray();
            double[][] rows = algebra.multiply(start, x).toArray();
            double floor = NEGLIGIBLE * Vectors.norm(rows[0]);
            boolean isTurning = true;
            for (int sweep = 0; sweep < MAX_SWEEPS && isTurning; sweep++) {
                isTurning = sweep(rows, u, floor * floor, algebra);
            }
            double[] lengths = Arrays.stream(rows).mapToDouble(Vectors::norm).toArray();
            int[] order = Vectors.falling(lengths);
            RandomGenerator random = new SplittableRandom(0);
            for (int i = 0; i < rows.length; i++) {
                if (!(lengths[i] > floor)) {
                    Arrays.setAll(rows[i], j -> random.nextDouble() - 0.5);
                }
            }
            DenseMatrix vectors = Rows.select(DenseMatrix.of(rows), order);
            Orthonormal.orthonormalizeRows(vectors, algebra);
            left = Rows.select(DenseMatrix.of(u), order);
            right = new Spectrum(
                    Arrays.stream(order).mapToDouble(i -> lengths[i]).toArray(), vectors);
        }

        private static boolean sweep(double[][] rows, double[][] u, double floor, LinearAlgebra algebra) {
            Kernels kernels = algebra.kernels();
            double[] squares = Arrays.stream(rows)
                    .mapToDouble(row -> kernels.dot(row, row))
                    .toArray();
            // What rounding leaves in the inner product of two orthogonal rows.
            double cosineLimit = 0x1p-52 * Math.sqrt(rows[0].length);
            boolean turned = false;
            for (int i = 0; i < rows.length; i++) {
                algebra.checkStop();
                for (int j = i + 1; j < rows.length && squares[i] > floor; j++) {
                    double inner = squares[j] > floor ? kernels.dot(rows[i], rows[j]) : 0;
                    if (Math.abs(inner) > cosineLimit * Math.sqrt(squares[i] * squares[j])) {
                        double gap = (squares[i] - squares[j]) / (2 * inner);
                        double tangent = 1 / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
                        double cosine = 1 / Math.sqrt(tangent * tangent + 1);
                        Vectors.rotate(rows[i], rows[j], cosine, tangent * cosine);
                        Vectors.rotate(u[i], u[j], cosine, tangent * cosine);
                        squares[i] = kernels.dot(rows[i], rows[i]);
                        squares[j] = kernels.dot(rows[j], rows[j]);
                        turned = true;
                    }
                }
            }
            return turned;
        }
    }
}
