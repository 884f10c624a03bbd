package dev.cpf.baselines.internal.symmetric;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.fit.RunningError;
import dev.cpf.core.internal.fit.SymmetricDescent;
import dev.cpf.core.internal.fit.SymmetricOperator;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;

/**
 * Exact coordinate descent, column after column: Vandaele, Gillis, Lei, Zhong and Dhillon, "Efficient and non-convex
 * coordinate descent for symmetric nonnegative matrix factorization" (2016). One step visits every entry of B.
 */
public final class CoordinateSweeps implements SymmetricDescent {
    private static final int MAX_NEWTON_STEPS = 100;

    private final SymmetricOperator a;
    private final DenseMatrix factor;
    private final LinearAlgebra algebra;
    private final RunningError error;
    private final double[] diagonal;
    private final double[] column;
    private final double[] rowSquares;

    /** Row j of B' B, for the column j being swept. */
    private final double[] overlaps;

    private boolean moved;

    public CoordinateSweeps(SymmetricOperator a, DenseMatrix start, LinearAlgebra algebra) {
        this.a = a;
        this.factor = start;
        this.algebra = algebra;
        diagonal = new double[a.order()];
        Arrays.setAll(diagonal, a::diagonal);
        column = new double[a.order()];
        rowSquares = new double[a.order()];
        overlaps = new double[start.columns()];
        error = new RunningError(a, start, algebra);
        error.reset(a.times(start, algebra), algebra.multiplyTransposed(start, start));
    }

    @Override
    public boolean step() {
        int width = factor.columns();
        double[] b = factor.data();
        for (int i = 0; i < rowSquares.length; i++) {
            rowSquares[i] = algebra.kernels().dot(b, i * width, b, i * width, width);
        }
        moved = false;
        double decrease = 0;
        for (int j = 0; j < width; j++) {
            algebra.checkStop();
            for (int i = 0; i < column.length; i++) {
                column[i] = b[i * width + j];
            }
            algebra.multiply(1, width, column.length, column, 0, 1, b, overlaps);
            SymmetricOperator.Image image = a.image(column);
            for (int i = 0; i < column.length; i++) {
                decrease += update(i, j, image);
            }
        }
        error.lower(decrease);
        return moved;
    }

    /** Minimizes over one entry, and returns what the squared error lost. */
    private double update(int i, int j, SymmetricOperator.Image image) {
        int width = factor.columns();
        double[] b = factor.data();
        double old = column[i];
        double slope = algebra.kernels().dot(b, i * width, overlaps, 0, width) - image.entry(i);
        double curvature = rowSquares[i] + overlaps[j] + old * old - diagonal[i];
        double move = bestMove(old, slope, curvature);
        double entry = old + move;
        if (entry == old) {
            return 0;
        }
        moved = true;
        algebra.kernels().addScaled(move, b, i * width, overlaps, 0, width);
        overlaps[j] += move * entry;
        rowSquares[i] += move * (old + entry);
        column[i] = entry;
        image.moved(i, move);
        b[i * width + j] = entry;
        return -4 * change(old, slope, curvature, move);
    }

    /** What a move of the entry adds to a quarter of the squared error. */
    static double change(double entry, double slope, double curvature, double move) {
        return move * (slope + move * (curvature / 2 + move * (entry + move / 4)));
    }

    /**
     * The move that makes {@link #change} least and leaves the entry nonnegative: to zero, or to the last root of the
     * derivative. That cubic is convex there, so Newton's method falls to the root, and unlike Cardano's formula it keeps
     * the digits of a small move.
     */
    static double bestMove(double entry, double slope, double curvature) {
        double curvatureAtZero = curvature - 3 * entry * entry;
        double slopeAtZero = slope - entry * (curvatureAtZero + entry * entry);
        if (curvatureAtZero >= 0 && slopeAtZero >= 0) {
            return -entry;
        }
        double move = curvature > 0 ? -slope / curvature : Double.POSITIVE_INFINITY;
        if (move > 0 && move * move > curvature) {
            double pastEveryRoot = Math.sqrt(Math.max(0, -curvatureAtZero)) + Math.cbrt(Math.max(0, -slopeAtZero));
            move = Math.min(move, pastEveryRoot - entry);
        }
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            double bend = curvature + 3 * move * (2 * entry + move);
            if (!(bend > 0 && move > -entry)) {
                return -entry;
            }
            double correction = (slope + move * (curvature + move * (3 * entry + move))) / bend;
            move -= correction;
            if (correction <= 1e-9 * Math.abs(move)) {
                break;
            }
        }
        boolean beatsZero = change(entry, slope, curvature, move) <= change(entry, slope, curvature, -entry);
        return move > -entry && beatsZero ? move : -entry;
    }

    @Override
    public DenseMatrix factor() {
        return factor;
    }

    @Override
    public double squaredError() {
        return error.value();
    }
}
