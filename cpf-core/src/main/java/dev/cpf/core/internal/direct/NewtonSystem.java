package dev.cpf.core.internal.direct;

import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.Cholesky;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.List;

/**
 * Newton's equations for |A - B B'|^2 / 4 + trace(B' N B) / 2, where N projects on A's null space. They are solved in the
 * dual, which has one unknown for each positive entry in a triangle of A, however wide B is.
 *
 * <p>The Hessian is J' J + K, where K has one block for each column: N and the damping, less the residual. Gauss-Newton
 * leaves the residual out. But on the boundary of the cone J loses rank, K alone steers in the lost directions, and
 * without it convergence stalls. The step is K^-1 J' y with (I + J K^-1 J') y = r.
 */
final class NewtonSystem {
    private final Graph graph;
    private final double[] nullProjector;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final Budget budget;
    private final int[] equations;
    private final int size;

    /** An entry on the diagonal counts once in the norm and the others twice, so it has 2 here and they have 1. */
    private final double[] identity;

    private final double[] system;
    private List<Column> columns = List.of();
    private double[][] inverses = {};

    /** For each column, the slots of all pairs of its rows. */
    private int[][] slots = {};

    NewtonSystem(Graph graph, double[] nullProjector, LinearAlgebra algebra, Budget budget) {
        this.graph = graph;
        this.nullProjector = nullProjector;
        this.algebra = algebra;
        this.budget = budget;
        kernels = algebra.kernels();
        equations = graph.numberEquations();
        size = graph.equations();
        system = new double[size * size];
        identity = new double[size];
        Arrays.fill(identity, 1);
        for (int i = 0; i < graph.order; i++) {
            identity[equations[graph.slot(i, i)]] = 2;
        }
    }

    /** The cost of {@link #prepare}. */
    static double work(int equations, List<Column> columns) {
        double work = (equations + 600.0) * equations * equations / 4;
        for (Column column : columns) {
            double pairs = column.size() * (column.size() + 1) / 2.0;
            work += Budget.INDEXED * (300 + pairs * (pairs / 2 + 6 * column.size()));
        }
        return work;
    }

    /**
     * Forms and factors the system. False if rounding has left it indefinite.
     *
     * @param free the columns, whose stored entries may move
     * @param curvature the residual, or an estimate of what it will be, by slots
     */
    boolean prepare(List<Column> free, double[] curvature, double damping) {
        columns = free;
        inverses = new double[free.size()][];
        slots = new int[free.size()][];
        Arrays.fill(system, 0);
        for (int k = 0; k < size; k++) {
            system[k * size + k] = identity[k];
        }
        for (int c = 0; c < free.size() && !budget.isStopped(); c++) {
            int[] rows = free.get(c).rows;
            slots[c] = new int[rows.length * rows.length];
            for (int at = 0; at < slots[c].length; at++) {
                slots[c][at] = graph.slot(rows[at / rows.length], rows[at % rows.length]);
            }
            inverses[c] = invertBlock(rows, slots[c], curvature, damping);
            addColumn(free.get(c).values, slots[c], inverses[c]);
        }
        budget.spend(work(size, free));
        return !budget.isStopped() && Cholesky.factor(system, size, size, 0, algebra);
    }

    /** The inverse of one block of K, shifted until it is safely definite. */
    private double[] invertBlock(int[] rows, int[] pairs, double[] curvature, double damping) {
        int order = rows.length;
        double shift = damping;
        while (!Cholesky.factor(block(rows, pairs, curvature, shift / 2), order, order, 0, kernels)
                && shift < Double.MAX_VALUE) {
            shift *= 4;
        }
        return Cholesky.inverse(block(rows, pairs, curvature, shift), order, kernels);
    }

    private double[] block(int[] rows, int[] pairs, double[] curvature, double shift) {
        double[] block = new double[pairs.length];
        for (int k = 0, at = 0; k < rows.length; k++) {
            for (int l = 0; l < rows.length; l++, at++) {
                double outside = nullProjector.length > 0 ? nullProjector[rows[k] * graph.order + rows[l]] : 0;
                block[at] = outside - curvature[pairs[at]] + (k == l ? shift : 0);
            }
        }
        return block;
    }

    private void addColumn(double[] b, int[] pairs, double[] inverse) {
        int order = b.length;
        int[] numbers = new int[pairs.length];
        Arrays.setAll(numbers, at -> equations[pairs[at]]);
        double[] mixed = new double[order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k <= i; k++) {
                    mixed[k] = inverse[i * order + k] * b[j] + inverse[j * order + k] * b[i];
                }
                addToEquation(numbers[i * order + j] * size, numbers, b, mixed, i, j);
            }
        }
    }

    private void addToEquation(int equation, int[] numbers, double[] b, double[] mixed, int i, int j) {
        for (int k = 0; k <= i; k++) {
            int row = k * b.length;
            int last = k == i ? j : k;
            double mixedK = mixed[k];
            double valueK = b[k];
            for (int l = 0; l <= last; l++) {
                system[equation + numbers[row + l]] += mixedK * b[l] + mixed[l] * valueK;
            }
        }
    }

    /**
     * The step of each column's free entries.
     *
     * @param residual by slots; it is overwritten by what the linear model cannot remove
     * @param intoRange whether the step also answers the columns' parts in the null space
     */
    double[][] solve(double[] residual, boolean intoRange) {
        double[] dual = new double[size];
        for (int slot = 0; slot < residual.length; slot++) {
            dual[equations[slot]] = residual[slot];
        }
        double[][] steps = new double[columns.size()][];
        for (int c = 0; c < steps.length; c++) {
            steps[c] = new double[columns.get(c).size()];
            if (intoRange && nullProjector.length > 0) {
                stepIntoRange(c, steps[c], dual);
            }
        }
        Cholesky.solve(system, size, size, dual, kernels);
        for (int slot = 0; slot < residual.length; slot++) {
            residual[slot] = identity[equations[slot]] * dual[equations[slot]];
        }
        for (int c = 0; c < steps.length; c++) {
            double[] b = columns.get(c).values;
            double[] pull = new double[b.length];
            for (int k = 0, at = 0; k < b.length; k++) {
                for (int l = 0; l < b.length; l++) {
                    pull[k] += residual[slots[c][at++]] * b[l];
                }
            }
            addProduct(inverses[c], pull, 1, steps[c]);
            budget.spend(2.0 * Budget.INDEXED * slots[c].length);
        }
        budget.spend(2.0 * Budget.STREAMED * size * size);
        return steps;
    }

    /** The part of a column's step that the null space alone causes. Its effect is taken from the right side. */
    private void stepIntoRange(int c, double[] step, double[] dual) {
        Column column = columns.get(c);
        addProduct(inverses[c], Column.gathered(column.rows, outside(column)).values, -1, step);
        for (int k = 0; k < step.length; k++) {
            for (int l = 0; l <= k; l++) {
                dual[equations[slots[c][k * step.length + l]]] -=
                        step[k] * column.values[l] + step[l] * column.values[k];
            }
        }
    }

    /** N x, which is empty where A is regular. */
    double[] outside(Column column) {
        double[] outside = new double[nullProjector.length > 0 ? graph.order : 0];
        if (outside.length > 0) {
            kernels.multiplySparseRow(
                    column.rows, column.values, 0, column.size(), nullProjector, graph.order, outside, 0);
        }
        return outside;
    }

    private static void addProduct(double[] square, double[] vector, double scale, double[] sum) {
        for (int k = 0, at = 0; k < vector.length; k++) {
            for (double entry : vector) {
                sum[k] += scale * square[at++] * entry;
            }
        }
    }
}
