package dev.cpf.core.internal.direct;

import dev.cpf.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Takes columns out of a factor where that changes its product least: two columns give way to the one that is nearest to
 * both. A short column merges cheaply with any other, or with none.
 */
final class Merging {
    private final List<Column> columns;
    private final int[] partners;
    private final double[] squares;
    private final double[] crosses;

    /** Negated, so that the cheapest ranks first. */
    private final double[] gains;

    private Merging(List<Column> columns, int order, UnaryOperator<Column> lowered, Budget budget) {
        this.columns = columns;
        partners = new int[columns.size()];
        squares = new double[columns.size()];
        crosses = new double[columns.size()];
        gains = new double[columns.size()];
        double[] image = new double[order];
        List<Column> images = new ArrayList<>();
        for (int c = 0; c < squares.length; c++) {
            images.add(lowered.apply(columns.get(c)));
            images.get(c).addTo(image, 0, 1);
            squares[c] = columns.get(c).dot(image);
            images.get(c).clear(image);
        }
        int[][] holders = holders(columns, order);
        for (int c = 0; c < squares.length; c++) {
            images.get(c).addTo(image, 0, 1);
            findPartner(
                    c, budget.isStopped() ? new int[0] : holders[tellingRow(columns.get(c), holders)], image, budget);
            images.get(c).clear(image);
        }
    }

    /**
     * The factor with at most {@code count} columns.
     *
     * @param lowered gives M x, for the inner product x' M y that measures the change
     * @param noise how far chance may reorder the merges: each cost is multiplied by up to e to this power
     */
    static List<Column> down(
            List<Column> columns,
            int count,
            int order,
            UnaryOperator<Column> lowered,
            double noise,
            RandomGenerator random,
            Budget budget) {
        List<Column> left = columns;
        while (left.size() > count) {
            Merging merging = new Merging(left, order, lowered, budget);
            for (int c = 0; noise > 0 && c < left.size(); c++) {
                merging.gains[c] *= StrictMath.exp(noise * random.nextDouble());
            }
            left = merging.mergeCheapest(left.size() - count, Double.POSITIVE_INFINITY);
        }
        return left;
    }

    /** Merges for as long as a merge changes the product by less than {@code loss}. */
    static List<Column> below(List<Column> columns, double loss, int order, Budget budget) {
        List<Column> left = columns;
        for (int before = left.size() + 1; left.size() < before && !budget.isStopped(); ) {
            before = left.size();
            left = new Merging(left, order, column -> column, budget).mergeCheapest(before - 1, loss);
        }
        return left;
    }

    /** For each row, the columns that have it. */
    private static int[][] holders(List<Column> columns, int order) {
        int[] counts = new int[order];
        for (Column column : columns) {
            for (int row : column.rows) {
                counts[row]++;
            }
        }
        int[][] holders = new int[order][];
        for (int i = 0; i < order; i++) {
            holders[i] = new int[counts[i]];
        }
        for (int c = columns.size() - 1; c >= 0; c--) {
            for (int row : columns.get(c).rows) {
                holders[row][--counts[row]] = c;
            }
        }
        return holders;
    }

    /** A column near this one shares its large entries. Of those, this is the row that the fewest columns have. */
    private static int tellingRow(Column column, int[][] holders) {
        double large = Vectors.largest(column.values) / 2;
        int best = -1;
        for (int k = 0; k < column.size(); k++) {
            int row = column.rows[k];
            best = column.values[k] >= large && (best < 0 || holders[row].length < holders[best].length) ? row : best;
        }
        return best;
    }

    private void findPartner(int c, int[] candidates, double[] image, Budget budget) {
        double least = squares[c];
        partners[c] = c;
        long entries = image.length;
        for (int d : candidates) {
            // Each pair is left to its shorter column, which is the one that goes.
            if (squares[d] > squares[c] || (squares[d] == squares[c] && d > c)) {
                double cross = columns.get(d).dot(image);
                double half = (squares[d] - squares[c]) / 2;
                // The smaller eigenvalue of u u' + v v'.
                double loss = squares[c] + half - Math.sqrt(half * half + cross * cross);
                entries += columns.get(d).size() + 10;
                if (cross > 0 && loss < least) {
                    least = loss;
                    partners[c] = d;
                    crosses[c] = cross;
                }
            }
        }
        gains[c] = -Math.max(0, least);
        budget.spend((double) Budget.INDEXED * entries);
    }

    private List<Column> mergeCheapest(int most, double maxLoss) {
        List<Column> result = new ArrayList<>();
        boolean[] used = new boolean[squares.length];
        int[] ranking = Ranking.falling(gains, gains.length);
        for (int k = 0; k < most && -gains[ranking[k]] <= maxLoss; k++) {
            int c = ranking[k];
            int d = partners[c];
            if (!used[c] && !used[d]) {
                used[c] = true;
                used[d] = true;
                if (d != c) {
                    result.add(merged(c, d));
                }
            }
        }
        for (int c = 0; c < used.length; c++) {
            if (!used[c]) {
                result.add(columns.get(c));
            }
        }
        return result;
    }

    /** The leading eigenvector of u u' + v v', at the length that fits best. It is nonnegative as u and v are. */
    private Column merged(int shorter, int longer) {
        double half = (squares[longer] - squares[shorter]) / 2;
        double tangent = crosses[shorter] / (half + Math.hypot(half, crosses[shorter]));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        return columns.get(longer).combined(cosine, columns.get(shorter), cosine * tangent);
    }
}
