package dev.cpf.solvers.approximate;

import dev.cpf.api.DenseMatrix;
import dev.cpf.baselines.internal.symmetric.Factors;
import dev.cpf.baselines.internal.symmetric.RunningError;
import dev.cpf.baselines.internal.symmetric.SymmetricDescent;
import dev.cpf.baselines.internal.symmetric.SymmetricOperator;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;

/**
 * Limited-memory BFGS on the entries that are free to move, after Bertsekas's two-metric projection (1982). The projected
 * step S spans a feasible segment, along which the error is a quartic. So an iteration costs one product with A, however
 * the line search goes, and its gain is known without subtracting nearly equal errors.
 */
final class ProjectedQuasiNewton implements SymmetricDescent {
    private static final int MEMORY = 4;

    /** Arrays of the factor's size that a descent holds. */
    static final int ARRAYS = 2 * MEMORY + 7;

    /** The first guess at the Hessian is B' B, with this share of its off-diagonal part so that it stays definite. */
    private static final double OVERLAP = 0.95;

    /** Iterations between fresh products, against drift in the updated ones. */
    private static final int REFRESH = 50;

    private final SymmetricOperator a;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final DenseMatrix factor;
    private final DenseMatrix product;
    private final RunningError error;
    private final int width;
    private final double[] columnCurvatures;

    /** One for an entry that is free, and zero for one that the gradient presses to its bound. */
    private final double[] free;

    private final double[] gradient;
    private final DenseMatrix scratch;
    private DenseMatrix gram;
    private DenseMatrix metric;

    /** Steps and changes of the gradient, in a ring whose slot {@link #next} is being worked on. */
    private final DenseMatrix[] steps = new DenseMatrix[MEMORY + 1];

    private final double[][] changes = new double[MEMORY + 1][];
    private final double[] curvatures = new double[MEMORY + 1];
    private final double[] weights = new double[MEMORY + 1];
    private int next;
    private int remembered;
    private double scale = 0.5;
    private long iterations;

    ProjectedQuasiNewton(SymmetricOperator a, DenseMatrix start, LinearAlgebra algebra) {
        this.a = a;
        this.algebra = algebra;
        kernels = algebra.kernels();
        factor = start;
        width = start.columns();
        int size = start.data().length;
        columnCurvatures = new double[width];
        free = new double[size];
        gradient = new double[size];
        scratch = DenseMatrix.zeros(a.order(), width);
        for (int slot = 0; slot <= MEMORY; slot++) {
            steps[slot] = DenseMatrix.zeros(a.order(), width);
            changes[slot] = new double[size];
        }
        product = a.times(start, algebra);
        gram = algebra.multiplyTransposed(start, start);
        metric = gram;
        error = new RunningError(a, start, algebra);
        error.reset(product, gram);
        updateGradient();
    }

    @Override
    public boolean step() {
        if (advance(true)) {
            return true;
        }
        remembered = 0;
        return advance(false);
    }

    private boolean advance(boolean curved) {
        DenseMatrix step = steps[next];
        double[] s = step.data();
        if (curved) {
            aimByMemory(s);
        } else {
            aimByGradient(s);
        }
        project(s, factor.data(), free);
        double slope = kernels.dot(gradient, s);
        if (!(slope < 0)) {
            return false;
        }
        a.multiply(step, scratch, algebra);
        DenseMatrix mixed = algebra.multiplyTransposed(factor, step);
        DenseMatrix stepGram = algebra.multiplyTransposed(step, step);
        Segment segment = Segment.of(slope, kernels.dot(scratch.data(), s), gram, mixed, stepGram, kernels);
        double t = segment.step();
        if (t == 0) {
            return false;
        }
        kernels.addScaled(t, s, factor.data());
        if (++iterations % REFRESH == 0) {
            a.multiply(factor, product, algebra);
            gram = algebra.multiplyTransposed(factor, factor);
        } else {
            kernels.addScaled(t, scratch.data(), product.data());
            kernels.addScaled(t, mixed.data(), gram.data());
            kernels.addScaled(t, mixed.transpose().data(), gram.data());
            kernels.addScaled(t * t, stepGram.data(), gram.data());
        }
        error.lower(-4 * segment.change(t));
        updateGradient();
        remember(t);
        return true;
    }

    private void updateGradient() {
        double largest = 0;
        for (int j = 0; j < width; j++) {
            largest = Math.max(largest, gram.get(j, j));
        }
        for (int j = 0; j < width; j++) {
            columnCurvatures[j] = gram.get(j, j) + 1e-3 * largest + 1e-30 * Math.sqrt(a.squaredNorm());
        }
        DenseMatrix hessian = DenseMatrix.zeros(width, width);
        kernels.addScaled(OVERLAP, gram.data(), hessian.data());
        for (int j = 0; j < width; j++) {
            hessian.set(j, j, columnCurvatures[j]);
        }
        metric = SmallInverse.of(hessian);
        algebra.multiplyInto(factor, gram, scratch);
        for (int row = 0; row < gradient.length; row += width) {
            updateRow(row, factor.data(), scratch.data(), product.data(), changes[next]);
        }
    }

    private void updateRow(int row, double[] b, double[] fitted, double[] wanted, double[] change) {
        for (int j = 0, at = row; j < width; j++, at++) {
            double slope = fitted[at] - wanted[at];
            // The sign bit, since a branch here could not be predicted.
            double isFree = (int) (Double.doubleToRawLongBits(slope - b[at] * columnCurvatures[j]) >>> 63);
            change[at] = isFree * (slope - gradient[at]);
            gradient[at] = slope;
            free[at] = isFree;
        }
    }

    private void remember(double t) {
        double[] s = steps[next].data();
        double[] y = changes[next];
        if (t != 1) {
            kernels.combine(t, s, 0, s, s);
        }
        double curvature = kernels.dot(s, y);
        algebra.multiply(a.order(), width, width, y, width, 1, metric.data(), scratch.data());
        double size = kernels.dot(y, scratch.data());
        if (curvature > 1e-10 * size && size > 0) {
            curvatures[next] = curvature;
            scale = curvature / size;
            next = (next + 1) % steps.length;
            remembered = Math.min(remembered + 1, MEMORY);
        } else {
            remembered = 0;
            scale = Math.max(scale, 1);
        }
    }

    private void aimByGradient(double[] direction) {
        for (int at = 0; at < direction.length; at++) {
            direction[at] = gradient[at] / columnCurvatures[at % width];
        }
    }

    /** The two-loop recursion, which leaves the direction of ascent. */
    private void aimByMemory(double[] direction) {
        multiplyEntries(gradient, free, 1, direction);
        for (int age = 1; age <= remembered; age++) {
            int slot = Math.floorMod(next - age, steps.length);
            weights[slot] = kernels.dot(steps[slot].data(), direction) / curvatures[slot];
            kernels.addScaled(-weights[slot], changes[slot], direction);
        }
        multiplyEntries(direction, free, scale, scratch.data());
        algebra.multiply(a.order(), width, width, scratch.data(), width, 1, metric.data(), direction);
        multiplyEntries(direction, free, 1, direction);
        for (int age = remembered; age >= 1; age--) {
            int slot = Math.floorMod(next - age, steps.length);
            double back = kernels.dot(changes[slot], direction) / curvatures[slot];
            kernels.addScaled(weights[slot] - back, steps[slot].data(), direction);
        }
    }

    private static void multiplyEntries(double[] x, double[] y, double scale, double[] out) {
        for (int at = 0; at < out.length; at++) {
            out[at] = scale * x[at] * y[at];
        }
    }

    /** Turns a direction of ascent into the step to the nearest feasible point, with the pressed entries at zero. */
    private static void project(double[] direction, double[] b, double[] free) {
        for (int at = 0; at < direction.length; at++) {
            direction[at] = Math.max(-direction[at], -b[at]) * free[at] - b[at] * (1 - free[at]);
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
        return error.value();
    }
}
