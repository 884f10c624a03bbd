package dev.cpf.io.internal.binary;

import dev.cpf.api.Matrix;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;

/** A square matrix of doubles that stays in its file. One mapping ends at 2 GB, so each holds a band of rows. */
final class MappedMatrix implements Matrix {
    private static final int BAND_SHIFT = 12;
    private static final int BAND = 1 << BAND_SHIFT;

    private final int order;
    private final DoubleBuffer[] bands;

    private MappedMatrix(int order, DoubleBuffer[] bands) {
        this.order = order;
        this.bands = bands;
    }

    static MappedMatrix open(Path file, long offset, int order, ByteOrder byteOrder) throws IOException {
        DoubleBuffer[] bands = new DoubleBuffer[(order + BAND - 1) / BAND];
        long rowBytes = (long) order * Double.BYTES;
        try (FileChannel channel = FileChannel.open(file)) {
            for (int band = 0; band < bands.length; band++) {
                int first = band * BAND;
                bands[band] = channel.map(
                                FileChannel.MapMode.READ_ONLY,
                                offset + first * rowBytes,
                                Math.min(BAND, order - first) * rowBytes)
                        .order(byteOrder)
                        .asDoubleBuffer();
            }
        }
        return new MappedMatrix(order, bands);
    }

    @Override
    public int rows() {
        return order;
    }

    @Override
    public int columns() {
        return order;
    }

    @Override
    public double get(int row, int column) {
        return bands[row >> BAND_SHIFT].get((row & (BAND - 1)) * order + Objects.checkIndex(column, order));
    }

    @Override
    public void copyRow(int row, int firstColumn, int length, double[] target, int offset) {
        Objects.checkFromIndexSize(firstColumn, length, order);
        bands[row >> BAND_SHIFT].get((row & (BAND - 1)) * order + firstColumn, target, offset, length);
    }
}
