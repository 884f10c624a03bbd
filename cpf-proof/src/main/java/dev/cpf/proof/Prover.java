package dev.cpf.proof;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.measure.EntryScan;
import dev.cpf.core.internal.root.RoundingDoubt;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Rationals;
import java.util.List;

/**
 * Decides whether a matrix is completely positive. It claims a proof only after the checker has accepted it. Many
 * threads can share one prover.
 */
public final class Prover {
    private final Factorizer factorizer;

    /** The solver supplies numerical factors. A poor one can cost a proof, but cannot cause a wrong one. */
    public Prover(Factorizer factorizer) {
        this.factorizer = factorizer;
    }

    /** Takes the entries as exact, and uses the default run options. */
    public Answer prove(ExactMatrix a) {
        return prove(a, Rounding.NONE, RunOptions.defaults());
    }

    /**
     * Searches until there is a proof, nothing is left to try, or the time is up. Up to order 100 the final check is not cut short.
     *
     * @param rounding how far the entries may be from those that were meant; the proof is about {@code a} regardless
     * @throws InvalidInputException if the matrix is not exactly symmetric
     */
    public Answer prove(ExactMatrix a, Rounding rounding, RunOptions options) {
        if (!a.isSymmetric()) {
            throw new InvalidInputException(
                    "the matrix is not exactly symmetric; take symmetrized() to prove something about (A + A') / 2");
        }
        return new Inquiry(a, rounding, factorizer, options).answer();
    }

    /**
     * The exact (A + A') / 2, if the asymmetry is within the rounding or is what floating-point arithmetic leaves.
     *
     * @throws InvalidInputException if it is larger, by the rule that the solvers use
     */
    public static ExactMatrix symmetrize(ExactMatrix a, Rounding rounding) {
        return symmetrize(a, rounding, () -> {});
    }

    /** The same, calling {@code checkpoint} for every row. It may end the work by throwing. */
    public static ExactMatrix symmetrize(ExactMatrix a, Rounding rounding, Runnable checkpoint) {
        EntryScan.of(Rationals.asDoubles(a), rounding);
        return ExactMatrix.of(a.order(), (i, j) -> {
            if (j == 0) {
                checkpoint.run();
            }
            return a.get(i, j).equals(a.get(j, i))
                    ? a.get(i, j)
                    : a.get(i, j).add(a.get(j, i)).divide(2);
        });
    }

    /** The rounding that the entries' own digits suggest, however few they are. Integers and computed doubles suggest none. */
    public static Rounding roundingShown(ExactMatrix a) {
        return RoundingDoubt.orShown(Rounding.NONE, Rationals.asDoubles(a));
    }

    /** The warnings that go with a valid certificate against a matrix whose entries may have been rounded. */
    public static List<String> warnings(ExactMatrix a, Rounding rounding, Certificate certificate) {
        return new Uncertainty(a, rounding, Budget.UNLIMITED).warnings(certificate, List.of());
    }
}
