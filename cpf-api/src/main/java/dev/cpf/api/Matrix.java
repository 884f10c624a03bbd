package dev.cpf.api;

/** A real matrix that many threads may read at once. Indices start at 0. */
public interface Matrix {
    int rows();

    int columns();

    double get(int row, int column);

    /** Writes {@code length} entries of a row, from {@code firstColumn} on, into {@code target} at {@code offset}. */
    default void copyRow(int row, int firstColumn, int length, double[] target, int offset) {
        for (int j = 0; j < length; j++) {
            target[offset + j] = get(row, firstColumn + j);
        }
    }

    /** These entries in one array. A dense matrix returns itself. */
    default DenseMatrix toDense() {
        DenseMatrix dense = DenseMatrix.zeros(rows(), columns());
        for (int i = 0; i < rows(); i++) {
            copyRow(i, 0, columns(), dense.data(), i * columns());
        }
        return dense;
    }
}
