package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.proof.internal.against.Refuter;
import dev.cpf.solvers.auto.internal.small.ColumnGeneration;
import dev.cpf.solvers.auto.internal.small.Fit;
import dev.cpf.solvers.auto.internal.small.Narrowing;
import dev.cpf.solvers.auto.internal.structure.Dominance;
import dev.cpf.solvers.auto.internal.structure.RankTwo;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What each numbered attempt tries, at which width and with how much patience. */
final class AutoAttempts implements Consumer<Attempt> {
    /** Up to this order column generation is faster than descent, and comes first. */
    private static final int TINY_ORDER = 12;

    static final int MAX_DENSE_ORDER = 3000;
    private static final long SMALL_WORK = 150_000_000;
    /** Attempts at the rank before the first wider one, where peeling can succeed. */
    private static final int PEELING_HEAD_START = 3;

    private final Plan plan;
    private final Instance instance;
    private final int lowerBound;
    private final @Nullable DenseMatrix dense;
    private final boolean isSmall;

    AutoAttempts(Plan plan, Instance instance, int lowerBound) {
        this.plan = plan;
        this.instance = instance;
        this.lowerBound = lowerBound;
        Matrix a = instance.matrix();
        dense = a != null && a.rows() <= MAX_DENSE_ORDER ? a.toDense() : null;
        isSmall = dense != null && plan.uses(Stage.COLUMN_GENERATION) && ColumnGeneration.suits(dense);
    }

    @Override
    public void accept(Attempt attempt) {
        Finish finish = new Finish(plan, instance, attempt);
        int number = attempt.number();
        if (number == 0 && plan.uses(Stage.CLOSED_FORM) && closedForm(attempt, finish)) {
            return;
        }
        int columns = width(number);
        if (instance.rank() == 1 && instance.samples() > 1 && splitAtRandom(attempt, finish, columns)) {
            return;
        }
        RotationSearch search = new RotationSearch(plan, attempt, instance.noise(), patience(number));
        boolean fitsRoot = instance.order() == instance.rank()
                || (instance.order() <= columns && instance.order() <= MAX_DENSE_ORDER);
        SymmetricRoot root = number == 0 && fitsRoot && plan.uses(Stage.SYMMETRIC_ROOT)
                ? SymmetricRoot.of(instance.root(), attempt)
                : null;
        if (root != null
                && root.isNonnegative()
                && finish.offerRotation(root.rotation(), Stage.SYMMETRIC_ROOT.label())) {
            return;
        }
        // Descents give the most varied samples, so there column generation waits for one to fail.
        // It also waits where the columns are open and peeling is likely to end at the rank, which merging often
        // misses.
        boolean aimsAtRank = number == 0 && instance.columns().count().isEmpty() && peelsAtRank();
        boolean generatesFirst =
                instance.order() <= TINY_ORDER && instance.samples() == 1 && number % 2 == 0 && !aimsAtRank;
        if (generatesFirst && generateColumns(attempt, finish)) {
            return;
        }
        if (root != null && search.fromRoot(instance, root.rotation(), finish)) {
            return;
        }
        if (root != null && attempt.stopped()) {
            finish.offerRotation(root.rotation(), Stage.SYMMETRIC_ROOT.label());
            return;
        }
        if (search.fromRandom(instance, columns, finish)
                || (!generatesFirst && number % 2 == 1 && generateColumns(attempt, finish))) {
            return;
        }
        if (Integer.bitCount(number + 1) == 1 && (isSmall || number > PEELING_HEAD_START)) {
            findWitness(attempt);
        }
    }

    /** Attempts grow longer slowly, so that many short ones come first and no budget is too small for ever. */
    private int patience(int number) {
        return instance.samples() > 1 ? 1 + number / (8 * instance.samples()) : (int) Math.sqrt(1 + number / 2.0);
    }

    /** With open columns, the widths go up from the bound and start over. Where peeling applies, every other one is the rank. */
    private int width(int number) {
        int turn = number;
        if (instance.columns().count().isPresent()) {
            return instance.width(0);
        }
        if (peelsAtRank()) {
            int later = number - PEELING_HEAD_START;
            turn = later >= 0 && later % 2 == 0 ? 1 + later / 2 : 0;
        }
        int first = 0;
        while (first < instance.widenings() && instance.width(first + 1) <= lowerBound) {
            first++;
        }
        return Math.max(lowerBound, instance.width(first + turn % (instance.widenings() + 1 - first)));
    }

    private boolean peelsAtRank() {
        return lowerBound == instance.rank()
                && plan.uses(Stage.PEELING)
                && Peeling.suits(instance.order(), instance.rank());
    }

    /** Every factor of rank one is its column in some shares, and descents would all end at equal ones. */
    private boolean splitAtRandom(Attempt attempt, Finish finish, int columns) {
        DenseMatrix shares = DenseMatrix.zeros(1, columns);
        double sign = Math.signum(instance.root().get(0, 0));
        Arrays.setAll(shares.data(), j -> sign * attempt.random().nextExponential());
        return finish.offerRotation(Rows.normalized(shares), Stage.CLOSED_FORM.label());
    }

    /** True if the matter is settled, either way. */
    private boolean closedForm(Attempt attempt, Finish finish) {
        Optional<DenseMatrix> planar = RankTwo.factor(instance.root(), instance.tolerance());
        if (planar.isPresent() && finish.offer(planar.get(), Stage.CLOSED_FORM.label())) {
            return true;
        }
        if (dense == null) {
            return false;
        }
        // With open columns, one for each edge is welcome only where the bound says that about as many are needed.
        Dominance.Result result = Dominance.factor(
                dense, instance.columns().count().orElse(lowerBound + 1), instance.refutingError(), attempt);
        if (result.verdict() == Dominance.Verdict.NOT_COMPLETELY_POSITIVE) {
            attempt.refute("its graph has no triangle, and its comparison matrix has a negative eigenvalue");
            return true;
        }
        return result.factor().isPresent() && finish.offer(result.factor().get(), Stage.CLOSED_FORM.label());
    }

    private boolean generateColumns(Attempt attempt, Finish finish) {
        if (!isSmall || dense == null) {
            return false;
        }
        // A Newton step costs about the fourth power of the order.
        long work = (long) (SMALL_WORK
                * patience(attempt.number())
                * Math.max(1, Math.min(10, Math.pow((double) instance.order() / TINY_ORDER, 4))));
        int columns = instance.columns().count().orElse(Integer.MAX_VALUE);
        DenseMatrix wider = instance.wider();
        boolean narrows = wider != null && attempt.number() % 4 < 2;
        Fit fit = wider != null && narrows
                ? Narrowing.narrow(dense, wider, columns, instance.tolerance(), attempt.random(), work, attempt)
                : ColumnGeneration.factor(dense, columns, instance.tolerance(), attempt.random(), work, attempt);
        attempt.addIterations(fit.steps());
        if (fit.factor().columns() > 0
                && fit.factor().columns() <= columns
                && finish.offer(fit.factor(), narrows ? "narrowing" : Stage.COLUMN_GENERATION.label())) {
            return true;
        }
        return fit.outside() && findWitness(attempt);
    }

    /** True if A was shown not to be completely positive. The effort grows fourfold each time the attempts do. */
    private boolean findWitness(Attempt attempt) {
        if (dense == null || !plan.uses(Stage.WITNESS) || instance.wider() != null || instance.samples() > 1) {
            return false;
        }
        int effort = (Integer.SIZE - Integer.numberOfLeadingZeros(attempt.number() + 1)) / 2;
        Optional<String> witness = Refuter.refute(
                instance.givenMatrix(),
                instance.refutingError(),
                attempt.random().nextLong(),
                effort,
                attempt);
        witness.ifPresent(attempt::refute);
        return witness.isPresent();
    }
}
