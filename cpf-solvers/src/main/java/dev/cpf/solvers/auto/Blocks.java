package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.factor.Columns;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Candidate;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.pipeline.Outcome;
import dev.cpf.core.internal.pipeline.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows in different connected blocks of A share no column, so each block is a problem of its own. */
final class Blocks {
    private final Instance whole;
    private final Run run;
    private final Plan plan;
    private final List<Block> blocks = new ArrayList<>();
    private Outcome work = Outcome.EMPTY;
    private int races;

    /** The rows of one block, and its problem. */
    static final class Part {
        private final int[] rows;
        private final Instance instance;

        private Part(int[] rows, Instance instance) {
            this.rows = rows;
            this.instance = instance;
        }

        Instance instance() {
            return instance;
        }
    }

    private static final class Block {
        final int[] rows;
        final Instance instance;
        List<Candidate> factors = List.of();

        Block(int[] rows, Instance instance) {
            this.rows = rows;
            this.instance = instance;
        }

        int width() {
            return factors.get(0).factor().columns();
        }
    }

    private Blocks(Facts facts, List<Part> parts, Run run) {
        whole = facts.instance();
        plan = facts.plan();
        this.run = run;
        for (Part part : parts) {
            blocks.add(new Block(part.rows, part.instance));
        }
    }

    /** Null if A is connected, or its blocks cannot be solved apart. */
    static @Nullable Outcome solve(Facts facts, Run run) {
        List<Part> parts = facts.blocks(run);
        int ranks = 0;
        for (Part part : parts) {
            ranks += part.instance.rank();
        }
        return parts.isEmpty() || ranks > facts.instance().columns().count().orElse(ranks)
                ? null
                : new Blocks(facts, parts, run).solveEach();
    }

    /** Empty if A is connected, or a block has no root within the tolerance. */
    static List<Part> split(Instance instance, Run run) {
        Matrix a = instance.matrix();
        List<int[]> components = a != null && instance.hasZeros() ? components(a) : List.of();
        if (components.size() < 2) {
            return List.of();
        }
        // Small blocks first, so that a hard large one cannot keep them from their turn.
        components.sort(Comparator.comparingInt(rows -> rows.length));
        List<Part> blocks = new ArrayList<>();
        for (int[] rows : components) {
            Instance part = instance.part(rows, run);
            if (part == null) {
                return List.of();
            }
            blocks.add(new Part(rows, part));
        }
        return blocks;
    }

    private static List<int[]> components(Matrix a) {
        int n = a.rows();
        boolean[] reached = new boolean[n];
        int[] queue = new int[n];
        double[] row = new double[n];
        List<int[]> components = new ArrayList<>();
        int count = 0;
        for (int seed = 0; seed < n; seed++) {
            if (reached[seed]) {
                continue;
            }
            int first = count;
            reached[seed] = true;
            queue[count++] = seed;
            for (int next = first; next < count && count < n; next++) {
                a.copyRow(queue[next], 0, n, row, 0);
                for (int j = seed; j < n; j++) {
                    if (row[j] > 0 && !reached[j]) {
                        reached[j] = true;
                        queue[count++] = j;
                    }
                }
            }
            Arrays.sort(queue, first, count);
            components.add(Arrays.copyOfRange(queue, first, count));
        }
        return components;
    }

    private Outcome solveEach() {
        boolean isExact = true;
        for (Block block : blocks) {
            DenseMatrix wider = whole.wider();
            Outcome outcome = wider == null
                    ? race(block.instance, plan.attempts())
                    : Outcome.of(run.part(races)
                            .measure(
                                    block.instance,
                                    Shapes.withoutZeroColumns(Rows.select(wider, block.rows)),
                                    Stage.NARROWING.label()));
            if (outcome.refutation() != null) {
                return Outcome.refuted("in the block of " + block.rows.length + " rows that holds row "
                                + (whole.givenRow(block.rows[0]) + 1) + ", counting within it, " + outcome.refutation())
                        .plusWorkOf(work);
            }
            isExact &= outcome.isFactored(whole.tolerance());
            block.factors = outcome.candidates().isEmpty()
                    ? List.of(block.instance.measure(
                            Rows.clip(block.instance.root().copy()), "root", run.algebra()))
                    : outcome.candidates();
        }
        if (isExact) {
            narrowToFit();
        }
        int variants = isExact && whole.samples() > 1 ? sample() : 1;
        Outcome joined = run.part(races)
                .race(whole, variants, attempt -> attempt.offer(join(attempt.number()), Stage.BLOCKS.label()));
        return new Outcome(
                joined.candidates().isEmpty()
                        ? List.of(run.measure(whole, join(0), Stage.BLOCKS.label()))
                        : joined.candidates(),
                null,
                work.iterations(),
                work.restarts(),
                1);
    }

    private Outcome race(Instance part, int attempts) {
        Outcome outcome = AutoMethod.race(new Facts(plan, part), run.part(races++), attempts);
        work = work.plusWorkOf(outcome);
        return outcome;
    }

    private int width() {
        return blocks.stream().mapToInt(Block::width).sum();
    }

    /** Which block can spare a column is not known, so each is asked in turn, with more patience every round. */
    private void narrowToFit() {
        int allowed = whole.columns().count().orElse(Integer.MAX_VALUE);
        List<Block> open = new ArrayList<>(blocks);
        for (int round = 1;
                width() > allowed && !open.isEmpty() && round <= plan.attempts() && !run.stopped();
                round++) {
            open.removeIf(block -> block.width() <= new Facts(plan, block.instance).bound());
            for (Block block : open) {
                while (width() > allowed && block.width() > new Facts(plan, block.instance).bound()) {
                    Outcome outcome = race(
                            block.instance.withColumns(
                                    Columns.exactly(block.width() - 1),
                                    block.factors.get(0).factor()),
                            2 * round);
                    if (!outcome.isFactored(whole.tolerance())) {
                        break;
                    }
                    block.factors = outcome.candidates();
                }
            }
        }
    }

    /** Returns how many ways of joining the blocks' factors are worth trying. */
    private int sample() {
        long ways = 1;
        int spare = Math.max(0, whole.columns().count().orElse(0) - width());
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            // Spare columns are shared out, since they give a block other factors even where its narrowest is unique.
            int columns = block.width() + (spare + i) / blocks.size();
            if (columns > 1) {
                Outcome outcome = race(block.instance.withSamples(whole.samples(), columns), plan.attempts());
                block.factors = outcome.isFactored(whole.tolerance()) ? outcome.candidates() : block.factors;
                ways = Math.max(ways, block.factors.size());
            }
        }
        return (int) ways;
    }

    private DenseMatrix join(int variant) {
        DenseMatrix joined = DenseMatrix.zeros(whole.order(), width());
        int left = 0;
        for (Block block : blocks) {
            DenseMatrix part = block.factors.get(variant % block.factors.size()).factor();
            for (int i = 0; i < part.rows(); i++) {
                part.copyRow(i, 0, part.columns(), joined.data(), block.rows[i] * joined.columns() + left);
            }
            left += part.columns();
        }
        return Shapes.arranged(joined, whole);
    }
}
