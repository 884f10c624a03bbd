package dev.cpf.core.internal.measure;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Panels;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.TallQr;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * A given as W W'. The QR of [W B] carries both into a space of a few dimensions, where their difference loses no
 * digits to cancellation and nothing of order n is formed. Where W is nearly as wide as it is tall, products are cheaper.
 */
public final class RootTarget extends Target {
    /** From this many columns of [W B], products run several times faster than its reflections. */
    private static final int WIDE = 200;

    /** So they win while there are at most this many rows for each column. */
    private static final int ROWS_PER_COLUMN = 24;

    private final DenseMatrix root;

    /** Throws an {@link dev.cpf.api.InvalidInputException} if an entry is not finite. */
    public RootTarget(DenseMatrix root) {
        super(lengths(root));
        this.root = root;
    }

    private static double[] lengths(DenseMatrix root) {
        double[] lengths = new double[root.rows()];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = Rows.length(root, i);
            for (int j = 0; !Double.isFinite(lengths[i]) && j < root.columns(); j++) {
                EntryScan.requireFinite(root.get(i, j), i, j);
            }
        }
        return lengths;
    }

    public DenseMatrix root() {
        return root;
    }

    @Override
    public Errors measure(DenseMatrix factor, LinearAlgebra algebra) {
        double unit = unit();
        long width = (long) root.columns() + factor.columns();
        if (width >= WIDE && order() <= ROWS_PER_COLUMN * width && unit == 1 && factor.columns() > 0) {
            return measureInBands(factor, algebra);
        }
        double[] plain = squares(TallQr.triangle(List.of(root, factor), row -> unit, algebra), algebra);
        double[] scaled = squares(TallQr.triangle(List.of(root, factor), this::scale, algebra), algebra);
        return Errors.ofSquares(plain[0], plain[1], scaled[0], scaled[1]);
    }

    /** Compares W W' and B B' on a few rows of their lower triangles at a time. */
    private Errors measureInBands(DenseMatrix factor, LinearAlgebra algebra) {
        int n = order();
        Panels turnedRoot = new Panels(root.columns(), n, root.data(), 1, root.columns(), algebra);
        Panels turnedFactor = new Panels(factor.columns(), n, factor.data(), 1, factor.columns(), algebra);
        double[] scales = new double[n];
        Arrays.setAll(scales, this::scale);
        double[][] sums = new double[(n + Panels.BAND - 1) / Panels.BAND][4];
        algebra.run(sums.length, part -> {
            int top = part * Panels.BAND;
            int end = Math.min(n, top + Panels.BAND);
            double[][] wanted = band(root, turnedRoot, top, end);
            double[][] found = band(factor, turnedFactor, top, end);
            double[] below = new double[4];
            for (int i = top; i < end; i++) {
                algebra.kernels().addResidualSums(wanted[i - top], found[i - top], 0, scales[i], scales, 0, i, below);
                algebra.kernels()
                        .addResidualSums(
                                new double[] {wanted[i - top][i]},
                                found[i - top],
                                i,
                                scales[i],
                                scales,
                                i,
                                1,
                                sums[part]);
            }
            Vectors.addTo(sums[part], 2, below);
        });
        return Errors.ofParts(sums);
    }

    private static double[][] band(DenseMatrix rows, Panels turned, int top, int end) {
        double[][] band = new double[end - top][end];
        turned.multiply(end - top, rows.data(), top * rows.columns(), rows.columns(), 1, end, (left, width, tile) -> {
            for (int i = 0; i < band.length; i++) {
                System.arraycopy(tile, i * Panels.TILE, band[i], left, width);
            }
        });
        return band;
    }

    private double[] squares(DenseMatrix triangle, LinearAlgebra algebra) {
        DenseMatrix left = Rows.range(triangle, 0, root.columns());
        DenseMatrix right = Rows.range(triangle, root.columns(), triangle.rows());
        double[] wanted = algebra.multiplyTransposed(left, left).data();
        double[] residual = algebra.multiplyTransposed(right, right).data();
        algebra.kernels().addScaled(-1, wanted, residual);
        return new double[] {
            algebra.kernels().dot(residual, residual), algebra.kernels().dot(wanted, wanted)
        };
    }
}
