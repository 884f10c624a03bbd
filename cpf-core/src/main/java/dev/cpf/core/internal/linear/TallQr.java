package dev.cpf.core.internal.linear;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.kernel.Kernels;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The triangle R of a tall matrix's QR decomposition, by Householder reflections on bands of rows that fit the cache.
 * Bands are merged in a tree, which keeps both the memory and the rounding small.
 */
public final class TallQr {
    private static final int MAX_PARTS = 16;

    private final List<DenseMatrix> blocks;
    private final IntToDoubleFunction rowScale;
    private final LinearAlgebra algebra;
    private final Kernels kernels;
    private final int width;
    private final int bandRows;

    private TallQr(List<DenseMatrix> blocks, IntToDoubleFunction rowScale, LinearAlgebra algebra) {
        this.blocks = blocks;
        this.rowScale = rowScale;
        this.algebra = algebra;
        kernels = algebra.kernels();
        int columns = 0;
        for (DenseMatrix block : blocks) {
            columns += block.columns();
        }
        width = columns;
        bandRows = Math.max(624, 4 * width);
    }

    /** R' for the blocks set side by side, with each row scaled: one row for each of their columns. */
    public static DenseMatrix triangle(List<DenseMatrix> blocks, IntToDoubleFunction rowScale, LinearAlgebra algebra) {
        TallQr qr = new TallQr(blocks, rowScale, algebra);
        long rows = blocks.get(0).rows();
        DenseMatrix[] parts = new DenseMatrix[(int) Math.min(MAX_PARTS, rows / (4L * qr.bandRows) + 1)];
        algebra.team()
                .run(
                        parts.length,
                        part -> parts[part] = qr.reduce(
                                (int) (rows * part / parts.length),
                                (int) (rows * (part + 1) / parts.length),
                                new double[qr.width * (int) Math.min(rows, qr.bandRows)]));
        DenseMatrix whole = parts[0];
        for (int part = 1; part < parts.length; part++) {
            whole = qr.merge(whole, parts[part]);
        }
        return whole;
    }

    private DenseMatrix reduce(int from, int to, double[] band) {
        int length = to - from;
        if (length > bandRows) {
            algebra.checkStop();
            return merge(reduce(from, from + length / 2, band), reduce(from + length / 2, to, band));
        }
        for (int i = 0; i < length; i++) {
            load(from + i, band, i, length);
        }
        return reflect(band, length);
    }

    private void load(int row, double[] band, int firstAt, int stride) {
        double scale = rowScale.applyAsDouble(row);
        int at = firstAt;
        for (int b = 0; b < blocks.size(); b++) {
            double[] data = blocks.get(b).data();
            int columns = blocks.get(b).columns();
            for (int j = 0; j < columns; j++, at += stride) {
                band[at] = scale * data[row * columns + j];
            }
        }
    }

    private DenseMatrix merge(DenseMatrix first, DenseMatrix second) {
        int length = first.columns() + second.columns();
        double[] band = new double[width * length];
        for (int j = 0; j < width; j++) {
            first.copyRow(j, 0, first.columns(), band, j * length);
            second.copyRow(j, 0, second.columns(), band, j * length + first.columns());
        }
        return reflect(band, length);
    }

    /** The band holds one column of the given length after another. */
    private DenseMatrix reflect(double[] band, int length) {
        DenseMatrix triangle = DenseMatrix.zeros(width, Math.min(width, length));
        for (int k = 0; k < triangle.columns(); k++) {
            if (k % 16 == 15) {
                algebra.checkStop();
            }
            int at = k * length + k;
            double squares = kernels.dot(band, at, band, at, length - k);
            double diagonal = -Math.copySign(Math.sqrt(squares), band[at]);
            double halfNorm = squares - diagonal * band[at];
            band[at] -= diagonal;
            triangle.set(k, k, diagonal);
            for (int j = k + 1; j < width; j++) {
                int other = j * length + k;
                if (halfNorm > 1e-290) {
                    kernels.addScaled(
                            -kernels.dot(band, at, band, other, length - k) / halfNorm,
                            band,
                            at,
                            band,
                            other,
                            length - k);
                }
                triangle.set(j, k, band[other]);
            }
        }
        return triangle;
    }
}
