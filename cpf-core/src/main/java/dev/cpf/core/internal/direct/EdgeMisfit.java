package dev.cpf.core.internal.direct;

import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The square of B B' - A for a large sparse A. Every column stays on a clique, so the zeros of A are exact, and a column
 * with s entries costs s^2 whatever the order.
 */
final class EdgeMisfit implements Misfit {
    /** Columns in each part of the gradient that the threads share. */
    private static final int PART = 512;

    /** Bounds the weights. Equal ones take twice the iterations on co-occurrence counts, and 0.003 is erratic. */
    private static final double LEAST_REACH = 0.05;

    private static final double REACH_PER_ERROR = 30;

    /** Near a solution new columns are tiny. Scaling them too takes large co-occurrence matrices from 1e-8 to the end. */
    private static final double SHORTEST_PER_ERROR = 100;

    private static final double LEAST_SHORTEST = 1e-7;

    /** From this many pairs the threads are worth waking. */
    private static final int TEAM_PAIRS = 100_000;

    private final Graph graph;
    private final LinearAlgebra algebra;
    private final Budget budget;

    private final int[] equations;

    /** An entry off the diagonal stands for two. */
    private final double[] counts;

    private final double[] entries;
    private final double[] weights;

    /** B B' in two halves, for two threads. */
    private final double[][] sums;

    /** B B' - A, times the weights. */
    private final double[] residual;

    /** The equation of each pair of entries of each column, and where a column's pairs begin. */
    private int[] pairs = {};

    private int[] pairStarts = {};
    private double leastReach;
    private double shortest;

    EdgeMisfit(Graph graph, LinearAlgebra algebra, Budget budget) {
        this.graph = graph;
        this.algebra = algebra;
        this.budget = budget;
        equations = graph.numberEquations();
        counts = new double[graph.equations()];
        entries = new double[counts.length];
        residual = new double[counts.length];
        weights = new double[counts.length];
        sums = new double[2][counts.length];
        Arrays.fill(weights, 1);
        for (int slot = 0; slot < equations.length; slot++) {
            counts[equations[slot]]++;
            entries[equations[slot]] = graph.entries[slot];
        }
    }

    @Override
    public void weigh(double error, double firmness) {
        // Far from a factor, and for the plain error, the weights are all but equal.
        shortest = Math.max(LEAST_SHORTEST, Math.min(SHORTEST, SHORTEST_PER_ERROR * error));
        leastReach = firmness > 0 ? LEAST_REACH + REACH_PER_ERROR * error : 1e3;
    }

    @Override
    public double shortest() {
        return shortest;
    }

    @Override
    public Support support(List<Column> columns) {
        List<Column> trimmed = graph.trimmed(columns);
        double[] prices = graph.residual(trimmed, budget);
        List<Column> open = new ArrayList<>();
        for (Column column : trimmed) {
            open.add(graph.extended(column, prices, Double.NEGATIVE_INFINITY, budget));
        }
        Support support = Support.of(open);
        pairs = new int[Math.toIntExact(((long) support.pairs + support.rows.length) / 2)];
        pairStarts = new int[open.size()];
        for (int c = 0, at = 0; c < open.size(); c++) {
            int[] rows = open.get(c).rows;
            pairStarts[c] = at;
            for (int k = 0; k < rows.length; k++) {
                for (int l = 0; l <= k; l++) {
                    pairs[at++] = equations[graph.slot(rows[k], rows[l])];
                }
            }
        }
        weighByReach(open);
        return support;
    }

    /** Jacobi's scaling of the dual: an entry of A that the columns can hardly move weighs more. */
    private void weighByReach(List<Column> columns) {
        Arrays.fill(weights, 0);
        for (int c = 0, at = 0; c < columns.size(); c++) {
            double[] b = columns.get(c).values;
            double square = algebra.kernels().dot(b, b) + SHORTEST * graph.order / columns.size();
            for (int k = 0; k < b.length; k++) {
                for (int l = 0; l <= k; l++) {
                    weights[pairs[at++]] += b[k] > 0 && b[l] > 0 ? (b[k] * b[k] + b[l] * b[l]) / square : 0;
                }
            }
        }
        for (int at = 0; at < weights.length; at++) {
            weights[at] = 1 / (weights[at] + leastReach);
        }
    }

    @Override
    public double evaluate(Support support, double[] x, double[] gradient) {
        int width = support.width();
        Team team = pairs.length < TEAM_PAIRS ? Team.serial() : algebra.team();
        team.run(sums.length, part -> {
            Arrays.fill(sums[part], 0);
            for (int c = part * (width / 2); c < (part == 0 ? width / 2 : width); c++) {
                addSquare(x, support.starts[c], support.starts[c + 1], pairStarts[c], sums[part]);
            }
        });
        double squares = 0;
        for (int at = 0; at < residual.length; at++) {
            double excess = sums[0][at] + sums[1][at] - entries[at];
            residual[at] = weights[at] * excess;
            squares += counts[at] * residual[at] * excess;
        }
        team.run((support.width() + PART - 1) / PART, part -> {
            for (int c = part * PART; c < Math.min(support.width(), (part + 1) * PART); c++) {
                pull(x, support.starts[c], support.starts[c + 1], pairStarts[c], gradient);
            }
        });
        budget.spend(Budget.INDEXED * (2.0 * pairs.length + 4.0 * x.length + residual.length));
        return squares / 4;
    }

    private void addSquare(double[] x, int from, int to, int first, double[] sum) {
        for (int k = from, at = first; k < to; at += ++k - from) {
            double entry = x[k];
            for (int l = from; l <= k && entry > 0; l++) {
                sum[pairs[at + l - from]] += entry * x[l];
            }
        }
    }

    private void pull(double[] x, int from, int to, int first, double[] gradient) {
        for (int k = from, at = first; k < to; k++) {
            double entry = x[k];
            double sum = 0;
            for (int l = from; l < k; l++) {
                double excess = residual[pairs[at++]];
                sum += excess * x[l];
                gradient[l] += excess * entry;
            }
            gradient[k] = sum + residual[pairs[at++]] * entry;
        }
    }

    @Override
    public double error() {
        double[] plain = prices();
        for (int slot = 0; slot < plain.length; slot++) {
            plain[slot] /= weights[equations[slot]];
        }
        return graph.error(plain, 0);
    }

    @Override
    public double[] prices() {
        double[] prices = new double[equations.length];
        for (int slot = 0; slot < prices.length; slot++) {
            prices[slot] = -residual[equations[slot]];
        }
        return prices;
    }

    @Override
    public double curvature(Column column) {
        double sum = 0;
        for (int k = 0; k < column.size(); k++) {
            for (int l = 0; l < column.size(); l++) {
                double product = column.values[k] * column.values[l];
                sum += weights[equations[graph.slot(column.rows[k], column.rows[l])]] * product * product;
            }
        }
        return sum;
    }

    @Override
    public Column lowered(Column column) {
        return column;
    }
}
