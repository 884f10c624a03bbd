package dev.cpf.core.internal.exterior;

import dev.cpf.core.internal.linear.LinearAlgebra;

/**
 * The term |X X' - I|^2 along a ray. With G = X X' - I, S = X D' + D X' and T = D D' it is |G + t S + t^2 T|^2, a
 * quartic whose coefficients are inner products of three small matrices.
 */
final class GapPenalty {
    private static final int TILE = 32;

    private final int rank;
    private final int stride;
    private final int columns;
    private final LinearAlgebra algebra;
    private final double[] gap;
    private final double[] cross;
    private final double[] square;
    private final double[] products = new double[6];

    GapPenalty(UnitRows rows, int columns, LinearAlgebra algebra) {
        rank = rows.rank;
        stride = rows.stride;
        this.columns = columns;
        this.algebra = algebra;
        gap = new double[rank * stride];
        cross = new double[gap.length];
        square = new double[gap.length];
    }

    /** Computes G afresh. */
    void place(double[] point) {
        outerProducts(point, point, gap);
        for (int k = 0; k < rank; k++) {
            gap[k * stride + k] -= 1;
        }
    }

    void aim(double[] point, double[] direction) {
        outerProducts(direction, direction, square);
        outerProducts(point, direction, cross);
        for (int top = 0; top < rank; top += TILE) {
            for (int left = 0; left <= top; left += TILE) {
                addTranspose(top, left);
            }
        }
        algebra.kernels().innerProducts(gap, cross, square, products);
    }

    private void addTranspose(int top, int left) {
        for (int i = top; i < Math.min(rank, top + TILE); i++) {
            for (int j = left; j < Math.min(i + 1, left + TILE); j++) {
                double sum = cross[i * stride + j] + cross[j * stride + i];
                cross[i * stride + j] = sum;
                cross[j * stride + i] = sum;
            }
        }
    }

    private void outerProducts(double[] left, double[] right, double[] result) {
        algebra.multiply(rank, stride, columns, left, 1, stride, right, result);
    }

    double squares(double t) {
        double cubic = 2 * products[4] + t * products[5];
        return Math.max(0, products[0] + t * (2 * products[1] + t * (products[3] + 2 * products[2] + t * cubic)));
    }

    /** Half the derivative of {@link #squares(double)}. */
    double products(double t) {
        return products[1] + t * (products[3] + 2 * products[2] + t * (3 * products[4] + 2 * t * products[5]));
    }

    void advance(double t) {
        algebra.kernels().addScaled(t, cross, gap);
        algebra.kernels().addScaled(t * t, square, gap);
    }

    /** Overwrites {@code gradient} with G X, and returns |G|^2. */
    double evaluate(double[] point, double[] gradient) {
        algebra.multiply(columns, stride, rank, point, stride, 1, gap, gradient);
        return algebra.kernels().dot(gap, gap);
    }
}
