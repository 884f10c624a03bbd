package dev.cpf.solvers.diagnostics;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.descent.StoppingRule;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.descent.StoppingRules;
import dev.cpf.core.exterior.ExteriorPointObjective;
import dev.cpf.core.internal.linear.Decompositions;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.root.GivenRoot;
import dev.cpf.core.internal.root.MatrixRoot;
import dev.cpf.core.internal.root.Preparation;
import dev.cpf.solvers.searches.CubicWolfe;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Says what kind of stationary point of the exterior point objective an X is, by Zhang and Li's Theorem 1. It is a
 * diagnostic in floating point, not a proof, and it says nothing of whether the matrix is completely positive.
 */
public final class SecondOrderCheck {
    /** What kind of point it is. */
    public enum Verdict {
        /** The value is zero to rounding, so the point gives a factor. */
        GLOBAL_MINIMUM,
        /** The theorem's condition holds at a positive value: only a restart, or more columns, can help. */
        LOCAL_MINIMUM,
        /** Some move bends the value down. */
        SADDLE,
        /** Stationary, but neither is the theorem's condition met nor was a move that bends down found. */
        INCONCLUSIVE,
        /** The gradient is too large for the theorem to apply. */
        NOT_STATIONARY;

        /** The name used in results, such as {@code local-minimum}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The test takes the eigenvalues of a matrix whose order is the number of entries of X. */
    private static final int MOST_ENTRIES = 1200;

    private static final double ZERO_VALUE = 1e-24;
    private static final double ZERO_GRADIENT = 1e-8;
    private static final double ZERO_EIGENVALUE = 1e-7;

    private final Verdict verdict;
    private final double value;
    private final double gradientNorm;
    private final double smallestEigenvalue;
    private final int nullity;

    private SecondOrderCheck(DenseMatrix root, DenseMatrix x, double weight, Kernel kernel) {
        LinearAlgebra algebra = LinearAlgebra.serial(kernel);
        ExteriorPointObjective objective = new ExteriorPointObjective(root, x.columns(), weight, kernel);
        double[] point = objective.pack(x);
        double[] gradient = new double[point.length];
        value = objective.evaluate(point, gradient);
        gradientNorm = Math.sqrt(algebra.kernels().dot(gradient, gradient));
        if (!Double.isFinite(value + gradientNorm)) {
            throw new InvalidInputException("the second-order test needs a finite root and a finite X");
        }
        ExteriorHessian hessian = new ExteriorHessian(root, x, weight, algebra);
        Decompositions.Spectrum spectrum = Decompositions.eigen(hessian.matrix(), algebra);
        double[] eigenvalues = spectrum.values();
        smallestEigenvalue = eigenvalues[eigenvalues.length - 1];
        nullity = (int) Arrays.stream(eigenvalues)
                .filter(each -> Math.abs(each) <= ZERO_EIGENVALUE)
                .count();
        if (value <= ZERO_VALUE) {
            verdict = Verdict.GLOBAL_MINIMUM;
        } else if (gradientNorm > Math.min(ZERO_GRADIENT, 1e-3 * value)) {
            // On the way to a factor the gradient is small too, but never small beside the value.
            verdict = Verdict.NOT_STATIONARY;
        } else {
            verdict = classify(hessian, spectrum, x.rows(), x.columns());
        }
    }

    /**
     * Tests a given X.
     *
     * @param root W, order by rank; its rows are scaled to unit length here
     * @param x rank by columns, with at most 1200 entries
     * @param weight the weight of the negative entries in the objective
     */
    public static SecondOrderCheck at(DenseMatrix root, DenseMatrix x, double weight) {
        return at(root, x, weight, Kernel.VECTOR);
    }

    /** The same, with the given kernels. */
    public static SecondOrderCheck at(DenseMatrix root, DenseMatrix x, double weight, Kernel kernel) {
        requireSmall(x.rows(), x.columns());
        return new SecondOrderCheck(root, x, weight, kernel);
    }

    /**
     * Tests the stationary point that a descent reaches from a factor, exact or not, that any solver returned.
     *
     * @param weight the weight of the negative entries, if not twice the rank over the order
     */
    public static SecondOrderCheck near(
            FactorProblem problem, DenseMatrix factor, OptionalDouble weight, RunOptions options) {
        LinearAlgebra algebra = LinearAlgebra.serial(options.kernel());
        Preparation prepared = problem.isRoot()
                ? GivenRoot.of(problem, algebra, options.cancellation())
                : MatrixRoot.of(problem, algebra, options.cancellation());
        if (!(prepared instanceof Preparation.Rooted rooted)
                || !rooted.isComplete()
                || rooted.root().columns() == 0) {
            throw new InvalidInputException("the second-order test needs a nonzero, semidefinite, nonnegative matrix");
        }
        DenseMatrix root = rooted.root();
        if (factor.rows() != root.rows() || factor.columns() < root.columns()) {
            throw new InvalidInputException(
                    "the second-order test needs a factor with " + root.rows() + " rows and at least " + root.columns()
                            + " columns, not " + factor.rows() + " x " + factor.columns());
        }
        requireSmall(root.columns(), factor.columns());
        long nonzeroRows = IntStream.range(0, root.rows())
                .filter(row -> Rows.length(root, row) > 0)
                .count();
        double chosen = weight.orElse(2.0 * root.columns() / (double) nonzeroRows);
        // The rotation that takes W nearest to the factor, with every row counting alike.
        DenseMatrix overlap = algebra.multiplyTransposed(Rows.normalized(root), Rows.normalized(factor));
        ExteriorPointObjective objective = new ExteriorPointObjective(root, factor.columns(), chosen, options.kernel());
        Minimum end = Descent.lbfgs()
                .lineSearch(new CubicWolfe())
                .stopping(StoppingRule.any(StoppingRules.gradientNormAtMost(1e-15), StoppingRules.iterations(20_000)))
                .build()
                .minimize(objective, objective.pack(Orthonormal.nearest(overlap, algebra)), options);
        return new SecondOrderCheck(root, objective.unpack(end.point()), chosen, options.kernel());
    }

    private static void requireSmall(int rank, int columns) {
        if ((long) rank * columns > MOST_ENTRIES) {
            throw new InvalidInputException("the second-order test is for small problems: the rank times the columns"
                    + " may be at most " + MOST_ENTRIES + ", not " + rank + " x " + columns);
        }
    }

    private static Verdict classify(ExteriorHessian hessian, Decompositions.Spectrum spectrum, int rank, int columns) {
        double[] eigenvalues = spectrum.values();
        boolean holds = true;
        int k = eigenvalues.length - 1;
        for (; k >= 0 && eigenvalues[k] <= ZERO_EIGENVALUE; k--) {
            DenseMatrix move = DenseMatrix.wrap(
                            columns,
                            rank,
                            Rows.range(spectrum.vectors(), k, k + 1).data())
                    .transpose();
            if (eigenvalues[k] + hessian.hiddenCurvature(move) < -ZERO_EIGENVALUE) {
                return Verdict.SADDLE;
            }
            holds &= eigenvalues[k] >= -ZERO_EIGENVALUE && hessian.stretch(move) <= 1e-6;
        }
        // The paper asks for |X|^2 here. Its expansion drops the half on the quadratic term, so the proof needs twice
        // that.
        boolean isDefinite = k == eigenvalues.length - 1;
        holds &= isDefinite || k < 0 || eigenvalues[k] >= 2 * hessian.squaredSpectralNorm() - ZERO_EIGENVALUE;
        return holds ? Verdict.LOCAL_MINIMUM : Verdict.INCONCLUSIVE;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The objective's value at the point. */
    public double value() {
        return value;
    }

    public double gradientNorm() {
        return gradientNorm;
    }

    /** The smallest eigenvalue of the theorem's matrix S. */
    public double smallestEigenvalue() {
        return smallestEigenvalue;
    }

    /** How many eigenvalues of S lie within 1e-7 of zero. */
    public int nullity() {
        return nullity;
    }
}
