package dev.cpf.core.internal.direct;

import static dev.cpf.core.internal.direct.SmallSquares.add;
import static dev.cpf.core.internal.direct.SmallSquares.addToDiagonal;
import static dev.cpf.core.internal.direct.SmallSquares.dot;
import static dev.cpf.core.internal.direct.SmallSquares.factor;
import static dev.cpf.core.internal.direct.SmallSquares.times;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One clique's part C = R R' of a {@link BandSplit}, with R lower triangular. A step is R U R', so eigenvalues of C near
 * rounding keep their digits. Entries are numbered as <em>pairs</em>, column after column of the lower triangle, which
 * makes every matrix over the pairs triangular. Those are packed by rows.
 */
final class CliquePart {
    /** The share of the way to the boundary that a step may go. */
    private static final double CAUTION = 0.95;

    private static final double BACKTRACK = 0.9;
    private static final double SHORTEST_STEP = 1e-6;

    /** The open equations along the band: a triangular root of their Gram matrix, and their right-hand sides. */
    static final class Front {
        static final Front NONE = new Front(new double[0], new double[0]);

        private final double[] root;
        private final double[] wanted;

        private Front(double[] root, double[] wanted) {
            this.root = root;
            this.wanted = wanted;
        }
    }

    private final int[] rows;
    private final int size;
    private final int pairs;
    private final int[] slots;

    /** The first rows belong to no later clique, so the equations of the first pairs are complete here. */
    private final int leaving;

    private final int complete;

    /** Where the previous part's open pairs are among these. */
    private final int[] inherited;

    private final double[] root;
    private final double[] entries;

    /** R' Z R, for the multiplier Z of definiteness. */
    private final double[] dual;

    /** The multipliers of the signs, by pairs. */
    private final double[] prices;

    /** K, where K' K is the barrier's Hessian in U. The unknown of the least-norm problem is K U. */
    private final double[] metric;

    /** The map from that unknown to the entries, and later the reflections that remove it. */
    private final double[] map;

    private final double[] reflections;
    private final double[] solved;
    private final double[] step;

    CliquePart(Graph graph, int[] rows, int leaving, @Nullable CliquePart previous) {
        this.rows = rows;
        this.leaving = leaving;
        size = rows.length;
        pairs = packed(size);
        complete = pairs - packed(size - leaving);
        slots = new int[size * size];
        Arrays.setAll(slots, at -> graph.slot(rows[at / size], rows[at % size]));
        inherited = previous == null ? new int[0] : pairsOf(previous.rows, previous.leaving);
        root = new double[size * size];
        dual = new double[size * size];
        entries = new double[pairs];
        prices = new double[pairs];
        metric = new double[packed(pairs)];
        map = new double[packed(pairs)];
        reflections = new double[pairs];
        solved = new double[complete];
        step = new double[pairs];
        // More than any share of A. The diagonal makes it dominant where A is not even semidefinite.
        Arrays.setAll(root, at -> graph.entries[slots[at]] + (at % (size + 1) == 0 ? 1 : 0));
        for (double lift = 1; !factor(root.clone(), size); lift *= 2) {
            addToDiagonal(root, size, lift);
        }
        factor(root, size);
        addToDiagonal(dual, size, 1);
        multiplyOut();
        Arrays.setAll(prices, e -> 1 / entries[e]);
    }

    /** About how many numbers a part of this size holds. */
    static long entries(int size) {
        long pairs = packed(size);
        return pairs * (pairs + 12) + 40;
    }

    private static int packed(int row) {
        return row * (row + 1) / 2;
    }

    private int pair(int i, int j) {
        int column = Math.min(i, j);
        return column * size - packed(column) + Math.max(i, j);
    }

    private int[] pairsOf(int[] others, int from) {
        int[] places = new int[others.length - from];
        for (int k = 0, own = 0; k < places.length; own++) {
            places[k] = own;
            k += rows[own] == others[from + k] ? 1 : 0;
        }
        int[] found = new int[packed(places.length)];
        for (int j = 0, e = 0; j < places.length; j++) {
            for (int i = j; i < places.length; i++) {
                found[e++] = pair(places[i], places[j]);
            }
        }
        return found;
    }

    private void multiplyOut() {
        for (int j = 0, e = 0; j < size; j++) {
            for (int i = j; i < size; i++) {
                entries[e++] = dot(root, i * size, root, j * size, j + 1);
            }
        }
    }

    void subtractFrom(double[] residual) {
        for (int j = 0, e = 0; j < size; j++) {
            residual[slots[j * size + j]] -= entries[e++];
            for (int i = j + 1; i < size; i++, e++) {
                residual[slots[i * size + j]] -= entries[e];
                residual[slots[j * size + i]] -= entries[e];
            }
        }
    }

    /** Sets up the metric and the map, and as the step the one that would centre this part if it were alone. */
    void linearize() {
        Arrays.fill(metric, 0);
        Arrays.fill(map, 0);
        Arrays.fill(step, 0);
        for (int j = 0, e = 0; j < size; j++) {
            for (int i = j; i < size; i++, e++) {
                linearizeEntry(i, j, e);
            }
            for (int a = 0; a < size; a++) {
                for (int b = 0; b <= a; b++) {
                    metric[packed(pair(j, a)) + pair(j, b)] += dual[a * size + b];
                }
            }
        }
        factorMetric();
        for (int e = 0; e < pairs; e++) {
            divideByMetric(map, packed(e), e);
        }
        divideByMetric(step, 0, pairs - 1);
    }

    private void linearizeEntry(int i, int j, int e) {
        int row = packed(e);
        for (int l = 0; l <= j; l++) {
            int at = row + pair(l, l) - l;
            map[at + l] = root[i * size + l] * root[j * size + l];
            for (int k = l + 1; k <= i; k++) {
                map[at + k] = root[i * size + k] * root[j * size + l] + root[i * size + l] * root[j * size + k];
            }
        }
        if (i == j) {
            step[e] += 1;
            return;
        }
        add(1 / entries[e], map, row, step, 0, e + 1);
        double weight = prices[e] / entries[e];
        for (int f = 0; f <= e; f++) {
            if (map[row + f] != 0) {
                add(weight * map[row + f], map, row, metric, packed(f), f + 1);
            }
        }
    }

    /** From the last row up, so that K is lower triangular. A pivot that rounding has wiped out is put back to its size. */
    private void factorMetric() {
        for (int e = 0; e < pairs; e++) {
            reflections[e] = Math.ulp(metric[packed(e) + e]);
        }
        for (int e = pairs - 1; e >= 0; e--) {
            int row = packed(e);
            double pivot = Math.sqrt(Math.max(metric[row + e], pairs * reflections[e]));
            metric[row + e] = 1 / pivot;
            for (int f = 0; f < e; f++) {
                metric[row + f] *= metric[row + e];
                add(-metric[row + f], metric, row, metric, packed(f), f + 1);
            }
        }
    }

    /** Multiplies a row by the inverse of K, whose diagonal is stored inverted. */
    private void divideByMetric(double[] x, int at, int last) {
        for (int e = last; e >= 0; e--) {
            x[at + e] *= metric[packed(e) + e];
            add(-x[at + e], metric, packed(e), x, at, e);
        }
    }

    /**
     * Adds this part's unknowns to the open equations, solves the complete ones, and returns the rest.
     *
     * @param share how much of the shifted residual a whole step is to remove
     */
    Front eliminate(Front before, double[] residual, double shift, double share) {
        double[] lower = new double[map.length];
        double[] wanted = new double[pairs];
        for (int e = 0; e < inherited.length; e++) {
            wanted[inherited[e]] = before.wanted[e];
            for (int f = 0; f <= e; f++) {
                lower[packed(inherited[e]) + inherited[f]] = before.root[packed(e) + f];
            }
        }
        for (int j = 0, e = 0; j < leaving; j++) {
            wanted[e] += share * shift;
            for (int i = j; i < size; i++) {
                wanted[e++] += share * residual[slots[i * size + j]];
            }
        }
        for (int e = 0; e < pairs; e++) {
            wanted[e] -= dot(map, packed(e), step, 0, e + 1);
        }
        for (int e = 0; e < pairs; e++) {
            reflect(lower, e);
            wanted[e] -= dot(lower, packed(e), solved, 0, Math.min(e, complete));
            if (e < complete) {
                solved[e] = wanted[e] / lower[packed(e) + e];
            }
        }
        double[] open = new double[packed(pairs - complete)];
        for (int e = complete; e < pairs; e++) {
            System.arraycopy(lower, packed(e) + complete, open, packed(e - complete), e - complete + 1);
        }
        return new Front(open, Arrays.copyOfRange(wanted, complete, pairs));
    }

    /** Folds a row of the map into the diagonal of the triangle. */
    private void reflect(double[] lower, int e) {
        int row = packed(e);
        double head = lower[row + e];
        double length = -Math.copySign(Math.sqrt(head * head + dot(map, row, map, row, e + 1)), head);
        double scale = 1 / (head - length);
        for (int f = 0; f <= e; f++) {
            map[row + f] *= scale;
        }
        reflections[e] = (length - head) / length;
        lower[row + e] = length;
        for (int f = e + 1; f < pairs; f++) {
            double overlap = reflections[e] * (lower[packed(f) + e] + dot(map, packed(f), map, row, e + 1));
            lower[packed(f) + e] -= overlap;
            add(-overlap, map, row, map, packed(f), e + 1);
        }
    }

    /** Finds U from what the later parts chose for the open equations, and returns the same for the earlier parts. */
    double[] substitute(double[] later) {
        double[] shared = Arrays.copyOf(solved, pairs);
        System.arraycopy(later, 0, shared, complete, later.length);
        double[] own = new double[pairs];
        for (int e = pairs - 1; e >= 0; e--) {
            double overlap = reflections[e] * (shared[e] + dot(map, packed(e), own, 0, e + 1));
            shared[e] -= overlap;
            add(-overlap, map, packed(e), own, 0, e + 1);
        }
        for (int e = 0; e < pairs; e++) {
            step[e] = (step[e] + own[e] - dot(metric, packed(e), step, 0, e)) * metric[packed(e) + e];
        }
        double[] earlier = new double[inherited.length];
        for (int e = 0; e < earlier.length; e++) {
            earlier[e] = shared[inherited[e]];
        }
        return earlier;
    }

    private double[] stepTimes(double length) {
        double[] square = new double[size * size];
        for (int j = 0, e = 0; j < size; j++) {
            for (int i = j; i < size; i++, e++) {
                square[i * size + j] = length * step[e];
                square[j * size + i] = length * step[e];
            }
        }
        return square;
    }

    /** The longest step up to this one that keeps well inside the cone, or zero. */
    double longestStep(double most) {
        double length = most;
        double[] half = times(root, stepTimes(1), size);
        for (int j = 0, e = 0; j < size; j++) {
            for (int i = j; i < size; i++, e++) {
                // The reflections are spent, and their place keeps the change of the entries for the move.
                reflections[e] = dot(half, i * size, root, j * size, j + 1);
                length = length * reflections[e] < -CAUTION * entries[e]
                        ? -CAUTION * entries[e] / reflections[e]
                        : length;
            }
        }
        for (; length > SHORTEST_STEP; length *= BACKTRACK) {
            double[] moved = stepTimes(length);
            addToDiagonal(moved, size, CAUTION);
            if (factor(moved, size)) {
                return length;
            }
        }
        return 0;
    }

    /** All parts move by one length, or their sum would miss A. The multipliers only set the metric, and go as far as each can. */
    void move(double length) {
        double[] bent = times(stepTimes(1), dual, size);
        double[] change = new double[size * size];
        double reach = 1;
        for (int j = 0, e = 0; j < size; j++) {
            for (int i = j; i < size; i++, e++) {
                change[i * size + j] =
                        (i == j ? 1 : 0) - dual[i * size + j] - (bent[i * size + j] + bent[j * size + i]) / 2;
                change[j * size + i] = change[i * size + j];
                reflections[e] = i == j ? 0 : (1 - prices[e] * reflections[e]) / entries[e] - prices[e];
                reach = reach * reflections[e] < -CAUTION * prices[e] ? -CAUTION * prices[e] / reflections[e] : reach;
            }
        }
        for (; reach > SHORTEST_STEP; reach *= BACKTRACK * BACKTRACK) {
            for (int at = 0; at < bent.length; at++) {
                bent[at] = CAUTION * dual[at] + reach * change[at];
            }
            if (factor(bent, size)) {
                add(reach, change, 0, dual, 0, dual.length);
                add(reach, reflections, 0, prices, 0, pairs);
                break;
            }
        }
        double[] turn = stepTimes(length);
        addToDiagonal(turn, size, 1);
        factor(turn, size);
        System.arraycopy(times(root, turn, size), 0, root, 0, root.length);
        double[] half = times(dual, turn, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = i; k < size; k++) {
                    sum += turn[k * size + i] * half[k * size + j];
                }
                dual[i * size + j] = sum;
                dual[j * size + i] = sum;
            }
        }
        multiplyOut();
    }

    /** Nonnegative columns whose product is this part, or is near it. */
    List<Column> columns(long seed, BooleanSupplier stop) {
        return SmallRotation.columns(rows, root, seed, stop);
    }
}
