package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.Factors;
import dev.cpf.core.internal.fit.FitTarget;
import dev.cpf.core.internal.fit.Goal;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Last changes to a factor, so that no cluster rests on what a descent merely left behind. Each is measured, and is undone
 * if it raises the error by more than the descent could tell.
 */
final class Tidying {
    /** A descent leaves entries uncertain by up to about this share of the largest in their column. */
    private static final double FAINT = 1e-3;

    /** Below this share, an entry that could not be computed afresh is taken for noise. */
    private static final double NOISE = 1e-8;

    /** The share of the {@linkplain Goal#stake stake} that a change may cost: a few times a descent's least gain. */
    private static final double ALLOWANCE = 1e-6;

    /** A column with more than this share of the heaviest one's weight has not been shrinking away. */
    private static final double SHORT = 0.05;

    private static final int MOST_SWEEPS = 12;

    private final Similarity a;
    private final FitTarget target;
    private final LinearAlgebra algebra;
    private final BooleanSupplier stopped;
    private final int[] components;
    private final int width;
    private final double ceiling;
    private DenseMatrix factor;
    private double squaredError;

    /** A factor within {@code enough}, a squared error, stays within it. */
    Tidying(Similarity a, DenseMatrix factor, double enough, LinearAlgebra algebra, BooleanSupplier stopped) {
        this.a = a;
        this.factor = factor;
        this.algebra = algebra;
        this.stopped = stopped;
        target = a.target();
        components = a.components();
        width = factor.columns();
        squaredError = target.squaredError(factor, algebra);
        double allowed = squaredError + ALLOWANCE * Goal.stake(squaredError, target.squaredNorm());
        ceiling = squaredError <= enough ? enough : allowed;
    }

    DenseMatrix factor() {
        return factor;
    }

    double squaredError() {
        return squaredError;
    }

    int[] components() {
        return components;
    }

    /** Makes every change. The given descent works in place, and leaves zeros between components as they are. */
    void run(Consumer<DenseMatrix> descent) {
        DenseMatrix confined = confined(1);
        if (!confined.equals(factor) && !tryOut(confined)) {
            descent.accept(confined);
            if (!tryOut(confined)) {
                tryOut(confined(FAINT * FAINT));
            }
        }
        boolean isLate = stopped.getAsBoolean();
        if (!isLate) {
            tryOut(withoutHarmfulColumns());
            tryOut(withoutRepeatedColumns());
        }
        if (isLate || !tryOut(withFaintRowsSolved())) {
            tryOut(without(faintRows(factor, NOISE)));
        }
        if (!(squaredError < target.squaredNorm())) {
            beatZero();
        }
    }

    private boolean tryOut(DenseMatrix changed) {
        double error = changed.equals(factor) ? squaredError : target.squaredError(changed, algebra);
        if (error <= ceiling) {
            factor = changed;
            squaredError = error;
        }
        return error <= ceiling;
    }

    /** A copy in which each column has left the components where it has at most this share of its weight in the heaviest. */
    private DenseMatrix confined(double share) {
        DenseMatrix confined = without(a.survey().blank());
        double[] b = confined.data();
        // By component and column.
        double[] weights = new double[(Arrays.stream(components).max().orElseThrow() + 1) * width];
        for (int i = 0; i < components.length; i++) {
            addSquares(b, i * width, weights, components[i] * width, width);
        }
        int[] heaviest = IntStream.range(0, width).toArray();
        for (int at = width; at < weights.length; at++) {
            heaviest[at % width] = weights[at] > weights[heaviest[at % width]] ? at : heaviest[at % width];
        }
        for (int i = 0; i < components.length; i++) {
            for (int j = 0, at = components[i] * width; j < width; j++, at++) {
                if (at != heaviest[j] && weights[at] <= share * weights[heaviest[j]]) {
                    b[i * width + j] = 0;
                }
            }
        }
        return confined;
    }

    private static void addSquares(double[] b, int row, double[] sums, int at, int width) {
        for (int j = 0; j < width; j++) {
            sums[at + j] += b[row + j] * b[row + j];
        }
    }

    private static double[] columnWeights(DenseMatrix factor) {
        double[] weights = new double[factor.columns()];
        for (int row = 0; row < factor.data().length; row += weights.length) {
            addSquares(factor.data(), row, weights, 0, weights.length);
        }
        return weights;
    }

    /** A descent only shrinks a column that has nothing to fit. Zeroing b adds at most |b|^4 - 2 b' g to the squared error. */
    private DenseMatrix withoutHarmfulColumns() {
        double[] weights = columnWeights(factor);
        double heaviest = Vectors.largest(weights);
        if (Arrays.stream(weights).allMatch(weight -> weight > SHORT * heaviest)) {
            return factor;
        }
        double[] gradient = target.residualTimes(factor, factor, algebra).data();
        double[] b = factor.data().clone();
        double[] slopes = new double[width];
        for (int row = 0; row < b.length; row += width) {
            for (int j = 0; j < width; j++) {
                slopes[j] += b[row + j] * gradient[row + j];
            }
        }

        for (int j = 0; j < width; j++) {
            boolean isHarmful = 2 * slopes[j] >= weights[j] * weights[j] || weights[j] < NOISE * NOISE * heaviest;
            for (int at = j; isHarmful && at < b.length; at += width) {
                b[at] = 0;
            }
        }
        return DenseMatrix.wrap(factor.rows(), width, b);
    }

    /** Between columns that are multiples of each other, the start or the rounding would pick each node's cluster. */
    private DenseMatrix withoutRepeatedColumns() {
        DenseMatrix gram = algebra.multiplyTransposed(factor, factor);
        DenseMatrix merged = factor.copy();
        for (int j = 1; j < width; j++) {
            for (int first = 0; first < j; first++) {
                if (gram.get(first, j) > (1 - FAINT * FAINT) * Math.sqrt(gram.get(first, first) * gram.get(j, j))) {
                    for (int i = 0; i < merged.rows(); i++) {
                        merged.set(i, first, Math.hypot(merged.get(i, first), merged.get(i, j)));
                        merged.set(i, j, 0);
                    }
                    break;
                }
            }
        }
        return merged;
    }

    /** The rows in which no entry is above this share of the largest in its column. */
    static BitSet faintRows(DenseMatrix factor, double share) {
        int width = factor.columns();
        double[] b = factor.data();
        double[] largest = new double[width];
        for (int row = 0; row < b.length; row += width) {
            for (int j = 0; j < width; j++) {
                largest[j] = Math.max(largest[j], b[row + j]);
            }
        }
        BitSet faint = new BitSet();
        for (int i = 0; i < factor.rows(); i++) {
            int j = 0;
            while (j < width && b[i * width + j] <= share * largest[j]) {
                j++;
            }
            faint.set(i, j == width);
        }
        return faint;
    }

    private DenseMatrix without(BitSet rows) {
        DenseMatrix cleared = factor.copy();
        rows.stream().forEach(i -> Arrays.fill(cleared.data(), i * width, (i + 1) * width, 0));
        return cleared;
    }

    /**
     * Clears the faint rows, and solves for them from the others outward. Each then follows from its neighbours, and has
     * its own leading digits however small it is.
     */
    private DenseMatrix withFaintRowsSolved() {
        BitSet faint = faintRows(factor, FAINT);
        if (faint.equals(a.survey().blank())) {
            return factor;
        }
        DenseMatrix solved = without(faint);
        Frontier frontier = new Frontier(a.working());
        IntStream.range(0, a.order()).filter(i -> !faint.get(i)).forEach(frontier::visit);
        int firm = frontier.size();
        frontier.spread();
        RowFit fit = new RowFit(a.working(), 1, a.mask(), solved, algebra.multiplyTransposed(factor, factor), algebra);
        double[] x = new double[width];
        boolean isMoving = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && isMoving; sweep++) {
            isMoving = false;
            for (int place = firm; place < frontier.size() && !stopped.getAsBoolean(); place++) {
                int i = frontier.node(place);
                double before = Rows.length(solved, i);
                solved.copyRow(i, 0, width, x, 0);
                fit.solve(i, x);
                System.arraycopy(x, 0, solved.data(), i * width, width);
                isMoving |= Math.abs(Rows.length(solved, i) - before) > 0.01 * before;
            }
        }
        return solved;
    }

    /** Only a run that was cut short, or a matrix with nothing positive to fit, comes here. */
    private void beatZero() {
        if (Factors.rescale(target, factor, algebra)) {
            squaredError = target.squaredError(factor, algebra);
        }
        if (!(squaredError < target.squaredNorm())) {
            factor = DenseMatrix.zeros(a.order(), width);
            squaredError = target.squaredNorm();
        }
    }

    /** A copy with the longest column first. */
    static DenseMatrix sortColumns(DenseMatrix factor) {
        double[] weights = columnWeights(factor);
        int[] order = IntStream.range(0, factor.columns())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -weights[j]))
                .mapToInt(Integer::intValue)
                .toArray();
        return Factors.select(factor, order);
    }
}
