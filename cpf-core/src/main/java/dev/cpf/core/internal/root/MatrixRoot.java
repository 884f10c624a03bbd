package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.measure.EntryScan;
import dev.cpf.core.internal.measure.Errors;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the rank and a root of a matrix given by its entries, or a negative entry or eigenvalue. */
public final class MatrixRoot {
    private static final double LOOSEST_TOLERANCE = 1e-3;
    /** A root this accurate is not worth refining. */
    private static final double CLEAN_ERROR = 2e-14;
    /** A pivot this small may be noise that earlier pivots amplified. */
    private static final double DOUBTFUL_PIVOT = 1e-11;

    /** How far a pivot may overstate the eigenvalue that it stands for. */
    private static final double PIVOT_SLACK = 10;

    /** The share of the tolerance that a root may use up for the sake of a lower rank. Rounding typically takes 0.6. */
    private static final double LOW_RANK_SHARE = 0.9;

    private static final int MAX_DOUBTED_RANK = 500;
    private static final int LARGE_ORDER = 1500;
    private static final int SMALL_ORDER = 20;
    private static final int LOW_RANK = 100;

    private final FactorProblem problem;
    private final LinearAlgebra algebra;
    private final BooleanSupplier stopped;
    private final double tolerance;
    private final boolean isKnownRounded;

    private MatrixRoot(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped, boolean isKnownRounded) {
        this.problem = problem;
        this.isKnownRounded = isKnownRounded;
        this.algebra = algebra;
        this.stopped = stopped;
        tolerance = problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
    }

    public static Preparation of(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped) {
        EntryScan.requireSquare(problem.input());
        MatrixRoot finder = new MatrixRoot(problem, algebra, stopped, false);
        Preparation quick = problem.input().rows() >= LARGE_ORDER ? finder.inOnePass() : null;
        return quick != null ? quick : finder.withEveryCheck();
    }

    /** For a block of a matrix whose rounding has shown. Its rank is that of its precision, even if it is semidefinite. */
    public static Preparation ofRounded(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped) {
        return new MatrixRoot(problem, algebra, stopped, true).withEveryCheck();
    }

    /** The largest error, relative or scaled, that the rounding of A's entries can account for. */
    public static double roundingError(Matrix a, Rounding rounding) {
        return RoundingNoise.of(new MatrixTarget(a), rounding).error();
    }

    /** A matrix that equals W W' is finite and symmetric, so one pass in row order settles a large one of low rank. */
    private @Nullable Preparation inOnePass() {
        // The passes over A sum as much as they multiply.
        algebra.kernels().expect(8.0 * problem.input().rows() * problem.input().rows());
        MatrixTarget target = new MatrixTarget(problem.input());
        PivotedCholesky cholesky = new PivotedCholesky(target);
        if (!cholesky.extend(LOW_RANK, algebra.kernels(), stopped) || isDoubtful(cholesky)) {
            return null;
        }
        DenseMatrix root = cholesky.root();
        MatrixTarget.Survey survey = target.survey(root, algebra);
        if (survey.hasNegatives() || !isClean(survey.errors())) {
            return null;
        }
        return new Preparation.Rooted(
                target, root, survey.errors().scaled(), survey.hasZeros(), true, tolerance, List.of());
    }

    private Preparation withEveryCheck() {
        EntryScan scan = EntryScan.of(problem.input(), problem.rounding());
        Optional<String> negative = scan.negativeBeyond(tolerance);
        if (negative.isPresent()) {
            return new Preparation.Refuted(negative.get(), tolerance, scan.warnings());
        }
        MatrixTarget target = new MatrixTarget(scan.symmetric());
        PivotedCholesky cholesky = new PivotedCholesky(target);
        boolean isComplete = cholesky.extend(target.order(), algebra.kernels(), stopped);
        DenseMatrix root = cholesky.root();
        // At full rank nothing is left over to check, and the method is backward stable.
        boolean isWhole = cholesky.rank() == target.order() && target.order() > SMALL_ORDER;
        Errors errors = isWhole ? new Errors(Math.ulp(1.0), Math.ulp(1.0)) : target.measure(root, algebra);
        if (!isComplete || (isClean(errors) && !isDoubtful(cholesky))) {
            return new Preparation.Rooted(
                    target, root, errors.scaled(), scan.hasZeros(), isComplete, tolerance, scan.warnings());
        }
        return fromSpectrum(scan, target, cholesky, errors);
    }

    private boolean isClean(Errors errors) {
        return errors.worst() <= Math.min(CLEAN_ERROR, Math.max(1e-15, tolerance / 4));
    }

    private boolean isDoubtful(PivotedCholesky cholesky) {
        return (cholesky.lastPivot() < DOUBTFUL_PIVOT && cholesky.rank() <= MAX_DOUBTED_RANK)
                || (wantsLowerRank(cholesky) && !problem.rounding().isNone())
                || mayFitColumns(cholesky);
    }

    /** Whether what lies beyond the columns asked for could be within the tolerance. */
    private boolean mayFitColumns(PivotedCholesky cholesky) {
        return asksForFewerColumns(cholesky)
                && tolerance <= LOOSEST_TOLERANCE
                && cholesky.pivot(problem.columns().count().orElseThrow())
                        <= PIVOT_SLACK * tolerance * problem.input().rows();
    }

    private boolean wantsLowerRank(PivotedCholesky cholesky) {
        return isKnownRounded || asksForFewerColumns(cholesky);
    }

    private boolean asksForFewerColumns(PivotedCholesky cholesky) {
        return problem.columns().count().orElse(Integer.MAX_VALUE) < cholesky.rank();
    }

    private Preparation fromSpectrum(
            EntryScan scan, MatrixTarget target, PivotedCholesky cholesky, Errors choleskyErrors) {
        ScaledSpectrum spectrum = new ScaledSpectrum(target, cholesky, algebra);
        RoundingNoise noise = RoundingNoise.of(target, problem.rounding());
        boolean misfits = choleskyErrors.worst() > tolerance / 2;
        double defect = misfits ? spectrum.negativePart() / scan.scaledNorm() : 0;
        boolean roundingExplains =
                (misfits || wantsLowerRank(cholesky)) && noise.error() > 0 && defect <= noise.error();
        double allowed = roundingExplains && problem.tolerance().isEmpty()
                ? Math.max(tolerance, Math.min(LOOSEST_TOLERANCE, noise.error()))
                : tolerance;
        List<String> warnings = new ArrayList<>(scan.warnings());
        if (defect > allowed) {
            if (roundingExplains) {
                warnings.add("the negative eigenvalue is within the rounding of the input, which allows an error of "
                        + Figures.brief(noise.error()) + "; save more digits, or set a looser tolerance");
            }
            return new Preparation.Refuted(
                    "it has a negative eigenvalue, which leaves every factor a scaled error of at least "
                            + Figures.brief(defect),
                    allowed,
                    warnings);
        }
        DenseMatrix root = spectrum.root(
                roundingExplains ? noise.eigenvalue() : 0, Math.max(1e-15, Math.min(1e-14, tolerance / 20)));
        Errors errors = target.measure(root, algebra);
        double share = allowed > tolerance || wantsLowerRank(cholesky) ? LOW_RANK_SHARE : 0.5;
        DenseMatrix narrow = Rows.resized(
                root, Math.min(root.columns(), problem.columns().count().orElse(Integer.MAX_VALUE)));
        if (narrow.columns() < root.columns() && allowed <= LOOSEST_TOLERANCE) {
            Errors narrowErrors = target.measure(narrow, algebra);
            if (narrowErrors.worst() <= share * allowed) {
                root = narrow;
                errors = narrowErrors;
            }
        }
        if (errors.worst() > share * allowed && choleskyErrors.worst() < errors.worst()) {
            root = cholesky.root();
            errors = choleskyErrors;
        }
        if (!misfits && errors.worst() <= tolerance / 2) {
            allowed = tolerance;
        }
        if (allowed > tolerance) {
            warnings.add("the entries are rounded: to their precision A has rank " + root.columns()
                    + ", so the tolerance is " + Figures.brief(allowed) + " in place of " + Figures.brief(tolerance));
        }
        return new Preparation.Rooted(target, root, errors.scaled(), scan.hasZeros(), true, allowed, warnings);
    }
}
