package dev.cpf.solvers.auto.internal.small;

import java.util.Arrays;

/** Gauss-Newton steps by conjugate gradients, for matrices whose dual system is too large to factor. */
final class IterativeStep implements StepSolver {
    private static final int MAX_ITERATIONS = 400;
    /** A step is good enough once the squared gradient of its model has shrunk by this much. */
    private static final double REDUCTION = 1e-7;

    private final int order;
    private final RangePenalty penalty;
    private final Budget budget;
    private final double[][] image;
    private double[][] columns = new double[0][];
    private int[][] free = new int[0][];
    private double damping;

    IterativeStep(int order, RangePenalty penalty, Budget budget) {
        this.penalty = penalty;
        this.order = order;
        this.budget = budget;
        image = new double[order][order];
    }

    @Override
    public boolean prepare(double[][] columns, int[][] free, double[][] curvature, double damping) {
        this.columns = columns;
        this.free = free;
        this.damping = damping;
        return true;
    }

    @Override
    public double[][] solve(double[][] residual, boolean intoRange) {
        double[][] step = new double[columns.length][order];
        double[][] direction = new double[columns.length][order];
        double[][] gradient = new double[columns.length][order];
        double[][] scaled = new double[columns.length][order];
        double first = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS && !budget.exhausted(); iteration++) {
            for (int c = 0; c < columns.length; c++) {
                double[] position = Vectors.scaled(intoRange ? 1 : 0, columns[c]);
                Vectors.addScaled(position, 1, step[c]);
                double[] restraint = penalty.slope(position);
                Vectors.addScaled(restraint, damping, step[c]);
                gradientOfColumn(c, residual, restraint, gradient[c], scaled[c]);
            }
            double square = Vectors.dot(gradient, scaled);
            first = iteration == 0 ? square : first;
            if (!(square > REDUCTION * first)) {
                break;
            }
            for (int c = 0; c < columns.length; c++) {
                for (int i : free[c]) {
                    direction[c][i] = scaled[c][i] + square / previous * direction[c][i];
                }
            }
            previous = square;
            multiply(direction);
            double bend = damping * Vectors.dot(direction, direction) + penalty.value(direction);
            double length = square / (Vectors.dot(image, image) / 2 + bend);
            for (int c = 0; c < columns.length; c++) {
                Vectors.addScaled(step[c], length, direction[c]);
            }
            for (int i = 0; i < order; i++) {
                Vectors.addScaled(residual[i], -length, image[i]);
            }
        }
        return step;
    }

    /** Also divides the gradient by the column's own block of the Hessian, (|b|^2 + damping) I + b b'. */
    private void gradientOfColumn(int c, double[][] residual, double[] restraint, double[] gradient, double[] scaled) {
        double[] column = columns[c];
        for (int i : free[c]) {
            gradient[i] = Vectors.dot(residual[i], column) - restraint[i];
        }
        double square = Vectors.dot(column, column);
        double along = Vectors.dot(column, gradient) / (2 * square + damping);
        for (int i : free[c]) {
            scaled[i] = (gradient[i] - along * column[i]) / (square + damping);
        }
        budget.spend((2L * free[c].length + 8) * order);
    }

    private void multiply(double[][] direction) {
        for (double[] row : image) {
            Arrays.fill(row, 0);
        }
        for (int c = 0; c < columns.length; c++) {
            for (int i : free[c]) {
                Vectors.addScaled(image[i], direction[c][i], columns[c]);
            }
        }
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                image[i][j] += image[j][i];
                image[j][i] = image[i][j];
            }
        }
        budget.spend(4L * order * order);
    }
}
