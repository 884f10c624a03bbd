package dev.cpf.proof;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.FactorErrors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.internal.against.NegativeVector;
import dev.cpf.proof.internal.against.WitnessSearch;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Elimination;
import dev.cpf.proof.internal.common.Range;
import dev.cpf.proof.internal.construct.Comparison;
import dev.cpf.proof.internal.construct.Decomposition;
import dev.cpf.proof.internal.construct.FactorRounding;
import dev.cpf.proof.internal.construct.IntegerAtoms;
import dev.cpf.proof.internal.construct.Interior;
import dev.cpf.proof.internal.construct.NonnegativeCholesky;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks for a proof about one connected, nonnegative block, in both directions and with rising effort. */
final class BlockSearch {
    private static final int CHOLESKY_ORDER = 12;
    private static final int FACTORS_TO_ROUND = 3;
    private static final double SMALLEST_MARGIN = 1e-12;
    private static final double MARGIN_RATIO = 64;

    private final Block block;
    private final Factorizer factorizer;
    private final RunOptions options;
    private final Deadline deadline;
    private @Nullable Range range;
    private @Nullable IntegerAtoms atoms;
    private @Nullable Decomposition decomposition;
    private @Nullable Certificate refutation;
    private double margin;
    private boolean numericallyCp;
    private boolean outOfReach;
    private int factorsRounded;
    private double secondsToFactor;

    BlockSearch(Block block, Factorizer factorizer, RunOptions options, Deadline deadline) {
        this.block = block;
        this.factorizer = factorizer;
        this.options = options;
        this.deadline = deadline;
    }

    Optional<Decomposition> decomposition() {
        return Optional.ofNullable(decomposition);
    }

    Optional<Certificate> refutation() {
        return Optional.ofNullable(refutation);
    }

    boolean isNumericallyCp() {
        return numericallyCp || decomposition != null;
    }

    /** Whether another round could still bring a proof. */
    boolean isOpen() {
        boolean exhausted = numericallyCp && factorsRounded >= FACTORS_TO_ROUND && margin < SMALLEST_MARGIN;
        return !isSettled() && !exhausted;
    }

    private boolean isSettled() {
        return decomposition != null || refutation != null;
    }

    /** What formulas and exact elimination can settle. */
    void start() {
        construct(deadline.secondsLeft() / 2, 0, budget -> new Comparison(block, budget).dominance());
        refute(deadline.secondsLeft(), 0, budget -> NegativeVector.find(block, budget));
        if (isSettled() || deadline.getAsBoolean()) {
            return;
        }
        if (block.numericalRank() == block.order()) {
            range = Range.full(block.order());
            margin = block.smallestEigenvalue() / 16;
        } else {
            refute(deadline.secondsLeft() / 3, 0, this::eliminate);
        }
        refute(deadline.secondsLeft() / 2, 0, budget -> new Comparison(block, budget).triangleFreeWitness());
        if (block.order() <= CHOLESKY_ORDER || margin < 1e-8) {
            construct(deadline.secondsLeft() / 8, 0, budget -> NonnegativeCholesky.of(block, budget));
        }
        Range known = range;
        if (known != null && !isSettled()) {
            atoms = deadline.attempt(deadline.secondsLeft() / 8, 0, budget -> IntegerAtoms.of(block, known, budget))
                    .orElse(null);
        }
    }

    private Optional<Certificate> eliminate(Budget budget) {
        Elimination elimination = new Elimination(block.order(), block::row, budget);
        Optional<Certificate> negative = elimination.negativeVector().map(block::vectorCertificate);
        range = negative.isEmpty() ? elimination.range() : null;
        return negative;
    }

    /** Each round gives its steps twice the time and four times the work of the one before. */
    void advance(int round) {
        double slice = slice(round);
        IntegerAtoms search = atoms;
        if (search != null) {
            construct(4 * slice, round + 2, search::advance);
            numericallyCp |= search.reachedBlock();
        }
        if (!numericallyCp || round <= 1) {
            refute(2 * slice, round + 1, budget -> WitnessSearch.refute(block, 0, options.seed() + round, budget));
        }
        // A small block gets a second round of the exact searches before a solver is worth starting.
        if (!isSettled() && !outOfReach && (round > 0 || search == null || numericallyCp)) {
            // Integer atoms reach what is well inside the cone, so a block that they missed is likely on its boundary.
            if (search == null) {
                factorWithMargin(round);
                factorAndRound(round);
            } else {
                factorAndRound(round);
                factorWithMargin(round);
            }
        }
    }

    private double slice(int round) {
        return Math.scalb(1 + Math.pow(block.order() / 250.0, 3), round);
    }

    private void factorWithMargin(int round) {
        if (isSettled() || outOfReach || margin < SMALLEST_MARGIN || deadline.getAsBoolean()) {
            return;
        }
        Interior interior = new Interior(block, margin);
        Factorization result = factor(interior.problem(), round);
        construct(deadline.secondsLeft(), 0, budget -> interior.round(result.factor(), budget));
        // Until the block itself is factored, a failure may be the solver's, so the margin must not dwindle away.
        if (numericallyCp || round < 2 || result.status() == FactorStatus.NOT_CP) {
            margin /= MARGIN_RATIO;
        }
    }

    private void factorAndRound(int round) {
        if (isSettled() || factorsRounded >= FACTORS_TO_ROUND || deadline.getAsBoolean()) {
            return;
        }
        FactorProblem problem = FactorProblem.of(DenseMatrix.of(block.unit()));
        Factorization result = factor(problem, round);
        // The verdict rests on this, so it is measured here and not taken from the solver.
        boolean factored = result.columns() > 0
                && FactorErrors.of(problem, result.factor(), options).isWithin(FactorProblem.DEFAULT_TOLERANCE)
                && Arrays.stream(result.factor().data()).allMatch(entry -> entry >= 0);
        outOfReach = result.status() == FactorStatus.NOT_CP && !numericallyCp;
        if (factored) {
            numericallyCp = true;
            secondsToFactor = Math.max(1e-9, result.elapsed().toNanos() / 1e9);
        }
        factorsRounded += numericallyCp ? 1 : 0;
        Range known = range;
        if (known != null && (factored || result.scaledError() < 1e-6)) {
            construct(
                    deadline.secondsLeft() / 3, 0, budget -> FactorRounding.of(block, known, result.factor(), budget));
        }
    }

    /** Once the solver has factored the block, that shows how long it needs. */
    private Factorization factor(FactorProblem problem, int round) {
        double seconds = secondsToFactor > 0 ? Math.max(slice(0), 3 * secondsToFactor) : slice(round);
        Duration limit = Duration.ofNanos((long) (1e9 * Math.max(1e-3, Math.min(seconds, deadline.secondsLeft()))));
        return factorizer.factor(problem, options.withTimeLimit(limit).withSeed(options.seed() + round));
    }

    private void construct(double seconds, int effort, Function<Budget, Optional<Decomposition>> step) {
        if (!isSettled()) {
            decomposition = deadline.attempt(seconds, effort, step).orElse(null);
        }
    }

    private void refute(double seconds, int effort, Function<Budget, Optional<Certificate>> step) {
        if (!isSettled()) {
            refutation = deadline.attempt(seconds, effort, step).orElse(null);
        }
    }
}
