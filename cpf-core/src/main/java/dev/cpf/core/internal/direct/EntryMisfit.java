package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The whitened square of B B' - A, plus two terms that are linear in B B': its sum over the zeros of A, and its trace on
 * A's null space. Neither changes a solution. But a square alone sees a stray from a clique or from the range only in the
 * fourth power, and crawls; these terms see it in the first and the second.
 */
final class EntryMisfit implements Misfit {
    private static final double ZERO_WEIGHT = 0.05;
    private static final double NULL_WEIGHT = 0.3;
    private static final double SHIFT = 0.3;

    /** Larger weights would lift the rounding of B B' above the error that is wanted. */
    static final double LEAST_SHIFT = 1e-6;

    /** Columns this much shorter than the order, in the mean of squares, are multiplied by their indices. */
    private static final double INDEXED_SHARE = 0.06;

    private final Graph graph;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final Budget budget;
    private final int order;
    private final double[] entries;
    private final double norm;
    private final double[] zeros;
    private final double[] nullProjector;
    private final DenseMatrix nullBasis;
    private final Whitening whitening;
    private final DenseMatrix residual;
    private final int[] everyRow;

    /** The derivative of the misfit by B B', times two. */
    private final DenseMatrix slope;

    private double[] columns = {};
    private double[] products = {};
    private double[] outside = {};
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
        Spectrum spectrum = subject.spectrum(algebra);
        nullProjector = subject.nullProjector(algebra).data();
        nullBasis = Rows.range(spectrum.vectors, subject.rank, order).transpose();
        whitening = new Whitening(spectrum, algebra);
        residual = DenseMatrix.zeros(order, order);
        slope = DenseMatrix.zeros(order, order);
        everyRow = new int[order];
        Arrays.setAll(everyRow, i -> i);
    }

    @Override
    public void weigh(double error, double firmness) {
        this.firmness = firmness;
        whitening.setShift(Math.max(LEAST_SHIFT, Math.min(1, SHIFT * error * norm)));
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
        int width = support.width();
        double denseWork = (double) order * order * width;
        boolean isIndexed = support.pairs < INDEXED_SHARE * denseWork;
        boolean isFull = x.length == order * width;
        double[] dense = isFull || isIndexed ? x : spread(support, x);
        if (isIndexed) {
            multiplyByIndex(support, x);
        } else {
            algebra.multiply(order, order, width, dense, 1, order, dense, residual.data());
        }
        kernels.addScaled(-1, entries, residual.data());
        if (firmness > 0) {
            whitening.apply(residual, slope);
        } else {
            System.arraycopy(residual.data(), 0, slope.data(), 0, entries.length);
        }
        double value = kernels.dot(slope.data(), residual.data()) / 4;
        if (firmness > 0 && zeros.length > 0) {
            value += firmness * ZERO_WEIGHT * kernels.dot(zeros, residual.data()) / 2;
            kernels.addScaled(firmness * ZERO_WEIGHT, zeros, slope.data());
        }
        if (firmness > 0 && nullProjector.length > 0) {
            value += firmness * NULL_WEIGHT * squaresOutside(support, x, dense, isIndexed) / 2;
            kernels.addScaled(firmness * NULL_WEIGHT, nullProjector, slope.data());
        }
        for (int c = 0; isIndexed && c < width; c++) {
            pullByIndex(support, c, x, gradient);
        }
        if (!isIndexed) {
            algebra.multiply(width, order, order, dense, order, 1, slope.data(), isFull ? gradient : products);
        }
        if (!isIndexed && !isFull) {
            gather(support, gradient);
        }
        budget.spend((firmness > 0 ? whitening.work() : 0)
                + (isIndexed
                        ? 1.5 * Budget.INDEXED * support.pairs
                        : (double) order * width * (2 * order + nullBasis.columns())));
        return value;
    }

    private double[] spread(Support support, double[] x) {
        if (columns.length != support.width() * order) {
            columns = new double[support.width() * order];
            products = new double[columns.length];
        }
        Arrays.fill(columns, 0);
        for (int c = 0; c < support.width(); c++) {
            for (int at = support.starts[c]; at < support.starts[c + 1]; at++) {
                columns[c * order + support.rows[at]] = x[at];
            }
        }
        return columns;
    }

    private void gather(Support support, double[] gradient) {
        for (int c = 0; c < support.width(); c++) {
            for (int at = support.starts[c]; at < support.starts[c + 1]; at++) {
                gradient[at] = products[c * order + support.rows[at]];
            }
        }
    }

    private void multiplyByIndex(Support support, double[] x) {
        double[] product = residual.data();
        Arrays.fill(product, 0);
        for (int c = 0; c < support.width(); c++) {
            addLowerSquare(support.rows, x, support.starts[c], support.starts[c + 1], product);
        }
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < i; j++) {
                product[j * order + i] = product[i * order + j];
            }
        }
    }

    private void addLowerSquare(int[] rows, double[] x, int from, int to, double[] product) {
        for (int k = from; k < to; k++) {
            double entry = x[k];
            int row = rows[k] * order;
            for (int l = from; l <= k && entry > 0; l++) {
                product[row + rows[l]] += entry * x[l];
            }
        }
    }

    private void pullByIndex(Support support, int c, double[] x, double[] gradient) {
        int[] rows = support.rows;
        double[] square = slope.data();
        int from = support.starts[c];
        for (int k = from; k < support.starts[c + 1]; k++) {
            int row = rows[k] * order;
            double entry = x[k];
            double sum = square[row + rows[k]] * entry;
            for (int l = from; l < k; l++) {
                double price = square[row + rows[l]];
                sum += price * x[l];
                gradient[l] += price * entry;
            }
            gradient[k] = sum;
        }
    }

    /** From the coordinates in the null space, since the trace of the projected B B' would cancel to 1e-16. */
    private double squaresOutside(Support support, double[] x, double[] dense, boolean isIndexed) {
        int nullity = nullBasis.columns();
        outside = outside.length == support.width() * nullity ? outside : new double[support.width() * nullity];
        for (int c = 0; isIndexed && c < support.width(); c++) {
            kernels.multiplySparseRow(
                    support.rows,
                    x,
                    support.starts[c],
                    support.starts[c + 1],
                    nullBasis.data(),
                    nullity,
                    outside,
                    c * nullity);
        }
        if (!isIndexed) {
            algebra.multiply(support.width(), nullity, order, dense, order, 1, nullBasis.data(), outside);
        }
        return kernels.dot(outside, outside);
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
        return firmness > 0 ? whitening.curvature(column) : Math.pow(kernels.dot(column.values, column.values), 2);
    }

    @Override
    public Column lowered(Column column) {
        return firmness > 0 ? new Column(everyRow, whitening.solve(column)) : column;
    }
}
