package dev.cpf.core.internal.fit;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.RowCursor;
import dev.cpf.core.internal.linear.Rows;
import java.util.Arrays;

/**
 * A matrix of which much is known, as lists of the known entries in each tile of its lower triangle. A tile of B B' is
 * formed, compared and multiplied while it is in the cache, and serves its mirror image too.
 */
final class TiledPartial extends PartialMatrix {
    /** Two tiles of this side fit a second-level cache, and it divides into the product's blocks at any vector width. */
    private static final int SIDE = 96;

    /** Each part sums into a result of its own, so more of them cost more than further threads would gain. */
    private static final int MOST_PARTS = 8;

    /** By row and column of tiles. A tile on the diagonal lists both of its triangles. */
    private final char[][][] places;

    private final double[][][] values;
    private final double squaredNorm;

    TiledPartial(Matrix a, Mask mask) {
        super(a.rows());
        int tiles = (order() + SIDE - 1) / SIDE;
        places = new char[tiles][][];
        values = new double[tiles][][];
        RowCursor row = new RowCursor(a);
        char[][] somePlaces = new char[tiles][SIDE * SIDE];
        double[][] someValues = new double[tiles][SIDE * SIDE];
        double sum = 0;
        for (int down = 0; down < tiles; down++) {
            int[] sizes = new int[down + 1];
            for (int i = down * SIDE; i < Math.min(order(), (down + 1) * SIDE); i++) {
                sum += list(i, row.moveTo(i), mask, somePlaces, someValues, sizes);
            }
            places[down] = new char[down + 1][];
            values[down] = new double[down + 1][];
            for (int across = 0; across <= down; across++) {
                places[down][across] = Arrays.copyOf(somePlaces[across], sizes[across]);
                values[down][across] = Arrays.copyOf(someValues[across], sizes[across]);
            }
        }
        squaredNorm = sum;
    }

    /** Adds a row to its tiles, and returns its share of the squared norm. */
    private double list(int i, RowCursor row, Mask mask, char[][] somePlaces, double[][] someValues, int[] sizes) {
        int top = i / SIDE * SIDE;
        double[] entries = row.values();
        double sum = 0;
        for (int at = row.from(); at < row.to() && row.column(at) < top + SIDE; at++) {
            int j = row.column(at);
            double entry = entries[at];
            if (!Double.isNaN(entry) && mask.keeps(i, j)) {
                int tile = j / SIDE;
                somePlaces[tile][sizes[tile]] = (char) ((i - top) * SIDE + j - tile * SIDE);
                someValues[tile][sizes[tile]++] = entry;
                known[i]++;
                known[j] += j < top ? 1 : 0;
                sum += (j < top ? 2 : 1) * entry * entry;
            }
        }
        return sum;
    }

    @Override
    public double squaredNorm() {
        return squaredNorm;
    }

    @Override
    public long cost() {
        return 3L * order() * order() / 2;
    }

    @Override
    double evaluate(DenseMatrix factor, DenseMatrix x, DenseMatrix out, LinearAlgebra algebra) {
        Kernels kernels = algebra.kernels();
        // Idle lanes cost less than scalar loops.
        DenseMatrix wide = x.columns() == 0 ? x : Rows.resized(x, kernels.padded(x.columns()));
        double[] turned = factor.transpose().data();
        Part[] parts = new Part[Math.max(1, Math.min(MOST_PARTS, places.length / 2))];
        algebra.team().run(parts.length, number -> {
            parts[number] = new Part(factor, turned, wide, kernels);
            // Dealt back and forth, the rows of the triangle give each part about as many tiles.
            for (int down = 0; down < places.length; down++) {
                int turn = (places.length - 1 - down) % (2 * parts.length);
                if (Math.min(turn, 2 * parts.length - 1 - turn) == number) {
                    if (parts.length > 1) {
                        algebra.checkStop();
                    }
                    parts[number].addRowOfTiles(down);
                }
            }
        });
        for (int number = 1; number < parts.length; number++) {
            kernels.addScaled(1, parts[number].image, parts[0].image);
            parts[0].squaredError += parts[number].squaredError;
        }
        Factors.copyColumns(DenseMatrix.wrap(order(), wide.columns(), parts[0].image), out);
        return parts[0].squaredError;
    }

    /** One thread's sums over some rows of tiles. */
    private final class Part {
        private final DenseMatrix factor;
        private final double[] turned;
        private final DenseMatrix x;
        private final Kernels kernels;
        private final double[] fitted = new double[Math.min(SIDE, order()) * SIDE];
        private final double[] residual = new double[fitted.length];
        private final double[] term;
        private final double[] image;
        private double squaredError;

        Part(DenseMatrix factor, double[] turned, DenseMatrix x, Kernels kernels) {
            this.factor = factor;
            this.turned = turned;
            this.x = x;
            this.kernels = kernels;
            term = new double[SIDE * x.columns()];
            image = new double[x.data().length];
        }

        void addRowOfTiles(int down) {
            int top = down * SIDE;
            int height = Math.min(SIDE, order() - top);
            int depth = factor.columns();
            for (int across = 0; across <= down; across++) {
                int left = across * SIDE;
                int width = Math.min(SIDE, order() - left);
                if (depth > 0) {
                    kernels.multiply(
                            height,
                            width,
                            depth,
                            factor.data(),
                            top * depth,
                            depth,
                            1,
                            turned,
                            left,
                            order(),
                            fitted,
                            0,
                            SIDE);
                }
                Arrays.fill(residual, 0);
                squaredError +=
                        (across < down ? 2 : 1) * compare(places[down][across], values[down][across], fitted, residual);
                addProduct(top, height, SIDE, left, width, 1);
                if (across < down) {
                    addProduct(left, width, 1, top, height, SIDE);
                }
            }
        }

        private void addProduct(int first, int rows, int rowStride, int firstOfX, int depth, int columnStride) {
            int width = x.columns();
            if (width > 0) {
                kernels.multiply(
                        rows,
                        width,
                        depth,
                        residual,
                        0,
                        rowStride,
                        columnStride,
                        x.data(),
                        firstOfX * width,
                        width,
                        term,
                        0,
                        width);
                kernels.addScaled(1, term, 0, image, first * width, rows * width);
            }
        }
    }

    private static double compare(char[] places, double[] values, double[] fitted, double[] residual) {
        double sum = 0;
        for (int at = 0; at < values.length; at++) {
            double difference = fitted[places[at]] - values[at];
            residual[places[at]] = difference;
            sum += difference * difference;
        }
        return sum;
    }
}
