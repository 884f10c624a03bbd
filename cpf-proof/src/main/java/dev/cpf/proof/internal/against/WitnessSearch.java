package dev.cpf.proof.internal.against;

import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Pentagons;
import java.util.Optional;

/** Looks for a small principal submatrix that a copositive matrix separates from the CP cone. */
public final class WitnessSearch {
    /** Below this order, every nonnegative semidefinite matrix is CP. */
    static final int SMALLEST_ORDER = 5;

    private static final int QUICK_ORDER = 12;
    private static final int LARGEST_ORDER = 16;
    private static final int SCANNED_ROWS = 128;

    private final double[][] unit;
    private final double floor;
    private final long seed;
    private final Budget budget;

    /** Each stage of the search may use the whole budget. Gaps up to {@code floor} are passed over. */
    WitnessSearch(double[][] unit, double floor, long seed, Budget budget) {
        this.unit = unit;
        this.floor = floor;
        this.seed = seed;
        this.budget = budget;
    }

    /** A checked certificate against the block, whose unit form is then more than {@code floor} from the CP cone. */
    public static Optional<Certificate> refute(Block block, double floor, long seed, Budget budget) {
        return new WitnessSearch(block.unit(), floor, seed, budget)
                .find()
                .map(found -> found.narrowed(block.unit(), floor, budget.share(1)))
                .flatMap(found -> WitnessRounding.of(block.part(found.rows()), found, floor, budget.share(100)))
                .map(WitnessRounding::certificate);
    }

    Optional<Separator> find() {
        int order = unit.length;
        if (order < SMALLEST_ORDER) {
            return Optional.empty();
        }
        int[] all = new int[order];
        for (int i = 0; i < order; i++) {
            all[i] = i;
        }
        Optional<Separator> found =
                order > SMALLEST_ORDER && order <= SCANNED_ROWS ? amongPentagons(all) : Optional.empty();
        if (found.isEmpty() && order > QUICK_ORDER) {
            found = byResidual();
        }
        if (found.isEmpty() && order <= LARGEST_ORDER) {
            found = Separator.find(unit, all, floor, budget.share(1));
        }
        return found;
    }

    private Optional<Separator> amongPentagons(int[] rows) {
        Budget trials = budget.share(1);
        int count = (int) Math.min(100_000, 1 + trials.left() / 200_000);
        for (int[] pentagon : Pentagons.mostSuspect(unit, rows, count, budget.share(4))) {
            Optional<Separator> found = Separator.find(unit, Vectors.leading(pentagon, pentagon.length), floor, trials);
            if (found.isPresent() || trials.isSpent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<Separator> byResidual() {
        int[] ranking = ResidualGuide.rankRows(unit, seed, budget.share(1));
        Optional<Separator> found =
                unit.length > SCANNED_ROWS ? amongPentagons(Vectors.leading(ranking, SCANNED_ROWS)) : Optional.empty();
        for (int count = 6; found.isEmpty() && count <= LARGEST_ORDER && count < unit.length; count += 2) {
            found = Separator.find(unit, Vectors.leading(ranking, count), floor, budget.share(0.25));
        }
        return found;
    }
}
