package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Eigensystem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The eigenvalues of A scaled to a unit diagonal, for matrices that Cholesky's method does not settle. */
final class ScaledSpectrum {
    private static final int WHOLE_ORDER = 300;
    private static final int SPARE_DIRECTIONS = 12;
    private static final int SUSPECT_PAIRS = 50;
    private static final int POWER_STEPS = 3;
    private static final int BAND = 64;

    /** Directions of Cholesky's breakdown to combine. More add little, since they soon repeat each other. */
    private static final int BREAKDOWNS = 8;

    private final MatrixTarget target;
    private final PivotedCholesky cholesky;
    private final LinearAlgebra algebra;
    private final boolean isWhole;
    private @Nullable Eigensystem leading;

    /** The orthonormal rows in which {@link #leading} is written, unless it is of the whole matrix. */
    private @Nullable DenseMatrix subspace;

    ScaledSpectrum(MatrixTarget target, PivotedCholesky cholesky, LinearAlgebra algebra) {
        this.target = target;
        this.cholesky = cholesky;
        this.algebra = algebra;
        isWhole = target.order() <= Math.max(WHOLE_ORDER, 2 * cholesky.rank());
    }

    /**
     * A weaker bound than {@link #negativePart}, in O(n^2): where Cholesky's method left a negative diagonal entry, it has
     * a direction in which A is negative. It is 0 for a small matrix, and where those entries are within {@code floor}.
     */
    double negativePartAtBreakdown(double floor) {
        if (target.order() <= WHOLE_ORDER) {
            return 0;
        }
        double[] depths = Vectors.times(cholesky.remaining(), -1);
        int[] rows = Arrays.stream(Vectors.falling(depths))
                .limit(BREAKDOWNS)
                .filter(row -> depths[row] > floor)
                .toArray();
        if (rows.length == 0) {
            return 0;
        }
        DenseMatrix basis = DenseMatrix.of(Arrays.stream(rows)
                .mapToObj(row -> cholesky.direction(row, algebra.kernels()))
                .toArray(double[][]::new));
        Orthonormal.orthonormalizeRows(basis, algebra);
        // No eigenvalue of a semidefinite matrix with a unit diagonal is above its order.
        return negativePart(compress(basis).values(), target.order());
    }

    /**
     * A lower bound on the Frobenius distance to the semidefinite matrices. For a large matrix it comes from a
     * principal submatrix, whose negative eigenvalues those of A can only exceed.
     */
    double negativePart() {
        double[] values = isWhole
                ? leading().values()
                : new Eigensystem(principal(cholesky.suspects(SUSPECT_PAIRS, algebra)), algebra).values();
        return negativePart(values, Vectors.largest(values));
    }

    /** Each value is first moved up by what rounding in a matrix of this spectral norm can have cost it. */
    private static double negativePart(double[] values, double norm) {
        double noise = (4 + Math.sqrt(values.length)) * Math.ulp(norm);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> Math.min(value + noise, 0))
                .map(value -> value * value)
                .sum());
    }

    /** The root from the eigenvalues above {@code floor}, {@code share} of the largest, and twice the most negative. */
    DenseMatrix root(double floor, double share) {
        double[] values = leading().values();
        double threshold = Math.max(Math.max(floor, share * values[0]), -2 * values[values.length - 1]);
        int rank = (int) Math.max(
                1, Arrays.stream(values).filter(value -> value > threshold).count());
        DenseMatrix vectors = leading().vectors(0, rank, algebra);
        DenseMatrix columns = subspace == null ? vectors : algebra.multiply(vectors, subspace);
        for (int k = 0; k < rank; k++) {
            Rows.scale(columns, k, Math.sqrt(Math.max(0, values[k])));
        }
        DenseMatrix root = columns.transpose();
        for (int i = 0; i < root.rows(); i++) {
            Rows.scale(root, i, target.length(i));
        }
        return root;
    }

    private Eigensystem leading() {
        if (leading == null && isWhole) {
            leading = new Eigensystem(principal(Rows.spaced(target.order(), target.order())), algebra);
        } else if (leading == null) {
            subspace = iterateSubspace();
            leading = compress(subspace);
        }
        return leading;
    }

    private Eigensystem compress(DenseMatrix basis) {
        return new Eigensystem(algebra.multiplyByTranspose(apply(basis), basis), algebra);
    }

    private DenseMatrix principal(int[] rows) {
        DenseMatrix part = Rows.principal(target.matrix(), rows);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                part.set(
                        i,
                        j,
                        Math.max(
                                -1e100,
                                Math.min(1e100, part.get(i, j) * target.scale(rows[i]) * target.scale(rows[j]))));
            }
        }
        return part;
    }

    private DenseMatrix iterateSubspace() {
        DenseMatrix basis = Orthonormal.random(
                cholesky.rank() + SPARE_DIRECTIONS, target.order(), new SplittableRandom(0), algebra);
        for (int step = 1; step < POWER_STEPS; step++) {
            DenseMatrix image = apply(basis);
            // A trace of the old basis keeps the rows independent where A has fewer directions.
            algebra.kernels().addScaled(1e-14, basis.data(), image.data());
            Orthonormal.orthonormalizeRows(image, algebra);
            basis = image;
        }
        return basis;
    }

    /** The rows of the basis times the scaled matrix. */
    private DenseMatrix apply(DenseMatrix basis) {
        int n = target.order();

        DenseMatrix scaled = basis.transpose();
        for (int i = 0; i < n; i++) {
            Rows.scale(scaled, i, target.scale(i));
        }
        DenseMatrix image = target.matrix() instanceof DenseMatrix dense
                ? algebra.multiply(dense, scaled)
                : multiplyInBands(scaled);
        for (int i = 0; i < n; i++) {
            Rows.scale(image, i, target.scale(i));
        }
        return image.transpose();
    }

    private DenseMatrix multiplyInBands(DenseMatrix scaled) {
        int n = target.order();
        int size = scaled.columns();
        DenseMatrix image = DenseMatrix.zeros(n, size);
        algebra.run((n + BAND - 1) / BAND, part -> {
            int top = part * BAND;
            int height = Math.min(BAND, n - top);
            double[] band = new double[height * n];
            for (int i = 0; i < height; i++) {
                target.matrix().copyRow(top + i, 0, n, band, i * n);
            }
            algebra.kernels()
                    .multiply(height, size, n, band, 0, n, 1, scaled.data(), 0, size, image.data(), top * size, size);
        });
        return image;
    }
}
