package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.TallQr;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.measure.RootTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reduces a given W to full column rank, without forming W W'. */
public final class GivenRoot {
    /** Directions whose share of A, once scaled to a unit diagonal, is below this are rounding. */
    private static final double NEGLIGIBLE_EIGENVALUE = 1e-16;

    private GivenRoot() {}

    public static Preparation of(FactorProblem problem, LinearAlgebra algebra) {
        if (problem.input().rows() == 0 || problem.input().columns() == 0) {
            throw new InvalidInputException("the matrix is empty");
        }
        RootTarget target = new RootTarget(problem.input().toDense());
        DenseMatrix root = target.root();
        double tolerance = problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
        Optional<String> negative = ObtuseRows.find(target, tolerance);
        if (negative.isPresent()) {
            return new Preparation.Refuted(negative.get(), tolerance, List.of());
        }
        DenseMatrix triangle = TallQr.triangle(List.of(root), target::scale, algebra);
        if (!isPlainlyIndependent(triangle, algebra)) {
            Decompositions.Spectrum spectrum = Decompositions.singular(triangle.transpose(), algebra);
            double floor = Math.sqrt(NEGLIGIBLE_EIGENVALUE) * spectrum.values()[0];
            int rank = (int) Arrays.stream(spectrum.values())
                    .filter(value -> value > floor)
                    .count();
            if (rank < root.columns()) {
                root = algebra.multiplyByTranspose(root, Rows.range(spectrum.vectors(), 0, rank));
            }
        }
        return new Preparation.Rooted(target, root, 0, false, true, tolerance, List.of());
    }

    /** Spares most roots the singular value decomposition. */
    private static boolean isPlainlyIndependent(DenseMatrix triangle, LinearAlgebra algebra) {
        if (triangle.columns() < triangle.rows()) {
            return false;
        }
        MatrixTarget gram = new MatrixTarget(algebra.multiplyByTranspose(triangle, triangle));
        PivotedCholesky cholesky = new PivotedCholesky(gram);
        cholesky.extend(gram.order(), algebra.kernels(), () -> false);
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int j = 0; j < gram.order(); j++) {
            shortest = Math.min(shortest, gram.length(j));
            longest = Math.max(longest, gram.length(j));
        }
        return cholesky.rank() == gram.order() && Math.sqrt(cholesky.lastPivot()) * shortest > 1e-5 * longest;
    }
}
