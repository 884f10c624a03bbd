package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.measure.EntryScan;
import dev.cpf.core.internal.measure.Errors;
import dev.cpf.core.internal.measure.Figures;
import dev.cpf.core.internal.measure.MatrixTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Finds the rank and a root of a matrix given by its entries, or a negative entry or eigenvalue. */
public final class MatrixRoot {

    /** A root this accurate is not worth refining. */
    private static final double CLEAN_ERROR = 2e-14;
    /** A pivot this small may be noise that earlier pivots amplified. */
    private static final double DOUBTFUL_PIVOT = 1e-11;

    /** How far a pivot may overstate the eigenvalue that it stands for. */
    static final double PIVOT_SLACK = 10;

    /** The share of the tolerance that a root may use up for the sake of a lower rank. Rounding typically takes 0.6. */
    static final double LOW_RANK_SHARE = 0.9;

    /** Above this rank a tiny last pivot is believed: one column more matters less than the time for a spectrum. */
    private static final int MAX_DOUBTED_RANK = 500;

    /** Up to this order even a root of full rank is measured, which costs nothing. */
    private static final int SMALL_ORDER = 20;

    private final FactorProblem problem;
    private final LinearAlgebra algebra;

    private final double tolerance;
    private final boolean isKnownRounded;

    private MatrixRoot(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped, boolean isKnownRounded) {
        this.problem = problem;
        this.isKnownRounded = isKnownRounded;
        this.algebra = algebra.until(stopped);
        tolerance = problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
    }

    public static Preparation of(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped) {
        return new MatrixRoot(problem, algebra, stopped, false).find();
    }

    /** For a block of a matrix whose rounding has shown. Its rank is that of its precision, even if it is semidefinite. */
    public static Preparation ofRounded(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped) {
        return new MatrixRoot(problem, algebra, stopped, true).find();
    }

    private Preparation find() {
        EntryScan scan;
        try {
            scan = EntryScan.of(problem.input(), problem.rounding(), algebra);
        } catch (Stopped e) {
            return unfinished(
                    new MatrixTarget(problem.input()),
                    DenseMatrix.zeros(problem.input().rows(), 0),
                    List.of());
        }
        Optional<String> negative = scan.negativeBeyond(tolerance);
        if (negative.isPresent()) {
            return new Preparation.Refuted(negative.get(), tolerance, scan.warnings());
        }
        MatrixTarget target = MatrixTarget.ofSymmetric(scan.symmetric());
        PivotedCholesky cholesky = new PivotedCholesky(target);
        try {
            cholesky.extend(target.order(), algebra);
            return fromCholesky(scan, target, cholesky);
        } catch (Stopped e) {
            return unfinished(target, cholesky.root(), scan.warnings());
        }
    }

    private Preparation unfinished(MatrixTarget target, DenseMatrix partialRoot, List<String> warnings) {
        return new Preparation.Rooted(target, partialRoot, 1, 0, false, false, tolerance, warnings);
    }

    private Preparation fromCholesky(EntryScan scan, MatrixTarget target, PivotedCholesky cholesky) {
        ScaledSpectrum spectrum = new ScaledSpectrum(target, cholesky, algebra);
        double defect = spectrum.negativePartAtBreakdown(tolerance * scan.scaledNorm()) / scan.scaledNorm();
        if (defect > tolerance && defect > RoundingDoubt.error(target.matrix(), problem.rounding(), algebra)) {
            return indefinite(defect, tolerance, scan.warnings());
        }
        // At full rank nothing is left over to check, and the method is backward stable.
        boolean isWhole = cholesky.rank() == target.order() && target.order() > SMALL_ORDER;
        DenseMatrix root = cholesky.root();
        Errors errors = isWhole ? new Errors(Math.ulp(1.0), Math.ulp(1.0)) : target.measure(root, algebra);
        if (isClean(errors, tolerance) && !isDoubtful(cholesky)) {
            return new Preparation.Rooted(
                    target,
                    root,
                    errors.scaled(),
                    cholesky.lastPivot(),
                    scan.hasZeros(),
                    true,
                    tolerance,
                    scan.warnings());
        }
        return fromSpectrum(scan, target, spectrum, cholesky, errors);
    }

    private static Preparation indefinite(double defect, double allowed, List<String> warnings) {
        return new Preparation.Refuted(
                "it has a negative eigenvalue, which leaves every factor a scaled error of at least "
                        + Figures.atMost(defect),
                allowed,
                warnings);
    }

    /** Whether the rank needs no second look, so that Cholesky's root will do if it gives A. */
    static boolean trusts(FactorProblem problem, PivotedCholesky cholesky, LinearAlgebra algebra) {
        return !new MatrixRoot(problem, algebra, () -> false, false).isDoubtful(cholesky);
    }

    static boolean isClean(Errors errors, double tolerance) {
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
                && tolerance <= RoundingNoise.LOOSEST_TOLERANCE
                && cholesky.pivot(problem.columns().count().orElseThrow())
                        <= PIVOT_SLACK * tolerance * problem.input().rows();
    }

    private boolean wantsLowerRank(PivotedCholesky cholesky) {
        return isKnownRounded || asksForFewerColumns(cholesky);
    }

    private boolean asksForFewerColumns(PivotedCholesky cholesky) {
        return problem.columns().count().orElse(Integer.MAX_VALUE) < cholesky.rank();
    }

    /**
     * Every B B' is semidefinite, so the negative eigenvalues of the scaled A, over its norm, bound every factor's scaled
     * error from below. A is refuted only if that is above the tolerance, as loosened by any rounding that explains it.
     * Otherwise the root comes from the eigenvalues that stand above the noise.
     */
    private Preparation fromSpectrum(
            EntryScan scan,
            MatrixTarget target,
            ScaledSpectrum spectrum,
            PivotedCholesky cholesky,
            Errors choleskyErrors) {
        RoundingNoise noise = RoundingNoise.of(target, problem.rounding(), algebra);
        boolean misfits = choleskyErrors.worst() > tolerance / 2;
        double defect = misfits ? spectrum.negativePart() / scan.scaledNorm() : 0;
        boolean roundingExplains =
                (misfits || wantsLowerRank(cholesky)) && noise.error() > 0 && defect <= noise.error();
        double allowed = roundingExplains ? noise.loosened(problem) : tolerance;
        List<String> warnings = new ArrayList<>(scan.warnings());
        if (defect > allowed) {
            double doubt = RoundingDoubt.error(target.matrix(), problem.rounding(), algebra);
            if (defect <= doubt) {
                warnings.add(RoundingDoubt.warning(doubt));
            }
            return indefinite(defect, allowed, warnings);
        }
        DenseMatrix root = spectrum.root(
                roundingExplains ? noise.eigenvalue() : 0, Math.max(1e-15, Math.min(1e-14, tolerance / 20)));
        Errors errors = target.measure(root, algebra);
        double share = allowed > tolerance || wantsLowerRank(cholesky) ? LOW_RANK_SHARE : 0.5;
        DenseMatrix narrow = Rows.resized(
                root, Math.min(root.columns(), problem.columns().count().orElse(Integer.MAX_VALUE)));
        if (narrow.columns() < root.columns() && allowed <= RoundingNoise.LOOSEST_TOLERANCE) {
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
            warnings.add(new LowerRank(root.columns(), allowed).loosening());
        }
        return new Preparation.Rooted(target, root, errors.scaled(), 0, scan.hasZeros(), true, allowed, warnings);
    }
}
