package dev.cpf.core;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.core.internal.measure.EntryScan;
import dev.cpf.core.internal.measure.Errors;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.measure.RootTarget;
import dev.cpf.core.internal.measure.Target;
import dev.cpf.core.internal.root.LowerRank;
import dev.cpf.core.internal.root.MatrixRoot;
import dev.cpf.core.internal.root.Preparation;
import dev.cpf.core.internal.root.SparseChecks;

/** How well a factor B gives A = B B', measured from B itself. */
public final class FactorErrors {
    private final double relative;
    private final double scaled;

    private FactorErrors(double relative, double scaled) {
        this.relative = relative;
        this.scaled = scaled;
    }

    /**
     * Measures against the problem's matrix, or against W W' without forming it. A matrix that is asymmetric by rounding
     * counts as (A + A') / 2. The signs of the factor are not looked at.
     *
     * @throws InvalidInputException if the matrix is not square, finite and symmetric, or the factor has other rows
     */
    public static FactorErrors of(FactorProblem problem, DenseMatrix factor, RunOptions options) {
        return of(problem, (Matrix) factor, options);
    }

    /** The same for a factor in any form. For a sparse A and a {@link SparseMatrix} B, nothing dense is formed. */
    public static FactorErrors of(FactorProblem problem, Matrix factor, RunOptions options) {
        if (factor.rows() != problem.input().rows()) {
            throw new InvalidInputException("the factor has " + factor.rows() + " rows, but the matrix has "
                    + problem.input().rows());
        }
        try (Team team = new Team(options.threads())) {
            Target target = problem.isRoot()
                    ? new RootTarget(problem.input().toDense())
                    : MatrixTarget.ofSymmetric(
                            EntryScan.of(problem.input(), problem.rounding()).symmetric());
            LinearAlgebra algebra = new LinearAlgebra(Kernels.of(options.kernel()), team);
            Errors errors = factor instanceof SparseMatrix sparse && target instanceof MatrixTarget entries
                    ? entries.measure(sparse, algebra)
                    : target.measure(factor.toDense(), algebra);
            return new FactorErrors(errors.relative(), errors.scaled());
        }
    }

    /**
     * The loosest tolerance that a solver would hold a factor to: the problem's own, or the default, loosened where A is
     * singular to the precision of its rounded entries.
     */
    public static double toleranceInForce(FactorProblem problem, RunOptions options) {
        if (problem.isRoot()
                || problem.tolerance().isPresent()
                || problem.rounding().isNone()) {
            return problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
        }
        try (Team team = new Team(options.threads())) {
            LinearAlgebra algebra = new LinearAlgebra(Kernels.of(options.kernel()), team);
            if (SparseChecks.suit(problem)) {
                SparseMatrix a = SparseMatrix.of(
                        EntryScan.of(problem.input(), problem.rounding()).symmetric());
                return SparseChecks.tolerance(problem, a, algebra, options.cancellation());
            }
            Preparation prepared = MatrixRoot.of(problem, algebra, options.cancellation());
            boolean mayLoosen = prepared.tolerance() == FactorProblem.DEFAULT_TOLERANCE;
            LowerRank lower = mayLoosen && prepared instanceof Preparation.Rooted rooted
                    ? LowerRank.of(problem, rooted, algebra.until(options.cancellation()))
                    : null;
            return lower == null ? prepared.tolerance() : lower.tolerance();
        }
    }

    /** |A - B B'| / |A| in the Frobenius norm. For the zero matrix it is 0 or infinite. */
    public double relative() {
        return relative;
    }

    /** The same with A scaled to a unit diagonal. A row whose diagonal entry is zero takes the scale of the largest. */
    public double scaled() {
        return scaled;
    }

    public boolean isWithin(double tolerance) {
        return relative <= tolerance && scaled <= tolerance;
    }

    @Override
    public String toString() {
        return "relative error " + relative + ", scaled error " + scaled;
    }
}
