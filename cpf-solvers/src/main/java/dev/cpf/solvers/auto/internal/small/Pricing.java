package dev.cpf.solvers.auto.internal.small;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Finds the columns that would reduce a residual R: the local maxima of x' R x with a positive value, over the points of
 * the simplex whose support is a clique.
 *
 * <p>R is concave on the face of a local maximum, and so on all faces of that face. A depth-first walk through the
 * cliques therefore turns back as soon as concavity fails. Where even that is too long, local ascents take over.
 */
final class Pricing {
    private static final int MAX_FACES = 20_000;
    private static final int MAX_MOVES = 60;
    private static final double FLAT = 1e-13;

    private final Target target;
    private final Budget budget;
    private final RandomGenerator random;
    private final int order;
    private final int[] support;
    private final double[][] lower;
    private final double[] slopes;
    private final double[] weights;
    private final List<double[]> found = new ArrayList<>();
    private double[][] residual = new double[0][];
    private double flat;
    private double highest;
    private int faces;
    private int roundsUntilWalk;

    Pricing(Target target, Budget budget, RandomGenerator random) {
        this.target = target;
        this.budget = budget;
        this.random = random;
        order = target.order;
        support = new int[order];
        lower = new double[order][order];
        slopes = new double[order];
        weights = new double[order];
    }

    /** An upper bound on x' R x from the last search: infinite unless that visited every face. */
    double ceiling() {
        return faces <= MAX_FACES ? highest + order * flat : Double.POSITIVE_INFINITY;
    }

    /** Up to {@code limit} improving columns of unit length, the best first. Local ascents start from the given ones. */
    double[][] improving(double[][] residual, double[][] columns, int limit) {
        this.residual = residual;
        budget.countStep();
        found.clear();
        highest = 0;
        flat = FLAT * Math.sqrt(Vectors.dot(residual, residual));
        if (roundsUntilWalk-- <= 0) {
            faces = 0;
            for (int i = 0; i < order; i++) {
                support[0] = i;
                visit(1, residual[i][i]);
            }
            roundsUntilWalk = faces > MAX_FACES ? 10 : 0;
        }
        if (faces > MAX_FACES) {
            for (double[] column : columns) {
                ascend(column);
            }
            for (int k = 0; k < 3 * order; k++) {
                ascend(target.randomColumn(random));
            }
        }
        return best(limit);
    }

    /** Visits the face of the first {@code size} rows of the support, where x' R x peaks at {@code peak}. */
    private void visit(int size, double peak) {
        if (++faces > MAX_FACES) {
            return;
        }
        if (peak > 0) {
            keepIfMaximum(size, peak);
        }
        int first = support[0];
        int index = size - 1;
        for (int next = support[index] + 1; next < order && faces <= MAX_FACES; next++) {
            if (!linkedToSupport(next, size)) {
                continue;
            }
            // Coordinates on the face are the edges that leave its first corner.
            support[size] = next;
            double slope = residual[first][next] - residual[first][first];
            for (int k = 0; k < size; k++) {
                int row = support[k + 1];
                lower[index][k] = slope + residual[first][row] - residual[next][row];
            }
            budget.spend(20 + (long) size * (size + 8));
            if (Cholesky.extend(lower, index, flat)) {
                slopes[index] = (slope - Vectors.dot(lower[index], slopes, index)) / lower[index][index];
                visit(size + 1, peak + slopes[index] * slopes[index]);
            }
        }
    }

    private boolean linkedToSupport(int row, int size) {
        for (int k = 0; k < size; k++) {
            if (target.entries[row][support[k]] <= 0) {
                return false;
            }
        }
        return true;
    }

    private void keepIfMaximum(int size, double peak) {
        System.arraycopy(slopes, 0, weights, 0, size - 1);
        Cholesky.backward(lower, size - 1, weights);
        double rest = 1;
        for (int k = 0; k < size - 1; k++) {
            if (weights[k] <= 0) {
                return;
            }
            rest -= weights[k];
        }
        if (rest <= 0) {
            return;
        }
        highest = Math.max(highest, peak);
        double[] point = new double[order];
        point[support[0]] = rest;
        for (int k = 1; k < size; k++) {
            point[support[k]] = weights[k - 1];
        }
        budget.spend((long) order * order);
        for (int i = 0; i < order; i++) {
            if (point[i] == 0 && linkedToSupport(i, size) && Vectors.dot(residual[i], point) > peak + flat) {
                return;
            }
        }
        found.add(point);
    }

    /** Climbs from a point with a clique for its support, by moving weight from its worst row to the best. */
    private void ascend(double[] start) {
        double sum = 0;
        for (double weight : start) {
            sum += weight;
        }
        if (!(sum > 0)) {
            return;
        }
        double[] point = Vectors.scaled(1 / sum, start);
        double[] pull = new double[order];
        for (int i = 0; i < order; i++) {
            pull[i] = Vectors.dot(residual[i], point);
        }
        for (int move = 0; move < MAX_MOVES; move++) {
            int from = -1;
            int to = -1;
            for (int i = 0; i < order; i++) {
                from = point[i] > 0 && (from < 0 || pull[i] < pull[from]) ? i : from;
                to = (to < 0 || pull[i] > pull[to]) && (point[i] > 0 || joins(i, point)) ? i : to;
            }
            double slope = pull[to] - pull[from];
            if (!(slope > flat)) {
                break;
            }
            double bend = 2 * residual[from][to] - residual[from][from] - residual[to][to];
            double weight = bend * point[from] > slope ? slope / bend : point[from];
            point[from] -= weight;
            point[to] += weight;
            Vectors.addScaled(pull, weight, residual[to]);
            Vectors.addScaled(pull, -weight, residual[from]);
            budget.spend(12L * order);
        }
        found.add(point);
    }

    private boolean joins(int row, double[] point) {
        for (int i = 0; i < order; i++) {
            if (point[i] > 0 && target.entries[row][i] <= 0) {
                return false;
            }
        }
        return true;
    }

    private double[][] best(int limit) {
        double[][] points = new double[found.size()][];
        double[] gains = new double[points.length];
        for (int k = 0; k < points.length; k++) {
            double[] point = found.get(k);
            points[k] = Vectors.scaled(1 / Math.sqrt(Vectors.dot(point, point)), point);
            for (int i = 0; i < order; i++) {
                gains[k] += points[k][i] * Vectors.dot(residual[i], points[k]);
            }
        }
        double[][] chosen = new double[Math.min(limit, points.length)][];
        for (int count = 0; count < chosen.length; count++) {
            int top = 0;
            for (int k = 1; k < points.length; k++) {
                top = gains[k] > gains[top] ? k : top;
            }
            if (!(gains[top] > 0)) {
                return Arrays.copyOf(chosen, count);
            }
            chosen[count] = points[top];
            gains[top] = 0;
        }
        return chosen;
    }
}
