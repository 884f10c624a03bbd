package dev.cpf.solvers.auto;

import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.core.ThreadScheduler;
import dev.cpf.core.internal.linear.Vectors;
import dev.cpf.core.internal.pipeline.Pipeline;
import dev.cpf.core.internal.pipeline.Run;
import dev.cpf.core.internal.pipeline.SparseInstance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Factors a large sparse matrix block by block, and joins the blocks' factors into a sparse one. */
final class SparseBlocks {
    /** The first round's attempts for a block, which give every search a visit. Each later round has twice as many. */
    private static final int FIRST_ATTEMPTS = 3;

    private final Plan plan;
    private final SparseInstance instance;
    private final Run run;
    private final List<SparseBlock> blocks = new ArrayList<>();
    private int searches;
    private int rounds;

    SparseBlocks(Plan plan, SparseInstance instance, Run run) {
        this.plan = plan;
        this.instance = instance;
        this.run = run;
    }

    /** Null where the dense stages can hold the whole matrix, and are the ones to answer. */
    @Nullable
    Factorization solve() {
        FactorProblem problem = instance.problem();
        boolean fitsDense = instance.matrix().rows() <= Facts.MAX_DENSE_ORDER;
        if (fitsDense && problem.samples() > 1) {
            return null;
        }
        split();
        for (SparseBlock block : blocks) {
            if (!block.isSmall() && !run.stopped()) {
                block.tryFormulas(plan);
            }
        }
        boolean isOne = blocks.size() == 1;
        boolean wantsWidth =
                problem.columns().isFewest() || problem.columns().count().isPresent();
        boolean maySplit = problem.columns().count().isEmpty() && !(isOne && fitsDense && wantsWidth);
        for (SparseBlock block : blocks) {
            if (maySplit && !block.isSmall() && !run.stopped()) {
                block.trySplit(plan);
            }
        }
        if (isOne
                && blocks.get(0).isOpen()
                && (blocks.get(0).suitsDenseStages() || (fitsDense && wantsWidth))
                && !run.stopped()) {
            return null;
        }
        searchInRounds(
                isOne ? problem.columns() : Columns.automatic(),
                block -> block.isOpen() && block.canSearch(plan),
                () -> false);
        Optional<SparseBlock> refuted = refuted();
        if (refuted.isPresent()) {
            return refutation(refuted.get());
        }
        int wanted =
                problem.columns().isFewest() ? 0 : problem.columns().count().orElse(Integer.MAX_VALUE);
        OptionalInt rank = rank();
        if (problem.columns().count().isPresent() && wanted < rank.orElse(0)) {
            throw Pipeline.tooFewColumns(rank.getAsInt(), wanted);
        }
        if (blocks.stream().noneMatch(SparseBlock::isOpen) && (wanted == 0 || wanted >= bound())) {
            searchInRounds(Columns.fewest(), SparseBlock::mayNarrow, () -> width() <= wanted);
        }
        return joined();
    }

    /** Rows without a positive entry belong to no block. */
    private void split() {
        SparseMatrix a = instance.matrix();
        int[] places = new int[a.rows()];
        boolean[] reached = new boolean[a.rows()];
        int[] queue = new int[a.rows()];
        for (int seed = 0; seed < a.rows(); seed++) {
            int count = 0;
            for (int next = -1; next < count && (next >= 0 || !reached[seed]); next++) {
                int row = next < 0 ? seed : queue[next];
                for (int at = a.rowStarts()[row]; at < a.rowStarts()[row + 1]; at++) {
                    if (a.values()[at] > 0 && !reached[a.columnIndices()[at]]) {
                        reached[a.columnIndices()[at]] = true;
                        queue[count++] = a.columnIndices()[at];
                    }
                }
            }
            int[] rows = Vectors.leading(queue, count);
            for (int i = 0; i < count; i++) {
                places[rows[i]] = i;
            }
            if (count > 0) {
                blocks.add(new SparseBlock(instance, rows, places, run));
            }
        }
    }

    /** Short searches of all blocks come before longer ones, so that a hard block cannot keep the others from their turn. */
    private void searchInRounds(Columns columns, Predicate<SparseBlock> isWanted, BooleanSupplier isDone) {
        long left = plan.attempts();
        for (long attempts = FIRST_ATTEMPTS;
                left > 0 && !run.stopped() && refuted().isEmpty() && !isDone.getAsBoolean();
                attempts *= 2) {
            List<SparseBlock> due = blocks.stream().filter(isWanted).toList();
            if (due.isEmpty()) {
                return;
            }
            Plan brief = plan.withAttempts((int) Math.min(left, attempts));
            left -= attempts;
            rounds++;
            search(
                    due.stream().filter(SparseBlock::isSmall).toList(),
                    brief,
                    columns,
                    run.options().threads(),
                    1);
            search(
                    due.stream().filter(block -> !block.isSmall()).toList(),
                    brief,
                    columns,
                    1,
                    run.options().threads());
        }
    }

    private void search(List<SparseBlock> due, Plan brief, Columns columns, int together, int threadsEach) {
        int first = searches;
        searches += due.size();
        new ThreadScheduler(together)
                .run(
                        due.size(),
                        (number, abandoned) -> {
                            if (!run.stopped()) {
                                due.get(number).search(brief, columns, run.optionsOfPart(first + number, threadsEach));
                            }
                            return number;
                        },
                        (number, done) -> {});
    }

    private Optional<SparseBlock> refuted() {
        return blocks.stream().filter(block -> block.has(FactorStatus.NOT_CP)).findFirst();
    }

    private Factorization refutation(SparseBlock block) {
        String where = block.rows.length == instance.matrix().rows()
                ? ""
                : " This is about the block of " + block.rows.length + " rows that holds row " + (block.rows[0] + 1)
                        + ", and counts rows within it.";
        return Factorization.builder(FactorStatus.NOT_CP, instance.matrix().rows())
                .message(block.best().message() + where)
                .warnings(block.best().warnings())
                .build();
    }

    private OptionalInt rank() {
        return blocks.stream().allMatch(block -> block.best().knownRank().isPresent())
                ? OptionalInt.of(
                        blocks.stream().mapToInt(block -> block.best().rank()).sum())
                : OptionalInt.empty();
    }

    private int bound() {
        return blocks.stream().mapToInt(SparseBlock::bound).sum();
    }

    private int width() {
        return blocks.stream().mapToInt(block -> block.best().columns()).sum();
    }

    private Factorization joined() {
        int[] starts = new int[width() + 1];
        int[] rows = new int
                [blocks.stream()
                        .mapToInt(block ->
                                SparseMatrix.of(block.best().factors().get(0)).values().length)
                        .sum()];
        double[] values = new double[rows.length];
        int column = 0;
        for (SparseBlock block : blocks) {
            SparseMatrix columns =
                    SparseMatrix.of(block.best().factors().get(0)).transpose();
            int offset = starts[column];
            for (int at = 0; at < columns.values().length; at++) {
                rows[offset + at] = block.rows[columns.columnIndices()[at]];
                values[offset + at] = columns.values()[at];
            }
            for (int k = 1; k <= columns.rows(); k++) {
                starts[++column] = offset + columns.rowStarts()[k];
            }
        }
        SparseMatrix columns = SparseMatrix.wrap(instance.matrix().rows(), starts, rows, values);
        SparseMatrix factor = Shapes.arrangedColumns(
                        columns, instance.problem().columns().count().orElse(Math.max(1, column)))
                .transpose();
        Factorization.Builder result = Factorization.builder(FactorStatus.NOT_FOUND, factor.rows())
                .factors(List.of(factor), Double.NaN, Double.NaN)
                .columnsLowerBound(bound())
                .iterations(blocks.stream().mapToLong(SparseBlock::iterations).sum())
                .attempts(1)
                .restarts(Math.max(0, rounds - 1))
                .stage(blocks.size() == 1 ? blocks.get(0).best().stage() : Stage.BLOCKS.label());
        rank().ifPresent(result::rank);
        return result.build();
    }
}
