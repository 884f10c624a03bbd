package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.List;

/**
 * The misfit of {@link EntryMisfit} for far more rows than the rank, in O(n r p): the whitened square of the residual
 * within A's range, plus the square of B's part outside it. It does not see the zeros of A.
 */
final class RootMisfit implements Misfit {
    /** With the whitening, this makes a step out of the range cost as much as one within it. */
    private static final double NULL_WEIGHT = 1;

    private final Spectrum spectrum;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final Budget budget;
    private final int order;
    private final int rank;
    private final double norm;
    private final DenseMatrix turned;
    private final double[] weights;
    private final DenseMatrix residual;
    private final DenseMatrix slope;
    private final int[] everyRow;
    private DenseMatrix inside = DenseMatrix.zeros(0, 0);
    private DenseMatrix outside = inside;
    private double shift;
    private double nullWeight;

    RootMisfit(Spectrum spectrum, LinearAlgebra algebra, Budget budget) {
        this.spectrum = spectrum;
        this.algebra = algebra;
        this.budget = budget;
        kernels = algebra.kernels();
        order = spectrum.vectors.columns();
        rank = spectrum.rank;
        norm = Math.sqrt(kernels.dot(spectrum.values, spectrum.values));
        turned = spectrum.vectors.transpose();
        weights = new double[rank * rank];
        residual = DenseMatrix.zeros(rank, rank);
        slope = DenseMatrix.zeros(rank, rank);
        everyRow = new int[order];
        Arrays.setAll(everyRow, i -> i);
    }

    @Override
    public void weigh(double error, double firmness) {
        shift = Math.max(EntryMisfit.LEAST_SHIFT, Math.min(1, 0.3 * error * norm));
        nullWeight = NULL_WEIGHT * Math.max(firmness, 0.1);
        for (int at = 0; at < weights.length; at++) {
            weights[at] = 2 / (spectrum.values[at / rank] + spectrum.values[at % rank] + 2 * shift);
        }
    }

    @Override
    public Support support(List<Column> columns) {
        inside = DenseMatrix.zeros(columns.size(), rank);
        outside = DenseMatrix.zeros(columns.size(), order);
        return Support.full(columns, order);
    }

    @Override
    public double evaluate(Support support, double[] x, double[] gradient) {
        int width = support.width();
        algebra.multiplyInto(DenseMatrix.wrap(width, order, x), turned, inside);
        algebra.multiplyInto(inside, spectrum.vectors, outside);
        kernels.combine(1, x, -1, outside.data(), outside.data());
        algebra.multiply(rank, rank, width, inside.data(), 1, rank, inside.data(), residual.data());
        for (int k = 0; k < rank; k++) {
            residual.data()[k * rank + k] -= spectrum.values[k];
        }
        System.arraycopy(residual.data(), 0, slope.data(), 0, weights.length);
        Whitening.multiplyEach(slope.data(), weights);
        algebra.multiplyInto(
                algebra.multiply(inside, slope), spectrum.vectors, DenseMatrix.wrap(width, order, gradient));
        kernels.addScaled(nullWeight, outside.data(), gradient);
        budget.spend(width * (3.0 * order * (rank + Budget.STREAMED) + 2.0 * rank * rank));
        return kernels.dot(slope.data(), residual.data()) / 4
                + nullWeight * kernels.dot(outside.data(), outside.data()) / 2;
    }

    /** Without the part that lies outside the range on both sides, which is of the second order. */
    @Override
    public double error() {
        return Math.hypot(
                        algebra.norm(residual),
                        Math.sqrt(2) * algebra.norm(algebra.multiplyTransposed(inside, outside)))
                / norm;
    }

    @Override
    public double[] prices() {
        return new double[0];
    }

    @Override
    public double curvature(Column column) {
        return Math.pow(column.dot(lowered(column).values), 2);
    }

    @Override
    public Column lowered(Column column) {
        DenseMatrix along = DenseMatrix.zeros(1, rank);
        kernels.multiplySparseRow(column.rows, column.values, 0, column.size(), turned.data(), rank, along.data(), 0);
        for (int k = 0; k < rank; k++) {
            along.data()[k] /= spectrum.values[k] + shift;
        }
        return new Column(everyRow, algebra.multiply(along, spectrum.vectors).data());
    }
}
