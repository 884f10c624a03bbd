package dev.cpf.proof;

import dev.cpf.api.Rounding;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.certificate.ExactMatrix;
import dev.cpf.proof.certificate.LimitExceededException;
import dev.cpf.proof.check.CertificateChecker;
import dev.cpf.proof.internal.against.NegativeVector;
import dev.cpf.proof.internal.against.PlainDefects;
import dev.cpf.proof.internal.against.WitnessSearch;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.construct.Decomposition;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** One run of the prover: from the matrix to its blocks, and from their proofs to one checked certificate. */
final class Inquiry {
    private static final int MAX_ROUNDS = 40;
    /** A little under the 4,000 digits that a stored certificate may use for a number. */
    private static final int MAX_BITS = 13_280;

    /** Up to this order a proof that was found is always checked, since that takes no time to speak of. */
    private static final int ALWAYS_CHECKED_ORDER = 100;

    private final Budget around;
    private final ExactMatrix a;
    private final Uncertainty uncertainty;
    private final Factorizer factorizer;
    private final RunOptions options;
    private final Deadline deadline;
    private List<Block> blocks = List.of();

    Inquiry(ExactMatrix a, Rounding rounding, Factorizer factorizer, RunOptions options) {
        this.a = a;
        this.factorizer = factorizer;
        this.options = options;
        Duration limit = options.timeLimit();
        this.deadline =
                new Deadline(limit.toSeconds() + limit.toNanosPart() / 1e9, options.cancellation(), options.kernel());
        this.around = a.order() <= ALWAYS_CHECKED_ORDER ? Budget.UNLIMITED : deadline.rest();
        this.uncertainty = new Uncertainty(a, rounding, around);
    }

    Answer answer() {
        try {
            return search();
        } catch (Stopped e) {
            return unproved(
                    Verdict.UNDECIDED, "The time ran out, or the run was cancelled, before a proof was checked.");
        }
    }

    private Answer search() {
        List<Certificate> plain = PlainDefects.find(a);
        if (!plain.isEmpty()) {
            return refuted(
                    plain.stream().filter(uncertainty::survives).findFirst().orElse(plain.get(0)));
        }
        blocks = Block.split(a, around);
        Certificate smallOrder = new Certificate.SmallOrder();
        if (blocks.stream().allMatch(Inquiry::looksSmall)
                && CertificateChecker.findFlaw(a, smallOrder, around::checkStop).isEmpty()) {
            return proved(smallOrder);
        }
        List<BlockSearch> searches = blocks.stream()
                .map(block -> new BlockSearch(block, factorizer, options, deadline))
                .toList();
        for (int round = -1; round < MAX_ROUNDS; round++) {
            for (BlockSearch search : searches) {
                if (round < 0) {
                    search.start();
                } else if (search.isOpen() && !deadline.getAsBoolean()) {
                    search.advance(round);
                }
                if (search.refutation().isPresent()) {
                    return refuted(search.refutation().get());
                }
            }
        }
        List<Decomposition> parts = searches.stream()
                .flatMap(search -> search.decomposition().stream())
                .toList();
        if (parts.size() == searches.size()) {
            return checked(Decomposition.join(a.order(), parts, around));
        }
        if (searches.stream().allMatch(BlockSearch::isNumericallyCp)) {
            return unproved(
                    Verdict.NUMERICALLY_CP,
                    "A nonnegative factor matches the matrix in floating point, but could not be made exact, as"
                            + " happens on or near the boundary of the cone. This is not a proof.");
        }
        return unproved(
                Verdict.UNDECIDED,
                "Neither a factor nor a witness was found. A longer time limit or another seed may help.");
    }

    /** A cheap hint: the rank is at most 2 only if every submatrix of order 3 is singular. */
    private static boolean looksSmall(Block block) {
        int last = block.order() - 1;
        return block.order() <= 4 || block.part(new int[] {0, last / 2, last}).numericalRank() <= 2;
    }

    /** A refutation that rounding could explain gives way to one that it could not, if that is quickly found. */
    private Answer refuted(Certificate certificate) {
        Answer found = checked(certificate);
        try {
            return sturdier(certificate).map(this::checked).orElse(found);
        } catch (Stopped e) {
            return found;
        }
    }

    private Optional<Certificate> sturdier(Certificate certificate) {
        if (!uncertainty.survives(certificate) && IntStream.range(0, a.order()).allMatch(this::isScalable)) {
            for (Block block : blocks.isEmpty() ? Block.split(a, around) : blocks) {
                double floor = uncertainty.inUnits(block);
                Optional<Certificate> sturdy = deadline.attempt(1, 0, budget -> NegativeVector.find(block, budget))
                        .filter(uncertainty::survives)
                        .or(() -> deadline.attempt(
                                1, 1, budget -> WitnessSearch.refute(block, floor, options.seed(), budget)))
                        .filter(uncertainty::survives);
                if (sturdy.isPresent()) {
                    return sturdy;
                }
            }
        }
        return Optional.empty();
    }

    private boolean isScalable(int row) {
        return a.get(row, row).signum() > 0
                || IntStream.range(0, a.order()).allMatch(j -> a.get(row, j).signum() == 0);
    }

    private Answer checked(Certificate certificate) {
        Verdict fallback = certificate.claimsCompletelyPositive() ? Verdict.NUMERICALLY_CP : Verdict.UNDECIDED;
        if (numbers(certificate)
                .anyMatch(x -> Math.max(
                                x.getNumerator().bitLength(), x.getDenominator().bitLength())
                        > MAX_BITS)) {
            return unproved(fallback, "The only certificate found has numbers too long to be stored.");
        }
        try {
            CertificateChecker.findFlaw(a, certificate, around::checkStop).ifPresent(flaw -> {
                throw new IllegalStateException(
                        "the checker rejected our own " + certificate.kind() + " certificate: " + flaw);
            });
        } catch (LimitExceededException e) {
            return unproved(fallback, "A certificate was found but not checked: " + e.getMessage() + ".");
        }
        return proved(certificate);
    }

    private static Stream<BigFraction> numbers(Certificate certificate) {
        if (certificate instanceof Certificate.Factor factor) {
            return Stream.concat(factor.factor().stream(), Stream.of(factor.weights(), factor.scaling()))
                    .flatMap(List::stream);
        }
        if (certificate instanceof Certificate.Copositive copositive) {
            return copositive.witness().stream().flatMap(List::stream);
        }
        return certificate instanceof Certificate.Vector vector ? vector.vector().stream() : Stream.empty();
    }

    private Answer proved(Certificate certificate) {
        Verdict verdict = certificate.claimsCompletelyPositive() ? Verdict.PROVED_CP : Verdict.NOT_CP;
        List<String> warnings = uncertainty.warnings(certificate, blocks);
        return new Answer(verdict, certificate, Explanation.of(certificate), warnings, deadline.elapsed());
    }

    private Answer unproved(Verdict verdict, String message) {
        return new Answer(verdict, null, message, List.of(), deadline.elapsed());
    }
}
