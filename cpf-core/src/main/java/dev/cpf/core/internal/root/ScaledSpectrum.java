package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The eigenvalues of A scaled to a unit diagonal, for matrices that Cholesky's method does not settle. */
final class ScaledSpectrum {
    private static final int WHOLE_ORDER = 300;
    private static final int SPARE_DIRECTIONS = 12;
    private static final int SUSPECT_PAIRS = 50;
    private static final int POWER_STEPS = 3;
    private static final int BAND = 64;

    private final MatrixTarget target;
    private final PivotedCholesky cholesky;
    private final LinearAlgebra algebra;
    private final boolean isWhole;
    private Decompositions.@Nullable Spectrum leading;

    ScaledSpectrum(MatrixTarget target, PivotedCholesky cholesky, LinearAlgebra algebra) {
        this.target = target;
        this.cholesky = cholesky;
        this.algebra = algebra;
        isWhole = target.order() <= Math.max(WHOLE_ORDER, 2 * cholesky.rank());
    }

    /**
     * A lower bound on the Frobenius distance to the semidefinite matrices. For a large matrix it comes from a
     * principal submatrix, whose negative eigenvalues those of A can only exceed.
     */
    double negativePart() {
        double[] values = isWhole
                ? leading().values()
                : Decompositions.eigen(principal(cholesky.suspects(SUSPECT_PAIRS, algebra)))
                        .values();
        double noise = 4 * Math.ulp(values[0]);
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
        DenseMatrix columns = Rows.range(leading().vectors(), 0, rank);
        for (int k = 0; k < rank; k++) {
            Rows.scale(columns, k, Math.sqrt(Math.max(0, values[k])));
        }
        DenseMatrix root = columns.transpose();
        for (int i = 0; i < root.rows(); i++) {
            Rows.scale(root, i, target.length(i));
        }
        return root;
    }

    private Decompositions.Spectrum leading() {
        if (leading == null) {
            leading = isWhole
                    ? Decompositions.eigen(
                            principal(IntStream.range(0, target.order()).toArray()))
                    : iterateSubspace();
        }
        return leading;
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

    private Decompositions.Spectrum iterateSubspace() {
        DenseMatrix basis = Orthonormal.random(
                cholesky.rank() + SPARE_DIRECTIONS, target.order(), new SplittableRandom(0), algebra.kernels());
        for (int step = 1; step < POWER_STEPS; step++) {
            DenseMatrix image = apply(basis);
            // A trace of the old basis keeps the rows independent where A has fewer directions.
            algebra.kernels().addScaled(1e-14, basis.data(), image.data());
            Orthonormal.orthonormalizeRows(image, algebra.kernels());
            basis = image;
        }
        return Decompositions.eigen(algebra.multiplyByTranspose(apply(basis), basis))
                .inBasis(basis, algebra);
    }

    /** The rows of the basis times the scaled matrix. */
    private DenseMatrix apply(DenseMatrix basis) {
        int n = target.order();
        int size = basis.rows();
        DenseMatrix scaled = basis.transpose();
        for (int i = 0; i < n; i++) {
            Rows.scale(scaled, i, target.scale(i));
        }
        DenseMatrix image = DenseMatrix.zeros(n, size);
        algebra.team().run((n + BAND - 1) / BAND, part -> {
            int top = part * BAND;
            int height = Math.min(BAND, n - top);
            double[] band = new double[height * n];
            for (int i = 0; i < height; i++) {
                target.matrix().copyRow(top + i, 0, n, band, i * n);
            }
            algebra.kernels()
                    .multiply(height, size, n, band, 0, n, 1, scaled.data(), 0, size, image.data(), top * size, size);
            for (int i = top; i < top + height; i++) {
                Rows.scale(image, i, target.scale(i));
            }
        });
        return image.transpose();
    }
}
