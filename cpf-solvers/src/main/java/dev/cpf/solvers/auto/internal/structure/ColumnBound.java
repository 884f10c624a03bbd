package dev.cpf.solvers.auto.internal.structure;

import dev.cpf.api.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A lower bound on the cp-rank.
 *
 * <p>Each positive entry of A needs a column that is positive in its row and its column. Entries whose rows together
 * are not a clique cannot share one, so the needs of any set of such entries add up. A diagonal entry needs two columns
 * when one will not do: a row's only column is that row of A, scaled, and taking it away must leave no negative entry.
 * The set is chosen greedily, which is exact where the graph has no triangle.
 */
public final class ColumnBound {
    /** Keeps rounding in A from passing for a negative entry. */
    private static final double MARGIN = 1e-9;
    /** Word operations allowed for each of ranking the entries, testing the diagonal and choosing. */
    private static final long WORK = 30_000_000;

    private static final int MAX_ENTRIES = 1 << 20;
    /** Every pass gives a valid bound, and later ones seldom raise it. */
    private static final int MAX_PASSES = 24;

    private final Matrix a;
    private final ZeroPattern pattern;
    private final int order;
    private final int words;
    private final int[] rows;
    private final int[] columns;
    private final int[] needs;
    /** How many rows could join the entry's column. An entry with few excludes few others. */
    private final int[] crowding;

    private int count;
    private long work;

    private ColumnBound(Matrix a, ZeroPattern pattern) {
        this.a = a;
        this.pattern = pattern;
        order = a.rows();
        words = order / 64 + 1;
        int capacity = order + (int) Math.min(pattern.edges(), Math.min(MAX_ENTRIES, WORK / words));
        rows = new int[capacity];
        columns = new int[capacity];
        needs = new int[capacity];
        crowding = new int[capacity];
    }

    /** No nonnegative factor of the symmetric nonnegative A, whose rank is given, has fewer columns than this. */
    public static int of(Matrix a, int rank) {
        ZeroPattern pattern = ZeroPattern.of(a);
        if (!pattern.hasZeros() || rank <= 2) {
            return rank;
        }
        if (!pattern.hasTriangle()) {
            int isolated = 0;
            for (int i = 0; i < a.rows(); i++) {
                isolated += a.get(i, i) > 0 && pattern.links(i).cardinality() == 1 ? 1 : 0;
            }
            return (int) Math.max(rank, pattern.edges() + isolated);
        }
        return Math.max(rank, new ColumnBound(a, pattern).search());
    }

    private int search() {
        listEntries();
        // The order only decides how good the bound is, so a fixed seed keeps it a function of A.
        SplittableRandom random = new SplittableRandom(0);
        int best = 0;
        work = 0;
        for (int pass = 0; pass < Math.min(MAX_PASSES, count) && work < WORK; pass++) {
            long[] keys = new long[count];
            for (int k = 0; k < count; k++) {
                double cost = pass % 2 == 0 ? crowding[k] : crowding[k] / (double) (needs[k] * needs[k]);
                double jitter = pass < 2 ? 1 : 1 + random.nextDouble();
                keys[k] = (long) (64 * cost * jitter) << 32 | k;
            }
            Arrays.sort(keys);
            work += 100L * count;
            best = Math.max(best, choose(keys));
        }
        return best;
    }

    private void listEntries() {
        BitSet common = new BitSet(order);
        for (int i = 0; i < order; i++) {
            for (int j = i - 1; j >= 0 && count < rows.length - order; j--) {
                if (pattern.linked(i, j)) {
                    add(i, j, 1, common);
                }
            }
        }
        for (int i = 0; i < order; i++) {
            if (a.get(i, i) > 0) {
                add(i, i, needsTwoColumns(i) ? 2 : 1, common);
            }
        }
    }

    private void add(int row, int column, int need, BitSet common) {
        rows[count] = row;
        columns[count] = column;
        needs[count] = need;
        linkedToBoth(count, common);
        crowding[count++] = common.cardinality();
    }

    private void linkedToBoth(int entry, BitSet common) {
        common.clear();
        common.or(pattern.links(rows[entry]));
        common.and(pattern.links(columns[entry]));
    }

    private boolean needsTwoColumns(int row) {
        BitSet links = pattern.links(row);
        double length = Math.sqrt(a.get(row, row));
        for (int i = links.nextSetBit(0); i >= 0 && work < WORK; i = links.nextSetBit(i + 1)) {
            double entry = a.get(row, i) / length;
            for (int j = links.nextSetBit(i + 1); j >= 0; j = links.nextSetBit(j + 1)) {
                work += 4;
                if (entry * (a.get(row, j) / length) > (1 + MARGIN) * a.get(i, j) + Double.MIN_NORMAL) {
                    return true;
                }
            }
        }
        return false;
    }

    private int choose(long[] keys) {
        BitSet[] excluded = new BitSet[order];
        for (int i = 0; i < order; i++) {
            excluded[i] = new BitSet(order);
        }
        BitSet common = new BitSet(order);
        int total = 0;
        for (int k = 0; k < count && work < 2 * WORK; k++) {
            int entry = (int) keys[k];
            if (!excluded[rows[entry]].get(columns[entry])) {
                total += needs[entry];
                linkedToBoth(entry, common);
                for (int i = common.nextSetBit(0); i >= 0; i = common.nextSetBit(i + 1)) {
                    excluded[i].or(common);
                    work += words;
                }
            }
        }
        return total;
    }
}
