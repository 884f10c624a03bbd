package dev.cpf.core.internal.measure;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Panels;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Vectors;
import java.util.Arrays;

/** A given entry by entry. A measurement reads it once, in tiles, so it may be larger than the heap. */
public final class MatrixTarget extends Target {
    private static final int TILE_ROWS = 8;
    private static final int TILE_COLUMNS = 2040;
    private static final int MAX_PARTS = 64;
    private static final int PART_ROWS = 128;

    /** Where under one entry in this many is nonzero, as in the factor of a banded or block matrix, zeros are skipped. */
    private static final int SPARSE_SHARE = 16;

    private final Matrix matrix;
    private final boolean isSymmetric;

    public MatrixTarget(Matrix matrix) {
        this(matrix, false);
    }

    private MatrixTarget(Matrix matrix, boolean isSymmetric) {
        super(lengths(matrix));
        this.matrix = matrix;
        this.isSymmetric = isSymmetric;
    }

    /** For a matrix known to be exactly symmetric, where a wide factor is measured on one triangle. */
    public static MatrixTarget ofSymmetric(Matrix matrix) {
        return new MatrixTarget(matrix, true);
    }

    /** The Frobenius norm of A scaled to a unit diagonal, which the scaled error is relative to. */
    public double scaledNorm() {
        RowCursor row = new RowCursor(matrix);
        double squares = 0;
        for (int i = 0; i < order(); i++) {
            for (int k = 0, size = row.moveTo(i).size(); k < size; k++) {
                double entry = row.entry(k) * scale(i) * scale(row.entryColumn(k));
                squares += entry * entry;
            }
        }
        return Math.sqrt(squares);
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
        Pass pass = new Pass(factor, algebra, false);
        boolean isWide = isSymmetric && LinearAlgebra.suitsPanels(order(), order(), factor.columns());
        return isWide && !pass.isSparse(0, order()) ? pass.errorsOfTriangle() : pass.errors();
    }

    public Errors measure(SparseMatrix factor, LinearAlgebra algebra) {
        return SparseResidual.measure(this, factor, algebra);
    }

    /** The errors of any real W, and from the same pass whether A has zero or negative entries. */
    public Survey survey(DenseMatrix root, LinearAlgebra algebra) {
        Pass pass = new Pass(root, algebra, true);
        return new Survey(pass.errors(), pass.sawZero, pass.sawNegative);
    }

    /** The same from the given rows alone. */
    public Survey survey(DenseMatrix root, int[] rows, LinearAlgebra algebra) {
        Pass pass = new Pass(root, algebra, true);
        double[] transposed = pass.transposed();
        double[][] sums = new double[rows.length][];
        for (int k = 0; k < rows.length; k++) {
            sums[k] = pass.sum(rows[k], rows[k] + 1, transposed);
        }
        return new Survey(Errors.ofParts(sums), pass.sawZero, pass.sawNegative);
    }

    /** What {@link #survey} found. */
    public record Survey(Errors errors, boolean hasZeros, boolean hasNegatives) {}

    private final class Pass {
        private final LinearAlgebra algebra;
        private final boolean watchesSigns;
        private final double unit = unit();
        private final double[] factor;

        private final int depth;
        private final double[] scales = new double[order()];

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

            depth = b.columns();
            for (int i = 0; i < scales.length; i++) {
                scales[i] = scale(i) / unit;
            }
        }

        double[] transposed() {
            return DenseMatrix.wrap(order(), depth, factor).transpose().data();
        }

        Errors errors() {
            long n = order();
            double[] transposed = transposed();
            double[][] sums = new double[Math.min(MAX_PARTS, order() / PART_ROWS + 1)][];
            algebra.run(
                    sums.length,
                    part -> sums[part] =
                            sum((int) (n * part / sums.length), (int) (n * (part + 1) / sums.length), transposed));
            return Errors.ofParts(sums);
        }

        Errors errorsOfTriangle() {
            Panels turned = new Panels(depth, order(), factor, 1, depth, algebra);
            double[][] sums = new double[(order() + Panels.BAND - 1) / Panels.BAND][4];
            algebra.run(sums.length, part -> {
                int top = part * Panels.BAND;
                int end = Math.min(order(), top + Panels.BAND);
                double[] row = new double[Panels.TILE];
                double[] below = new double[4];
                turned.multiply(end - top, factor, top * depth, depth, 1, end, (left, width, tile) -> {
                    for (int i = Math.max(top, left); i < end; i++) {
                        int at = (i - top) * Panels.TILE;
                        int before = Math.min(width, i - left);
                        addSums(i, left, before, row, tile, at, below);
                        if (before < width) {
                            addSums(i, i, 1, row, tile, at + before, sums[part]);
                        }
                    }
                });
                Vectors.addTo(sums[part], 2, below);
            });
            return Errors.ofParts(sums);
        }

        private void addSums(int i, int left, int width, double[] row, double[] product, int at, double[] sums) {
            read(i, left, width, row);
            algebra.kernels().addResidualSums(row, product, at, scales[i], scales, left, width, sums);
        }

        double[] sum(int first, int end, double[] transposed) {
            int n = order();
            double[] row = new double[Math.min(n, TILE_COLUMNS)];
            double[] product = new double[TILE_ROWS * row.length];
            double[] partSums = new double[4];
            for (int top = first; top < end; top += TILE_ROWS) {
                int height = Math.min(TILE_ROWS, end - top);
                boolean isSparse = isSparse(top, height);
                for (int left = 0; left < n; left += TILE_COLUMNS) {
                    int width = Math.min(TILE_COLUMNS, n - left);
                    if (isSparse) {
                        multiplySparse(top, height, left, width, transposed, product);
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
                        addSums(top + i, left, width, row, product, i * width, partSums);
                    }
                }
            }
            return partSums;
        }

        private boolean isSparse(int top, int height) {
            int spare = height * (depth / SPARSE_SHARE);
            for (int at = top * depth; at < (top + height) * depth && spare > 0; at++) {
                spare -= factor[at] == 0 ? 0 : 1;
            }
            return spare > 0;
        }

        private void multiplySparse(int top, int height, int left, int width, double[] transposed, double[] product) {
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
