package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weighted square of B B' - A, plus two terms that are linear in B B': its sum over the zeros of A, and its trace on
 * A's null space. Neither changes a solution. But a square alone sees a stray from a clique or from the range only in the
 * fourth power, and crawls; these terms see it in the first and the second.
 */
final class EntryMisfit implements Misfit {
    /** The weights of the two linear terms. Three times as much holds columns to their first cliques, and is a tenth slower. */
    private static final double ZERO_WEIGHT = 0.02;

    private static final double NULL_WEIGHT = 0.15;

    /** The whitening's shift, as a share of the residual's norm. Eigenvalues below that are not resolved yet. */
    private static final double SHIFT = 0.1;

    /**
     * A tiny entry of A slows a descent as a zero does, so each residual also counts by this weight over its entry. That
     * takes Gaussian kernels from 1e-5 to 1e-8; ten times the weight is slower.
     */
    private static final double SMALL_WEIGHT = 0.005;

    /** Entries below this many typical residuals weigh alike, and so do all below the second bound. */
    private static final double SMALL_PER_ERROR = 3;

    private static final double LEAST_SMALL = 1e-9;

    /** Larger weights would lift the rounding of B B' above the error that is wanted. */
    static final double LEAST_SHIFT = 1e-6;

    private final Graph graph;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final Budget budget;
    private final int order;
    private final double[] entries;
    private final double norm;
    private final double[] zeros;
    private final double[] smallWeights;
    private final double[] nullProjector;
    private final DenseMatrix nullBasis;
    private final Whitening whitening;
    private final Products products;
    private final DenseMatrix residual;
    private final int[] everyRow;

    /** The derivative of the misfit by B B', times two. */
    private final DenseMatrix slope;

    private double firmness;

    EntryMisfit(Subject subject, LinearAlgebra algebra, Budget budget) {
        this.algebra = algebra;
        this.budget = budget;
        kernels = algebra.kernels();
        graph = subject.graph(algebra);
        order = subject.order;
        entries = subject.entries(algebra).data();
        norm = Math.sqrt(kernels.dot(entries, entries));
        zeros = new double[graph.hasZeros() ? entries.length : 0];
        for (int at = 0; at < zeros.length; at++) {
            zeros[at] = entries[at] > 0 ? 0 : 1;
        }
        smallWeights = new double[entries.length];
        Spectrum spectrum = subject.spectrum(algebra);
        nullProjector = subject.nullProjector(algebra).data();
        nullBasis = Rows.range(spectrum.vectors, subject.rank, order).transpose();
        whitening = new Whitening(spectrum, algebra);
        products = new Products(order, algebra, budget);
        residual = DenseMatrix.zeros(order, order);
        slope = DenseMatrix.zeros(order, order);
        everyRow = new int[order];
        Arrays.setAll(everyRow, i -> i);
    }

    @Override
    public void weigh(double error, double firmness) {
        this.firmness = firmness;
        whitening.setShift(Math.max(LEAST_SHIFT, Math.min(1, SHIFT * error * norm)));
        double floor = Math.max(LEAST_SMALL, SMALL_PER_ERROR * error * norm / order);
        for (int at = 0; at < entries.length; at++) {
            smallWeights[at] = entries[at] > 0 ? firmness * SMALL_WEIGHT / (entries[at] + floor) : 0;
        }
    }

    @Override
    public double[] stiffness(Support support) {
        double[] squares = support.values.clone();
        Whitening.multiplyEach(squares, support.values);
        double[] stiffness = new double[squares.length];
        products.use(support, squares);
        products.times(smallWeights, stiffness);
        for (int at = 0; at < stiffness.length && nullProjector.length > 0; at++) {
            stiffness[at] += firmness * NULL_WEIGHT * nullProjector[support.rows[at] * (order + 1)];
        }
        return stiffness;
    }

    private static void addEach(double[] weights, double[] values, double[] sums) {
        for (int at = 0; at < sums.length; at++) {
            sums[at] += weights[at] * values[at];
        }
    }

    @Override
    public Support support(List<Column> start) {
        Support full = Support.full(start, order);
        if (firmness < 1 || !graph.hasZeros()) {
            return full;
        }
        double[] gradient = new double[full.values.length];
        evaluate(full, full.values, gradient);
        double[] conflicts = new double[gradient.length];
        algebra.multiply(start.size(), order, order, full.values, order, 1, zeros, conflicts);
        budget.spend(gradient.length * (order + 4.0 * Budget.INDEXED));
        List<Column> open = new ArrayList<>();
        int[] rows = new int[order];
        double[] values = new double[order];
        for (int first = 0; first < gradient.length; first += order) {
            int size = 0;
            for (int i = 0, at = first; i < order; i++, at++) {
                rows[size] = i;
                values[size] = full.values[at];
                size += full.values[at] > 0 || gradient[at] < 0 || conflicts[at] == 0 ? 1 : 0;
            }
            open.add(new Column(Arrays.copyOf(rows, size), Arrays.copyOf(values, size)));
        }
        Support some = Support.of(open);
        return 2 * some.rows.length < full.rows.length ? some : full;
    }

    @Override
    public double evaluate(Support support, double[] x, double[] gradient) {
        products.use(support, x);
        products.square(residual.data());
        kernels.addScaled(-1, entries, residual.data());
        if (firmness > 0) {
            whitening.apply(residual, slope);
            addEach(smallWeights, residual.data(), slope.data());
        } else {
            System.arraycopy(residual.data(), 0, slope.data(), 0, entries.length);
        }
        double value = kernels.dot(slope.data(), residual.data()) / 4;
        if (firmness > 0 && zeros.length > 0) {
            value += firmness * ZERO_WEIGHT * kernels.dot(zeros, residual.data()) / 2;
            kernels.addScaled(firmness * ZERO_WEIGHT, zeros, slope.data());
        }
        if (firmness > 0 && nullProjector.length > 0) {
            // From the coordinates in the null space, since the trace of the projected B B' would cancel to 1e-16.
            value += firmness * NULL_WEIGHT * products.squaresAlong(nullBasis) / 2;
            kernels.addScaled(firmness * NULL_WEIGHT, nullProjector, slope.data());
        }
        products.times(slope.data(), gradient);
        budget.spend(firmness > 0 ? whitening.work() : 0);
        return value;
    }

    @Override
    public double error() {
        double atZeros = 0;
        for (int at = 0; at < zeros.length; at++) {
            atZeros += zeros[at] * residual.data()[at] * residual.data()[at];
        }
        return graph.error(graph.gather(residual.data(), 1), atZeros);
    }

    @Override
    public double[] prices() {
        return graph.gather(slope.data(), -1);
    }

    @Override
    public double curvature(Column column) {
        double sum =
                firmness > 0 ? whitening.curvature(column) : Math.pow(kernels.dot(column.values, column.values), 2);
        for (int k = 0; k < column.size(); k++) {
            for (int l = 0; l < column.size(); l++) {
                double product = column.values[k] * column.values[l];
                sum += smallWeights[column.rows[k] * order + column.rows[l]] * product * product;
            }
        }
        return sum;
    }

    @Override
    public Column lowered(Column column) {
        return firmness > 0 ? new Column(everyRow, whitening.solve(column)) : column;
    }
}
