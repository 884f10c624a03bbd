package dev.cpf.core.internal.root;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.measure.Errors;
import dev.cpf.core.internal.measure.MatrixTarget;
import dev.cpf.core.internal.measure.RootTarget;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A root of a large matrix of low rank that has been checked on a few rows only. Measuring a factor reads all of A, and
 * one that meets the tolerance shows A to be finite, symmetric and completely positive to that tolerance. So the pass
 * that checks the root is made only once several factors have failed, and an easy matrix is read once.
 */
public final class PresumedRoot {
    /** Below this order the full checks take milliseconds. */
    private static final int LARGE_ORDER = 1500;

    /** Above this rank the passes over A are no longer what takes the time. */
    private static final int LOW_RANK = 100;

    private static final int SAMPLED_ROWS = 24;

    /** Each failure costs a descent, so by now the pass that may end a hopeless search adds little. */
    private static final int FAILURES_BEFORE_CHECK = 4;

    private final AtomicInteger failures = new AtomicInteger();
    private final RootTarget byRoot;
    private final MatrixTarget target;
    private final Preparation.Rooted rooted;
    private boolean isChecked;
    private volatile boolean isWrong;

    private PresumedRoot(MatrixTarget target, Preparation.Rooted rooted) {
        this.target = target;
        this.rooted = rooted;
        byRoot = new RootTarget(rooted.root());
    }

    /** Null unless the matrix is large, and what was seen of it has a low rank and no negative entry. */
    public static @Nullable PresumedRoot of(FactorProblem problem, LinearAlgebra algebra, BooleanSupplier stopped) {
        Matrix a = problem.input();
        if (problem.isRoot() || a.rows() < LARGE_ORDER || a.rows() != a.columns()) {
            return null;
        }
        // The passes over A sum as much as they multiply.
        algebra.kernels().expect(8.0 * a.rows() * a.rows());
        MatrixTarget target = new MatrixTarget(a);
        PivotedCholesky cholesky = new PivotedCholesky(target);
        double tolerance = problem.tolerance().orElse(FactorProblem.DEFAULT_TOLERANCE);
        try {
            if (!cholesky.extend(Math.min(LOW_RANK, a.rows() / 20), algebra.until(stopped))
                    || cholesky.rank() == 0
                    || !MatrixRoot.trusts(problem, cholesky, algebra)) {
                return null;
            }
            DenseMatrix root = cholesky.root();
            MatrixTarget.Survey survey = target.survey(root, Rows.spaced(SAMPLED_ROWS, a.rows()), algebra);
            // The stages rely on knowing all the zeros, if there are any to speak of.
            boolean needsAll = survey.hasZeros() && isSound(survey, tolerance);
            if (needsAll) {
                survey = target.survey(root, algebra.until(stopped));
            }
            PresumedRoot presumed = new PresumedRoot(
                    target,
                    new Preparation.Rooted(
                            target,
                            root,
                            survey.errors().scaled(),
                            cholesky.lastPivot(),
                            survey.hasZeros(),
                            true,
                            tolerance,
                            List.of()));
            presumed.isChecked = needsAll;
            return isSound(survey, tolerance) ? presumed : null;
        } catch (Stopped e) {
            return null;
        }
    }

    private static boolean isSound(MatrixTarget.Survey survey, double tolerance) {
        return !survey.hasNegatives() && MatrixRoot.isClean(survey.errors(), tolerance);
    }

    public Preparation.Rooted rooted() {
        return rooted;
    }

    /** The errors of a factor. One that plainly fails is measured against the root only, which reads nothing of A. */
    public Errors measure(DenseMatrix factor, LinearAlgebra algebra, BooleanSupplier stopped) {
        Errors rough = byRoot.measure(factor, algebra);
        boolean mayPass = rough.worst() <= 2 * (rooted.tolerance() + rooted.noise());
        Errors errors = mayPass ? target.measure(factor, algebra) : rough;
        if (errors.worst() > rooted.tolerance() && (mayPass || failures.incrementAndGet() >= FAILURES_BEFORE_CHECK)) {
            check(algebra, stopped);
        }
        return errors;
    }

    /** Compares the root with all of A, unless that is done or the run is over. */
    public synchronized void check(LinearAlgebra algebra, BooleanSupplier stopped) {
        if (!isChecked) {
            try {
                MatrixTarget.Survey survey = target.survey(rooted.root(), algebra.until(stopped));
                isWrong = !isSound(survey, rooted.tolerance()) || (survey.hasZeros() && !rooted.hasZeros());
                isChecked = true;
            } catch (Stopped e) {
                isChecked = false;
            }
        }
    }

    /** Whether the check has failed. The search then has to start over from the full checks. */
    public boolean isWrong() {
        return isWrong;
    }
}
