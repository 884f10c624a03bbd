package dev.cpf.solvers.auto.internal.small;

import java.util.Arrays;

/**
 * Newton steps through the dual system, which has one unknown for each entry of A however wide B is.
 *
 * <p>The Hessian is J' J + K, where K has one block for each column: the damping less the residual on the column's
 * free rows. Gauss-Newton leaves the residual out. But on the boundary of the cone J loses rank, K alone steers in the
 * lost directions, and without it convergence stalls. The step is K^-1 J' y with (I + J K^-1 J') y = r.
 */
final class DirectStep implements StepSolver {
    private final int order;
    private final RangePenalty penalty;
    private final Budget budget;
    /** The number of the equation for each entry of the lower triangle, or -1 if no column reaches it. */
    private final int[][] equations;

    private final double[][] block;
    private final DualSystem system = new DualSystem();
    private double[][] columns = new double[0][];
    private double[][][] inverses = new double[0][][];
    private double[][] values = new double[0][];
    private int[][] free = new int[0][];

    DirectStep(int order, RangePenalty penalty, Budget budget) {
        this.penalty = penalty;
        this.order = order;
        this.budget = budget;
        equations = new int[order][order];
        block = new double[order][order];
    }

    @Override
    public boolean prepare(double[][] columns, int[][] free, double[][] curvature, double damping) {
        this.columns = columns;
        this.free = free;
        numberEquations();
        inverses = new double[columns.length][][];
        values = new double[columns.length][];
        for (int c = 0; c < columns.length; c++) {
            int[] rows = free[c];
            values[c] = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                values[c][i] = columns[c][rows[i]];
            }
            inverses[c] = invertBlock(rows, curvature, damping);
            addColumn(rows, values[c], inverses[c]);
            long pairs = rows.length * (rows.length + 1L) / 2;
            budget.spend(300 + 2 * pairs * pairs + 20 * pairs * rows.length);
        }
        budget.spend((system.size() + 120L) * system.size() * system.size() / 24);
        return system.factor();
    }

    private void numberEquations() {
        for (int[] row : equations) {
            Arrays.fill(row, -1);
        }
        for (int[] rows : free) {
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j <= i; j++) {
                    equations[rows[i]][rows[j]] = 0;
                }
            }
        }
        system.clear();
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                if (equations[i][j] == 0) {
                    // An entry on the diagonal counts once in the norm, and the others twice.
                    equations[i][j] = system.append(i == j ? 2 : 1);
                }
            }
        }
    }

    /** The inverse of one block of K, shifted until it is safely definite. */
    private double[][] invertBlock(int[] rows, double[][] curvature, double damping) {
        double shift = damping;
        while (!factorBlock(rows, curvature, shift / 2) && shift < Double.MAX_VALUE) {
            shift *= 4;
        }
        factorBlock(rows, curvature, shift);
        double[][] inverse = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            inverse[i][i] = 1;
            Cholesky.solve(block, rows.length, inverse[i]);
        }
        return inverse;
    }

    private boolean factorBlock(int[] rows, double[][] curvature, double shift) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                block[i][j] = penalty.entry(rows[i], rows[j]) - curvature[rows[i]][rows[j]];
            }
            block[i][i] += shift;
            if (!Cholesky.extend(block, i, 0)) {
                return false;
            }
        }
        return true;
    }

    private void addColumn(int[] rows, double[] b, double[][] inverse) {
        double[] mixed = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k <= i; k++) {
                    mixed[k] = inverse[i][k] * b[j] + inverse[j][k] * b[i];
                }
                addToEquation(system.row(equations[rows[i]][rows[j]]), rows, b, mixed, i, j);
            }
        }
    }

    private void addToEquation(double[] equation, int[] rows, double[] b, double[] mixed, int i, int j) {
        for (int k = 0; k <= i; k++) {
            int[] numbers = equations[rows[k]];
            int last = k == i ? j : k;
            double mixedK = mixed[k];
            double valueK = b[k];
            for (int l = 0; l <= last; l++) {
                equation[numbers[rows[l]]] += mixedK * b[l] + mixed[l] * valueK;
            }
        }
    }

    @Override
    public double[][] solve(double[][] residual, boolean intoRange) {
        double[][] step = new double[free.length][order];
        for (int c = 0; intoRange && penalty.active() && c < free.length; c++) {
            stepIntoRange(c, step[c], residual);
        }
        double[] dual = new double[system.size()];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                if (equations[i][j] >= 0) {
                    dual[equations[i][j]] = residual[i][j];
                }
            }
        }
        system.solve(dual);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                if (equations[i][j] >= 0) {
                    residual[i][j] = (i == j ? 2 : 1) * dual[equations[i][j]];
                    residual[j][i] = residual[i][j];
                }
            }
        }
        for (int c = 0; c < free.length; c++) {
            addColumnStep(c, residual, step[c]);
        }
        budget.spend(2L * dual.length * dual.length + 2L * free.length * order * order);
        return step;
    }

    /** The part of a column's step that the penalty alone causes. Its effect is taken from the lower residual. */
    private void stepIntoRange(int column, double[] step, double[][] residual) {
        int[] rows = free[column];
        double[] slope = penalty.slope(columns[column]);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                step[rows[i]] -= inverses[column][i][j] * slope[rows[j]];
            }
            for (int j = 0; j <= i; j++) {
                residual[rows[i]][rows[j]] -= step[rows[i]] * values[column][j] + step[rows[j]] * values[column][i];
            }
        }
    }

    private void addColumnStep(int column, double[][] left, double[] step) {
        int[] rows = free[column];
        double[] pull = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                pull[i] += left[rows[i]][rows[j]] * values[column][j];
            }
        }
        for (int i = 0; i < rows.length; i++) {
            step[rows[i]] += Vectors.dot(inverses[column][i], pull);
        }
    }
}
