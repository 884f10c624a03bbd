package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Limited-memory BFGS on the entries that are free to move, after Bertsekas's two-metric projection (1982). The projected step
 * spans a feasible segment, which the {@link Surface} searches.
 */
public final class ProjectedQuasiNewton implements SymmetricDescent {
    /** Arrays of the factor's size that a descent holds. */
    public static final int ARRAYS = 2 * PairMemory.PAIRS + 8;

    /** The first guess at the Hessian is B' B, with this share of its off-diagonal part so that it stays definite. */
    private static final double OVERLAP = 0.95;

    /** The share of the longest column's curvature that every column gets, so that short ones do not jump. */
    private static final double FLOOR = 1e-3;

    /** A diagonal misses the overlaps, and needs more. From 0.1 to 10, the time to the nearest matrix hardly changes. */
    private static final double WIDE_FLOOR = 0.5;

    /** Where {@link #updateBand} puts its sums: steps times change, steps times gradient, and the change's length. */
    private static final int WITH_GRADIENT = PairMemory.PAIRS + 1;

    private static final int LENGTH = 2 * WITH_GRADIENT;

    private final FitTarget a;
    private final Surface surface;
    private final Kernels kernels;
    private final int width;
    private final boolean isWide;
    private final DenseMatrix factor;

    private final Bands bands;
    private final PairMemory memory;
    private final double[] columnCurvatures;
    private final double[] gradient;

    /** One for an entry that is free, and zero for one that the gradient presses to its bound. */
    private final double[] free;

    /** Between iterations, the gradient at the free entries. */
    private final double[] scratch;

    private double[] inverseHessian = {};
    private double[] stepsTimesGradient = {};
    private double scale = 0.5;
    private boolean hasMoved;

    public ProjectedQuasiNewton(FitTarget a, DenseMatrix start, LinearAlgebra algebra) {
        this.a = a;
        surface = a instanceof PartialMatrix partial
                ? new PartialSurface(partial, start, algebra)
                : new WholeSurface((SymmetricOperator) a, start, algebra);
        kernels = algebra.kernels();
        factor = start;
        width = start.columns();
        isWide = a instanceof PartialMatrix && isWide(a.order(), width);
        int size = start.data().length;
        bands = new Bands(a.order(), width, LENGTH + 1, algebra);
        memory = new PairMemory(size);
        columnCurvatures = new double[width];
        gradient = new double[size];
        free = new double[size];
        scratch = new double[size];
        update(1);
    }

    /**
     * Whether products with B' B would cost more than those with A. A descent on a {@link PartialMatrix} then keeps to the
     * diagonal of B' B, so that is the form to give it, even if every entry is known.
     */
    public static boolean isWide(int order, int width) {
        return width > Math.max(32, order / 2);
    }

    @Override
    public boolean step() {
        double[] changeWeights = memory.changeWeights(stepsTimesGradient);
        double[] overlaps = bands.sumUnlessStopped(
                memory.size(), (at, length, sums) -> precondition(changeWeights, at, length, sums));
        if (advance(memory.stepWeights(changeWeights, overlaps))) {
            return true;
        }
        // The projection can turn that direction uphill, but never a diagonally scaled gradient.
        memory.clear();
        double[] direction = memory.step(PairMemory.PENDING);
        for (int at = 0; at < direction.length; at++) {
            direction[at] = gradient[at] / (columnCurvatures[at % width] * surface.weight(at / width));
        }
        return advance(new double[0]);
    }

    private void precondition(double[] changeWeights, int at, int length, double[] overlaps) {
        double[] direction = memory.step(PairMemory.PENDING);
        for (int age = 0; age < changeWeights.length; age++) {
            kernels.addScaled(-changeWeights[age], memory.change(age), at, scratch, at, length);
        }
        keepFree(scratch, scale, scratch, at, length);
        solveRows(scratch, direction, at, length);
        keepFree(direction, 1, direction, at, length);
        for (int age = 0; age < changeWeights.length; age++) {
            overlaps[age] = kernels.dot(memory.change(age), at, direction, at, length);
        }
    }

    /** Finishes the pending direction of ascent, and moves against it if that lowers the error. */
    private boolean advance(double[] stepWeights) {
        double[] step = memory.step(PairMemory.PENDING);
        double slope = bands.sumUnlessStopped(1, (at, length, sums) -> sums[0] = project(stepWeights, at, length))[0];
        double t = slope < 0 ? surface.advance(DenseMatrix.wrap(a.order(), width, step), slope) : 0;
        if (t == 0) {
            return false;
        }
        hasMoved = true;
        update(t);
        return true;
    }

    /** Makes the step to the nearest feasible point, and returns its slope. */
    private double project(double[] stepWeights, int at, int length) {
        double[] step = memory.step(PairMemory.PENDING);
        double[] b = factor.data();
        for (int age = 0; age < stepWeights.length; age++) {
            kernels.addScaled(stepWeights[age], memory.step(age), at, step, at, length);
        }
        clip(step, b, free, at, at + length);
        return kernels.dot(gradient, at, step, at, length);
    }

    private static void clip(double[] ascent, double[] b, double[] free, int from, int to) {
        for (int at = from; at < to; at++) {
            ascent[at] = Math.max(-ascent[at], -b[at]) * free[at] - b[at] * (1 - free[at]);
        }
    }

    /** Learns from the move by this share of the pending step. */
    private void update(double taken) {
        updateHessian();
        double[] totals = bands.sum(LENGTH + 1, (at, length, sums) -> updateBand(taken, at, length, sums));
        double curvature = totals[0];
        if (curvature > 1e-10 * totals[LENGTH] && totals[LENGTH] > 0) {
            memory.accept(totals);
            stepsTimesGradient = Arrays.copyOfRange(totals, WITH_GRADIENT, LENGTH);
            scale = curvature / totals[LENGTH];
        } else if (hasMoved) {
            memory.clear();
            scale = Math.max(scale, 1);
        }
    }

    private void updateHessian() {
        Arrays.fill(columnCurvatures, 0);
        DenseMatrix gram = isWide ? DenseMatrix.zeros(0, 0) : surface.gram();
        for (int j = 0; j < gram.rows(); j++) {
            columnCurvatures[j] = gram.get(j, j);
        }
        for (int row = 0; isWide && row < gradient.length; row += width) {
            addSquares(factor.data(), row, columnCurvatures);
        }
        double floor =
                (isWide ? WIDE_FLOOR : FLOOR) * Vectors.largest(columnCurvatures) + 1e-30 * Math.sqrt(a.squaredNorm());
        for (int j = 0; j < width; j++) {
            columnCurvatures[j] += floor;
        }
        if (isWide) {
            inverseHessian = new double[width];
            Arrays.setAll(inverseHessian, j -> 1 / columnCurvatures[j]);
            return;
        }
        double[] hessian = Vectors.times(gram.data(), OVERLAP);
        for (int j = 0; j < width; j++) {
            hessian[j * width + j] = columnCurvatures[j];
        }
        inverseHessian = Cholesky.inverse(hessian, width, kernels);
    }

    private static void addSquares(double[] b, int row, double[] sums) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += b[row + j] * b[row + j];
        }
    }

    private void updateBand(double taken, int at, int length, double[] sums) {
        double[] change = memory.change(PairMemory.PENDING);
        surface.gradient(at, length, scratch);
        for (int row = at; row < at + length; row += width) {
            // Scaling the change up makes the same pair as scaling the step down.
            updateRow(row, factor.data(), surface.weight(row / width), change, 1 / taken);
        }
        solveRows(change, scratch, at, length);
        sums[LENGTH] = kernels.dot(change, at, scratch, at, length);
        keepFree(gradient, 1, scratch, at, length);
        for (int age = 0; age <= Math.min(memory.size(), PairMemory.PAIRS - 1); age++) {
            double[] step = memory.step(PairMemory.PENDING + age);
            sums[age] = kernels.dot(step, at, change, at, length);
            sums[WITH_GRADIENT + age] = kernels.dot(step, at, scratch, at, length);
        }
    }

    private void updateRow(int row, double[] b, double weight, double[] change, double changeScale) {
        for (int j = 0, at = row; j < width; j++, at++) {
            double slope = scratch[at];
            // The sign bit, since a branch here could not be predicted.
            double isFree = (int) (Double.doubleToRawLongBits(slope - b[at] * weight * columnCurvatures[j]) >>> 63);
            change[at] = isFree * changeScale * (slope - gradient[at]);
            gradient[at] = slope;
            free[at] = isFree;
        }
    }

    /** Applies the inverse of the first guess at the Hessian. */
    private void solveRows(double[] rows, double[] out, int at, int length) {
        if (isWide) {
            for (int row = at; row < at + length; row += width) {
                for (int j = 0; j < width; j++) {
                    out[row + j] = rows[row + j] * inverseHessian[j];
                }
            }
        } else {
            kernels.multiply(
                    length / width, width, width, rows, at, width, 1, inverseHessian, 0, width, out, at, width);
        }
        for (int row = at; row < at + length; row += width) {
            double inverse = 1 / surface.weight(row / width);
            for (int j = row; inverse != 1 && j < row + width; j++) {
                out[j] *= inverse;
            }
        }
    }

    private void keepFree(double[] x, double times, double[] out, int from, int length) {
        for (int at = from; at < from + length; at++) {
            out[at] = times * x[at] * free[at];
        }
    }

    @Override
    public DenseMatrix factor() {
        return factor;
    }

    @Override
    public double gradientNorm() {
        return Factors.projectedNorm(gradient, factor.data());
    }

    @Override
    public double squaredError() {
        return surface.squaredError();
    }
}
