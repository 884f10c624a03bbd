package dev.cpf.core.internal.direct;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;

/**
 * Weighs entry (i, j) of a residual, in A's eigenvectors, by 2 / (l_i + l_j + 2 s) for eigenvalues l and a shift s. Near a
 * factor the misfit is then the squared distance from B to the roots of A, the Bures distance, and small eigenvalues no
 * longer slow a descent. The eigenvalues of the bulk count as equal, so only the k others cost products.
 */
final class Whitening {
    private final LinearAlgebra algebra;
    private final int order;
    private final int count;
    private final DenseMatrix vectors;
    private final DenseMatrix turned;

    /** Those of the vectors, and last that of the bulk. */
    private final double[] levels;

    private final DenseMatrix image;
    private final DenseMatrix corner;
    private final DenseMatrix half;
    private final double[] weights;
    private double shift;

    Whitening(Spectrum spectrum, LinearAlgebra algebra) {
        this.algebra = algebra;
        order = spectrum.vectors.columns();
        int[] bulk = spectrum.bulk();
        count = order - (bulk[1] - bulk[0]);
        int[] others = new int[count];
        levels = new double[count + 1];
        for (int k = 0; k < count; k++) {
            others[k] = k < bulk[0] ? k : k + bulk[1] - bulk[0];
            levels[k] = spectrum.level(others[k]);
        }
        levels[count] = Math.sqrt(spectrum.level(bulk[0]) * spectrum.level(bulk[1] - 1));
        vectors = Rows.select(spectrum.vectors, others);
        turned = vectors.transpose();
        image = DenseMatrix.zeros(count, order);
        half = DenseMatrix.zeros(count, order);
        corner = DenseMatrix.zeros(count, count);
        weights = new double[count * count];
    }

    void setShift(double value) {
        shift = value;
        double bulk = weight(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                weights[i * count + j] = (weight(i, j) + bulk) / 2 - weight(i, count);
            }
        }
    }

    private double weight(int i, int j) {
        return 2 / (levels[i] + levels[j] + 2 * shift);
    }

    double work() {
        return 2.0 * order * count * (order + count) + 8.0 * Budget.STREAMED * order * order;
    }

    /** Overwrites {@code weighted} with the symmetric residual under the weights. */
    void apply(DenseMatrix residual, DenseMatrix weighted) {
        double bulk = weight(count, count);
        if (count == 0) {
            algebra.kernels().combine(bulk, residual.data(), 0, residual.data(), weighted.data());
            return;
        }
        // With U for the vectors, the result is bulk * R + U' H + H' U.
        algebra.multiplyInto(vectors, residual, image);
        algebra.multiplyInto(image, turned, corner);
        multiplyEach(corner.data(), weights);
        algebra.multiplyInto(corner, vectors, half);
        for (int i = 0; i < count; i++) {
            algebra.kernels()
                    .addScaled(weight(i, count) - bulk, image.data(), i * order, half.data(), i * order, order);
        }
        algebra.multiplyInto(turned, half, weighted);
        for (int i = 0; i < order; i++) {
            addMirror(weighted.data(), residual.data(), bulk, i);
        }
    }

    static void multiplyEach(double[] values, double[] factors) {
        for (int at = 0; at < values.length; at++) {
            values[at] *= factors[at];
        }
    }

    private void addMirror(double[] square, double[] residual, double bulk, int i) {
        for (int j = 0, at = i * order, mirror = i; j <= i; j++, at++, mirror += order) {
            double sum = square[at] + square[mirror] + bulk * residual[at];
            square[at] = sum;
            square[mirror] = sum;
        }
    }

    /** The squares of a column's coordinates along the vectors, and last what is left for the bulk. */
    private double[] shares(Column column) {
        double[] shares = new double[count + 1];
        algebra.kernels()
                .multiplySparseRow(column.rows, column.values, 0, column.size(), turned.data(), count, shares, 0);
        return shares;
    }

    /** An upper bound on the weighted square of x x', since 2 / (a + b) is at most 1 / sqrt(a b). */
    double curvature(Column column) {
        double[] along = shares(column);
        double base = 1 / Math.sqrt(levels[count] + shift);
        double sum = base * algebra.kernels().dot(column.values, column.values);
        for (int k = 0; k < count; k++) {
            sum += along[k] * along[k] * (1 / Math.sqrt(levels[k] + shift) - base);
        }
        return sum * sum;
    }

    /** (A + s I)^-1 x. Under it, the columns of a factor as narrow as the rank are orthogonal. */
    double[] solve(Column column) {
        double[] along = shares(column);
        double base = 1 / (levels[count] + shift);
        double[] result = new double[order];
        column.addTo(result, 0, base);
        for (int k = 0; k < count; k++) {
            algebra.kernels()
                    .addScaled(
                            along[k] * (1 / (levels[k] + shift) - base), vectors.data(), k * order, result, 0, order);
        }
        return result;
    }
}
