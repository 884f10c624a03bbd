package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** What a search can do to a factor: start one, add columns, merge columns, and descend. */
final class Moves {
    /** Columns that are added together overlap, so each gets this share of the weight that would suit it alone. */
    private static final double NEWCOMER_SHARE = 0.5;

    /**
     * Below the second error the other columns make way for a new one, which can then be heavier, by up to the first
     * factor. That halves the time on the hardest published matrices.
     */
    private static final double MAX_BOOST = 30;

    private static final double BOOST_ERROR = 1e-3;

    /** Where the residual lies in a few rows, columns below this share of the best worth would only be ballast. */
    private static final double LEAST_WORTH = 0.05;

    /** The rows of a random start are this long. At full length its product is far too large off the diagonal. */
    private static final double START_LENGTH = 0.6;

    /** Keeps every entry of a start positive, so that a column can move to any row. */
    private static final double START_FLOOR = 1e-3;

    /** The share of each entry of a start that is left to chance. */
    private static final double START_NOISE = 0.7;

    final Subject subject;
    final Descents descents;
    final RandomGenerator random;
    final Budget budget;
    final DirectFit.Settings settings;
    private final LinearAlgebra algebra;

    Moves(Subject subject, DirectFit.Settings settings, LinearAlgebra algebra, RandomGenerator random, Budget budget) {
        this.subject = subject;
        this.settings = settings;
        this.algebra = algebra;
        this.random = random;
        this.budget = budget;
        descents = new Descents(subject, settings, algebra, budget);
    }

    boolean isExact(Trial trial) {
        return trial.error <= descents.goal;
    }

    /** Whether there is still something to find, and work left to find it with. */
    boolean isOpen(Trial trial) {
        return !isExact(trial) && !budget.isSpent();
    }

    /** A descent from a new start of this width, or, where A is held by its edges, of up to {@code most} columns. */
    Trial fresh(int width, int most) {
        if (subject.form(algebra) == Subject.Form.EDGES) {
            Graph graph = subject.graph(algebra);
            List<Column> cover =
                    settings.prices() ? new Pricing(graph, graph.entries.clone(), random, budget).cover() : List.of();
            return descents.settle(
                    cover.isEmpty() ? randomColumns(width) : cover.size() > most ? merged(cover, most, 0) : cover, 1);
        }
        return descents.anneal(randomColumns(width));
    }

    /** The columns of the trial, and up to {@code count} short ones that its prices ask for, or else random ones. */
    List<Column> widened(Trial trial, int count) {
        List<Column> columns = new ArrayList<>(trial.columns);
        if (trial.prices.length == 0 || !settings.prices()) {
            for (Column column : randomColumns(count)) {
                columns.add(column.times(Math.sqrt(trial.error)));
            }
            return columns;
        }
        Pricing pricing = new Pricing(subject.graph(algebra), trial.prices, random, budget);
        List<Pricing.Offer> offers = pricing.best(count, trial.columns);
        for (Pricing.Offer offer : offers) {
            if (offer.worth() < LEAST_WORTH * offers.get(0).worth()) {
                break;
            }
            double weight = Math.max(NEWCOMER_SHARE, Math.min(MAX_BOOST, BOOST_ERROR / trial.error))
                    * offer.worth()
                    / descents.misfit.curvature(offer.column());
            columns.add(offer.column().times(Math.sqrt(weight)));
        }
        return columns;
    }

    /** See {@link Merging#down}. */
    List<Column> merged(List<Column> columns, int count, double noise) {
        return Merging.down(columns, count, subject.order, descents.misfit::lowered, noise, random, budget);
    }

    /** Each is large where two rows of A both are, as a column that those rows share would be. */
    List<Column> randomColumns(int count) {
        int order = subject.order;
        if (subject.form(algebra) == Subject.Form.EDGES) {
            return randomCliques(count);
        }
        int[] picked = new int[count];
        for (int c = 0, first = random.nextInt(order); c < count; c++) {
            picked[c] = subject.usesEntries() ? (first + c) % order : random.nextInt(order);
        }
        double[] entries = rowsOfA(picked).data();
        for (int c = 0; c < count; c++) {
            picked[c] = similarRow(entries, c * order);
        }
        Whitening.multiplyEach(entries, rowsOfA(picked).data());
        double[] squares = new double[order];
        for (int first = 0; first < entries.length; first += order) {
            double largest = Double.MIN_NORMAL;
            for (int at = first; at < first + order; at++) {
                largest = Math.max(largest, entries[at]);
            }
            for (int i = 0, at = first; i < order; i++, at++) {
                entries[at] = (1 - START_NOISE * random.nextDouble()) * (Math.abs(entries[at]) / largest + START_FLOOR);
                squares[i] += entries[at] * entries[at];
            }
        }
        for (int at = 0; at < entries.length; at++) {
            entries[at] *= START_LENGTH / Math.sqrt(squares[at % order]);
        }
        List<Column> columns = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            columns.add(Column.positive(entries, c * order, order));
        }
        return columns;
    }

    /** A row drawn in proportion to a root of its entry in this row of A. */
    private int similarRow(double[] rows, int first) {
        int chosen = 0;
        double total = 0;
        for (int i = 0; i < subject.order; i++) {
            double weight = Math.sqrt(Math.max(0, rows[first + i]));
            total += weight;
            chosen = weight > total * random.nextDouble() ? i : chosen;
        }
        return chosen;
    }

    private DenseMatrix rowsOfA(int[] picked) {
        if (subject.usesEntries()) {
            return Rows.select(subject.entries(algebra), picked);
        }
        DenseMatrix root = subject.unitRows();
        return algebra.multiplyByTranspose(Rows.select(root, picked), root);
    }

    private List<Column> randomCliques(int count) {
        Graph graph = subject.graph(algebra);
        List<Column> columns = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            int row = random.nextInt(graph.order);
            double[] values = new double[graph.degree(row)];
            for (int k = 0; k < values.length; k++) {
                values[k] = START_LENGTH * random.nextDouble() * graph.entries[graph.starts[row] + k];
            }
            columns.add(graph.trimmed(Column.positive(graph.neighbours, graph.starts[row], values, 0, values.length)));
        }
        return columns;
    }
}
