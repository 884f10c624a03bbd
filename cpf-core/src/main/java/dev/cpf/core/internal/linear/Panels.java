package dev.cpf.core.internal.linear;

import dev.cpf.core.internal.kernel.Kernels;

/**
 * The right factor of a large product, copied into narrow panels that are contiguous in memory, as in Goto and van de
 * Geijn (2008). Read in place, each of its rows lies on another page, and at order 2,000 the product is 2.5 times slower.
 */
public final class Panels {
    /** Rows of the left factor to give to one call. With a slice of the depth and two tiles they fit a cache of 512 KB. */
    public static final int BAND = 48;

    /** The most columns of a tile, and the distance between its rows. */
    public static final int TILE = 240;

    private static final int SLICE = 512;

    private final int depth;
    private final int panelWidth;
    private final double[][] panels;
    private final Kernels kernels;

    /** Takes the product in pieces, from left to right. */
    public interface Sink {
        void accept(int left, int width, double[] tile);
    }

    /** The factor has its entry (k, j) at {@code k * rowStride + j * columnStride}. */
    public Panels(int depth, int columns, double[] b, int rowStride, int columnStride, LinearAlgebra algebra) {
        this.depth = depth;
        kernels = algebra.kernels();
        panelWidth = width(kernels);
        panels = new double[(columns + panelWidth - 1) / panelWidth][];
        algebra.run(
                panels.length,
                p -> panels[p] = pack(
                        b,
                        p * panelWidth * columnStride,
                        Math.min(panelWidth, columns - p * panelWidth),
                        rowStride,
                        columnStride));
    }

    /** One register tile: three vectors. Twice that is a tenth slower. */
    static int width(Kernels kernels) {
        return Math.max(12, 3 * kernels.padded(1));
    }

    private double[] pack(double[] b, int at, int width, int rowStride, int columnStride) {
        double[] panel = new double[depth * panelWidth];
        for (int k = 0; k < depth; k++) {
            for (int j = 0; j < width; j++) {
                panel[k * panelWidth + j] = b[at + k * rowStride + j * columnStride];
            }
        }
        return panel;
    }

    /** Multiplies {@code height} rows of A, which has the given strides, by the first {@code columns} columns. */
    public void multiply(int height, double[] a, int at, int rowStride, int columnStride, int columns, Sink sink) {
        multiply(height, a, at, rowStride, columnStride, columns, depth, sink);
    }

    /** The same for rows of A that are zero after their first {@code used} entries. */
    public void multiply(
            int height, double[] a, int at, int rowStride, int columnStride, int columns, int used, Sink sink) {
        double[] tile = new double[height * TILE];
        double[] more = used > SLICE ? new double[tile.length] : tile;
        for (int left = 0; left < columns; left += TILE) {
            int width = Math.min(TILE, columns - left);
            for (int k = 0; k < used; k += SLICE) {
                for (int j = 0; j < width; j += panelWidth) {
                    kernels.multiply(
                            height,
                            panelWidth,
                            Math.min(SLICE, used - k),
                            a,
                            at + k * columnStride,
                            rowStride,
                            columnStride,
                            panels[(left + j) / panelWidth],
                            k * panelWidth,
                            panelWidth,
                            k == 0 ? tile : more,
                            j,
                            TILE);
                }
                if (k > 0) {
                    Vectors.addTo(tile, 1, more);
                }
            }
            sink.accept(left, width, tile);
        }
    }
}
