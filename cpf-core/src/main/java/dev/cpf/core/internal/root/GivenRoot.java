package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.linear.TallQr;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.measure.RootTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Reduces a given W to full column rank, without forming W W'. */
public final class GivenRoot {
    /** Directions whose share of A, once scaled to a unit diagonal, is below this are rounding. */
    private static final double NEGLIGIBLE_EIGENVALUE = 1e-16;

    /** From this many columns the inner products of the columns are much cheaper than the QR decomposition. */
    private static final int WIDE = 100;

    private GivenRoot() {}

    public static Preparation of(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped) {
        if (problem.input().rows() == 0 || problem.input().columns() == 0) {
            throw new InvalidInputException("the matrix is empty");
        }
        RootTarget target = new RootTarget(problem.input().toDense());
        DenseMatrix root = target.root();
        double tolerance = problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
        Optional<ObtuseRows.Entry> negative = ObtuseRows.find(target, tolerance);
        if (negative.isPresent()) {
            return new Preparation.Refuted(
                    negative.get().toString(), tolerance, doubt(target, problem.rounding(), negative.get()));
        }
        try {
            return new Preparation.Rooted(
                    target, independent(target, algebra.until(stopped)), 0, 0, false, true, tolerance, List.of());
        } catch (Stopped e) {
            return new Preparation.Rooted(target, root, 0, 0, false, false, tolerance, List.of());
        }
    }

    /** Rows at a right angle, as for every zero of A, turn obtuse as often as not when they are rounded. */
    private static List<String> doubt(RootTarget target, Rounding known, ObtuseRows.Entry negative) {
        DenseMatrix root = target.root();
        Rounding rounding = RoundingDoubt.orShown(known, root);
        double[] moves = new double[target.order()];
        for (int at = 0; at < root.data().length; at++) {
            int row = at / root.columns();
            moves[row] += target.length(row) > 0 ? Math.pow(rounding.bound(root.data()[at]) * target.scale(row), 2) : 0;
        }
        Arrays.setAll(moves, row -> Math.sqrt(moves[row]));
        double first = moves[negative.row()];
        double second = moves[negative.column()];
        if (-negative.cosine() > first + second + first * second) {
            return List.of();
        }
        // No cosine moved by more than m (2 + m), and their root mean square is at least 1 / sqrt(rank).
        double largest = Vectors.largest(moves);
        return List.of(RoundingDoubt.warning(largest * (2 + largest) * Math.sqrt(root.columns())));
    }

    private static DenseMatrix independent(RootTarget target, LinearAlgebra algebra) {
        DenseMatrix root = target.root();
        if (root.columns() >= WIDE
                && root.columns() <= root.rows()
                && isPlainlyIndependent(Rows.normalized(root).transpose(), algebra)) {
            return root;
        }
        DenseMatrix triangle = TallQr.triangle(List.of(root), target::scale, algebra);
        if (isPlainlyIndependent(triangle, algebra)) {
            return root;
        }
        Decompositions.Spectrum spectrum = Decompositions.singular(triangle.transpose(), algebra);
        double floor = Math.sqrt(NEGLIGIBLE_EIGENVALUE) * spectrum.values()[0];
        int rank = (int)
                Arrays.stream(spectrum.values()).filter(value -> value > floor).count();
        return rank < root.columns()
                ? algebra.multiplyByTranspose(root, Rows.range(spectrum.vectors(), 0, rank))
                : root;
    }

    /** Whether these rows are. It spares most roots the singular value decomposition. */
    private static boolean isPlainlyIndependent(DenseMatrix rows, LinearAlgebra algebra) {
        if (rows.columns() < rows.rows()) {
            return false;
        }
        MatrixTarget gram = new MatrixTarget(algebra.gram(rows));
        PivotedCholesky cholesky = new PivotedCholesky(gram);
        cholesky.extend(gram.order(), algebra);
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int j = 0; j < gram.order(); j++) {
            shortest = Math.min(shortest, gram.length(j));
            longest = Math.max(longest, gram.length(j));
        }
        return cholesky.rank() == gram.order() && Math.sqrt(cholesky.lastPivot()) * shortest > 1e-5 * longest;
    }
}
