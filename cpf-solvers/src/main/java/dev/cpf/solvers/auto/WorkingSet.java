package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.pipeline.Attempt;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Of very many rows, few bind the solution. It solves on a sample, and adds the rows that the solution fails worst, as cutting planes do. */
final class WorkingSet {
    /** Enough rows for a descent to have few local minima. Later ones come in smaller lots, since few of them bind. */
    private static final int FIRST_ROWS_PER_RANK = 40;

    private static final int ADDED_ROWS_PER_RANK = 10;
    /** The share of the new rows' violation that may be left, since the next rows will move the solution again. */
    private static final double RELIEF = 0.01;
    /** These end a visit that does not settle, so that the next can start from other rows. */
    private static final int MAX_ROUNDS = 60;

    private static final int MAX_FRESH_STARTS = 2;
    /** A band's image stays in the cache, and the parts depend on the size alone, not on the threads. */
    private static final int BAND_ROWS = 512;

    private static final int MAX_PARTS = 32;

    private final RotationSearch search;
    private final Attempt attempt;
    private final DenseMatrix root;
    private final int columns;
    private final BitSet chosen = new BitSet();

    WorkingSet(RotationSearch search, DenseMatrix root, int columns) {
        this.search = search;
        attempt = search.attempt();
        this.root = root;
        this.columns = columns;
    }

    static boolean suits(int order, int rank) {
        return order >= 3L * FIRST_ROWS_PER_RANK * rank;
    }

    Rotation solve() {
        sample();
        Rotation current = search.solve(rows(), columns, false);
        int freshStarts = 0;
        for (int round = 0; round < MAX_ROUNDS && !attempt.stopped(); round++) {
            if (current.isSolved() ? !addViolators(current.x()) : freshStarts++ == MAX_FRESH_STARTS) {
                return current.stage().equals(Stage.PEELING.label()) ? current : current.by(Stage.WORKING_SET);
            }
            if (current.isSolved()) {
                current = follow(current.x());
            } else {
                sample();
                attempt.restarted();
                current = search.solve(rows(), columns, false);
            }
        }
        return current.by(Stage.WORKING_SET);
    }

    /** While rows keep coming, rough steps toward them are enough. Only then is the solution carried to full precision. */
    private Rotation follow(DenseMatrix solved) {
        DenseMatrix q = solved;
        boolean isGrowing = search.plan().uses(Stage.POLISH);
        for (int round = 0; isGrowing && round < MAX_ROUNDS; round++) {
            DenseMatrix relieved = new RotationPolish(rows(), attempt).relieve(q, RELIEF);
            if (relieved == null) {
                break;
            }
            q = relieved;
            isGrowing = addViolators(q);
        }
        RotationDescents descents = new RotationDescents(search, rows(), columns);
        return search.plan().uses(Stage.POLISH) && !isGrowing
                ? descents.finish(q.copy(), 0)
                : descents.settle(q.copy());
    }

    /** Adds random rows. More rows leave a descent fewer local minima. */
    private void sample() {
        int wanted = Math.min(
                (root.rows() - chosen.cardinality()) / 2, FIRST_ROWS_PER_RANK * root.columns() * search.patience());
        for (int count = 0; count < wanted; count++) {
            int row = attempt.random().nextInt(root.rows());
            while (chosen.get(row)) {
                row = attempt.random().nextInt(root.rows());
            }
            chosen.set(row);
        }
    }

    private DenseMatrix rows() {
        return Rows.normalized(Rows.select(root, chosen.stream().toArray()));
    }

    /** Adds the rows that fare worst under Q, if any is clearly worse than those already chosen. */
    private boolean addViolators(DenseMatrix q) {
        float[] violations = new float[root.rows()];
        int parts = Math.min(MAX_PARTS, root.rows() / (8 * BAND_ROWS) + 1);
        attempt.algebra()
                .team()
                .run(
                        parts,
                        part -> scan(
                                q,
                                (int) ((long) root.rows() * part / parts),
                                (int) ((long) root.rows() * (part + 1) / parts),
                                violations));
        double floor = Math.max(
                1e-15, 2 * chosen.stream().mapToDouble(i -> violations[i]).max().orElse(0));

        int wanted = ADDED_ROWS_PER_RANK * root.columns();
        PriorityQueue<Integer> worst = new PriorityQueue<>(Comparator.comparingDouble(i -> violations[i]));
        for (int i = 0; i < violations.length; i++) {
            if (violations[i] > floor && !chosen.get(i)) {
                worst.add(i);
                if (worst.size() > wanted) {
                    floor = violations[worst.remove()];
                }
            }
        }
        worst.forEach(chosen::set);
        return !worst.isEmpty();
    }

    private void scan(DenseMatrix q, int from, int to, float[] violations) {
        int rank = root.columns();
        double[] image = new double[BAND_ROWS * columns];
        for (int top = from; top < to; top += BAND_ROWS) {
            int height = Math.min(BAND_ROWS, to - top);
            attempt.algebra()
                    .kernels()
                    .multiply(
                            height,
                            columns,
                            rank,
                            root.data(),
                            top * rank,
                            rank,
                            1,
                            q.data(),
                            0,
                            columns,
                            image,
                            0,
                            columns);
            for (int i = 0; i < height; i++) {
                violations[top + i] = violation(image, i * columns);
            }
        }
    }

    /** The share of the row's size that is negative. */
    private float violation(double[] image, int at) {
        double size = Double.MIN_NORMAL;
        double negative = 0;
        for (int j = at; j < at + columns; j++) {
            size += Math.abs(image[j]);
            negative += Math.abs(image[j]) - image[j];
        }
        return (float) (negative / size);
    }
}
