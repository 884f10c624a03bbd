package dev.cpf.core.internal.pipeline;

import dev.cpf.api.Matrix;

/** A view of a principal submatrix. */
final class Submatrix implements Matrix {
    private final Matrix whole;
    private final int[] kept;

    Submatrix(Matrix whole, int[] kept) {
        this.whole = whole;
        this.kept = kept;
    }

    @Override
    public int rows() {
        return kept.length;
    }

    @Override
    public int columns() {
        return kept.length;
    }

    @Override
    public double get(int row, int column) {
        return whole.get(kept[row], kept[column]);
    }
}
