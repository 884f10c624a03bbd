package dev.cpf.core.internal.measure;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A given entry by entry. A measurement reads it once, in tiles, so it may be larger than the heap. */
public final class MatrixTarget extends Target {
    private static final int TILE_ROWS = 8;
    private static final int TILE_COLUMNS = 2040;
    private static final int MAX_PARTS = 64;
    private static final int PART_ROWS = 128;

    /** Where under one entry in this many is nonzero, as in the factor of a banded or block matrix, zeros are skipped. */
    private static final int SPARSE_SHARE = 16;

    private final Matrix matrix;

    public MatrixTarget(Matrix matrix) {
        super(lengths(matrix));
        this.matrix = matrix;
    }

    private static double[] lengths(Matrix matrix) {
        double[] lengths = new double[matrix.rows()];
        for (int i = 0; i < lengths.length; i++) {
            double diagonal = matrix.get(i, i);
            lengths[i] = diagonal > 0 ? Math.sqrt(diagonal) : 0;
        }
        return lengths;
    }

    public Matrix matrix() {
        return matrix;
    }

    @Override
    public Errors measure(DenseMatrix factor, LinearAlgebra algebra) {
        return new Pass(factor, algebra, false).errors();
    }

    public Errors measure(SparseMatrix factor, LinearAlgebra algebra) {
        return SparseResidual.measure(this, factor, algebra);
    }

    /** The errors of any real W, and from the same pass whether A has zero or negative entries. */
    public Survey survey(DenseMatrix root, LinearAlgebra algebra) {
        Pass pass = new Pass(root, algebra, true);
        return new Survey(pass.errors(), pass.sawZero, pass.sawNegative);
    }

    /** What {@link #survey} found. */
    public record Survey(Errors errors, boolean hasZeros, boolean hasNegatives) {}

    private final class Pass implements IntConsumer {
        private final LinearAlgebra algebra;
        private final boolean watchesSigns;
        private final double unit = unit();
        private final double[] factor;
        private final double[] transposed;
        private final int depth;
        private final double[] scales = new double[order()];
        private final double[][] sums = new double[Math.min(MAX_PARTS, order() / PART_ROWS + 1)][];
        private volatile boolean sawZero;
        private volatile boolean sawNegative;

        Pass(DenseMatrix b, LinearAlgebra algebra, boolean watchesSigns) {
            this.algebra = algebra;
            this.watchesSigns = watchesSigns;
            DenseMatrix inRange = unit == 1 ? b : b.copy();
            if (unit != 1) {
                algebra.kernels().combine(unit, b.data(), 0, b.data(), inRange.data());
            }
            factor = inRange.data();
            transposed = inRange.transpose().data();
            depth = b.columns();
            for (int i = 0; i < scales.length; i++) {
                scales[i] = scale(i) / unit;
            }
        }

        Errors errors() {
            algebra.run(sums.length, this);
            return Errors.ofParts(sums);
        }

        @Override
        public void accept(int part) {
            int n = order();
            int end = (int) ((long) n * (part + 1) / sums.length);
            double[] row = new double[Math.min(n, TILE_COLUMNS)];
            double[] product = new double[TILE_ROWS * row.length];
            double[] partSums = new double[4];
            for (int top = (int) ((long) n * part / sums.length); top < end; top += TILE_ROWS) {
                int height = Math.min(TILE_ROWS, end - top);
                boolean isSparse = isSparse(top, height);
                for (int left = 0; left < n; left += TILE_COLUMNS) {
                    int width = Math.min(TILE_COLUMNS, n - left);
                    if (isSparse) {
                        multiplySparse(top, height, left, width, product);
                    } else {
                        algebra.kernels()
                                .multiply(
                                        height,
                                        width,
                                        depth,
                                        factor,
                                        top * depth,
                                        depth,
                                        1,
                                        transposed,
                                        left,
                                        n,
                                        product,
                                        0,
                                        width);
                    }
                    for (int i = 0; i < height; i++) {
                        read(top + i, left, width, row);
                        algebra.kernels()
                                .addResidualSums(
                                        row, product, i * width, scales[top + i], scales, left, width, partSums);
                    }
                }
            }
            sums[part] = partSums;
        }

        private boolean isSparse(int top, int height) {
            int spare = height * (depth / SPARSE_SHARE);
            for (int at = top * depth; at < (top + height) * depth && spare > 0; at++) {
                spare -= factor[at] == 0 ? 0 : 1;
            }
            return spare > 0;
        }

        private void multiplySparse(int top, int height, int left, int width, double[] product) {
            Arrays.fill(product, 0);
            for (int i = 0; i < height; i++) {
                for (int k = 0; k < depth; k++) {
                    double entry = factor[(top + i) * depth + k];
                    if (entry != 0) {
                        algebra.kernels().addScaled(entry, transposed, k * order() + left, product, i * width, width);
                    }
                }
            }
        }

        private void read(int i, int left, int width, double[] row) {
            matrix.copyRow(i, left, width, row, 0);
            if (watchesSigns) {
                watchSigns(row, width);
            }
            if (unit != 1) {
                for (int j = 0; j < width; j++) {
                    row[j] = row[j] * unit * unit;
                }
            }
        }

        private void watchSigns(double[] row, int width) {
            for (int j = 0; j < width; j++) {
                if (row[j] <= 0) {
                    if (row[j] < 0) {
                        sawNegative = true;
                    } else if (!sawZero) {
                        sawZero = true;
                    }
                }
            }
        }
    }
}
