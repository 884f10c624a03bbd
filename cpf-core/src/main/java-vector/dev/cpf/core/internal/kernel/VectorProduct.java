package dev.cpf.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix product in tiles of four rows by up to three vectors, which fit the sixteen registers of AVX2. Masks are
 * slow on JDK 17, so the last tile in each direction overlaps its neighbour and writes some entries twice.
 */
final class VectorProduct {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 4;

    private VectorProduct() {}

    /** As {@link Kernels#multiply}, for at least one vector of columns. */
    static void multiply(
            int rows,
            int columns,
            int depth,
            double[] a,
            int aAt,
            int aRowStride,
            int aColumnStride,
            double[] b,
            int bAt,
            int bRowStride,
            double[] c,
            int cAt,
            int cRowStride) {
        // With fewer rows than a tile, a stride of zero makes each tile compute one row four times.
        int height = rows >= TILE_ROWS ? TILE_ROWS : 1;
        int aStride = rows >= TILE_ROWS ? aRowStride : 0;
        int cStride = rows >= TILE_ROWS ? cRowStride : 0;
        int done = 0;
        while (done < columns) {
            int vectors = Math.min((columns - done + LANES - 1) / LANES, Math.min(3, columns / LANES));
            int j = Math.min(done, columns - vectors * LANES);
            for (int next = 0; next < rows; next += height) {
                int i = Math.min(next, rows - height);
                int from = aAt + i * aRowStride;
                int to = cAt + i * cRowStride + j;
                switch (vectors) {
                    case 3 -> wideTile(depth, a, from, aStride, aColumnStride, b, bAt + j, bRowStride, c, to, cStride);
                    case 2 ->
                        mediumTile(depth, a, from, aStride, aColumnStride, b, bAt + j, bRowStride, c, to, cStride);
                    default ->
                        narrowTile(depth, a, from, aStride, aColumnStride, b, bAt + j, bRowStride, c, to, cStride);
                }
            }
            done = j + vectors * LANES;
        }
    }

    private static void wideTile(
            int depth,
            double[] a,
            int aAt,
            int aRowStride,
            int aColumnStride,
            double[] b,
            int bAt,
            int bRowStride,
            double[] c,
            int cAt,
            int cRowStride) {
        DoubleVector c00 = DoubleVector.zero(SPECIES);
        DoubleVector c01 = c00;
        DoubleVector c02 = c00;
        DoubleVector c10 = c00;
        DoubleVector c11 = c00;
        DoubleVector c12 = c00;
        DoubleVector c20 = c00;
        DoubleVector c21 = c00;
        DoubleVector c22 = c00;
        DoubleVector c30 = c00;
        DoubleVector c31 = c00;
        DoubleVector c32 = c00;
        for (int k = 0, from = aAt, row = bAt; k < depth; k++, from += aColumnStride, row += bRowStride) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, row);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, row + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, row + 2 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[from]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[from + aRowStride]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[from + 2 * aRowStride]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[from + 3 * aRowStride]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
        }
        c00.intoArray(c, cAt);
        c01.intoArray(c, cAt + LANES);
        c02.intoArray(c, cAt + 2 * LANES);
        c10.intoArray(c, cAt + cRowStride);
        c11.intoArray(c, cAt + cRowStride + LANES);
        c12.intoArray(c, cAt + cRowStride + 2 * LANES);
        c20.intoArray(c, cAt + 2 * cRowStride);
        c21.intoArray(c, cAt + 2 * cRowStride + LANES);
        c22.intoArray(c, cAt + 2 * cRowStride + 2 * LANES);
        c30.intoArray(c, cAt + 3 * cRowStride);
        c31.intoArray(c, cAt + 3 * cRowStride + LANES);
        c32.intoArray(c, cAt + 3 * cRowStride + 2 * LANES);
    }

    private static void mediumTile(
            int depth,
            double[] a,
            int aAt,
            int aRowStride,
            int aColumnStride,
            double[] b,
            int bAt,
            int bRowStride,
            double[] c,
            int cAt,
            int cRowStride) {
        DoubleVector c00 = DoubleVector.zero(SPECIES);
        DoubleVector c01 = c00;
        DoubleVector c10 = c00;
        DoubleVector c11 = c00;
        DoubleVector c20 = c00;
        DoubleVector c21 = c00;
        DoubleVector c30 = c00;
        DoubleVector c31 = c00;
        for (int k = 0, from = aAt, row = bAt; k < depth; k++, from += aColumnStride, row += bRowStride) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, row);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, row + LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[from]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[from + aRowStride]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[from + 2 * aRowStride]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[from + 3 * aRowStride]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
        }
        c00.intoArray(c, cAt);
        c01.intoArray(c, cAt + LANES);
        c10.intoArray(c, cAt + cRowStride);
        c11.intoArray(c, cAt + cRowStride + LANES);
        c20.intoArray(c, cAt + 2 * cRowStride);
        c21.intoArray(c, cAt + 2 * cRowStride + LANES);
        c30.intoArray(c, cAt + 3 * cRowStride);
        c31.intoArray(c, cAt + 3 * cRowStride + LANES);
    }

    private static void narrowTile(
            int depth,
            double[] a,
            int aAt,
            int aRowStride,
            int aColumnStride,
            double[] b,
            int bAt,
            int bRowStride,
            double[] c,
            int cAt,
            int cRowStride) {
        DoubleVector c00 = DoubleVector.zero(SPECIES);
        DoubleVector c10 = c00;
        DoubleVector c20 = c00;
        DoubleVector c30 = c00;
        for (int k = 0, from = aAt, row = bAt; k < depth; k++, from += aColumnStride, row += bRowStride) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, row);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[from]);
            c00 = a0.fma(b0, c00);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[from + aRowStride]);
            c10 = a1.fma(b0, c10);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[from + 2 * aRowStride]);
            c20 = a2.fma(b0, c20);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[from + 3 * aRowStride]);
            c30 = a3.fma(b0, c30);
        }
        c00.intoArray(c, cAt);
        c10.intoArray(c, cAt + cRowStride);
        c20.intoArray(c, cAt + 2 * cRowStride);
        c30.intoArray(c, cAt + 3 * cRowStride);
    }
}
