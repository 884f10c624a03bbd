package dev.cpf.io.internal.binary;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.SparseMatrix;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Triplets;
import java.util.Arrays;
import java.util.List;

/** Gathers a sparse matrix from the arrays of a binary file, checking every index. Entries in one place add up. */
final class SparseEntries {
    private final int rows;
    private final int columns;
    private final Triplets entries = new Triplets();

    SparseEntries(long rows, long columns) {
        Limits.requireSparse(rows, columns, 0);
        this.rows = (int) rows;
        this.columns = (int) columns;
    }

    /** Compressed rows or columns: line k holds the positions from {@code starts[k]} to {@code starts[k + 1]}. */
    void addCompressed(double[] starts, double[] indices, double[] values, boolean byColumns) {
        checkStarts(starts, byColumns ? columns : rows, Math.min(indices.length, values.length));
        for (int line = 0; line + 1 < starts.length; line++) {
            for (int at = (int) starts[line]; at < (int) starts[line + 1]; at++) {
                add(byColumns ? indices[at] : line, byColumns ? line : indices[at], values[at]);
            }
        }
    }

    void addCoordinates(double[] rowIndices, double[] columnIndices, double[] values) {
        require(rowIndices.length == values.length && columnIndices.length == values.length);
        for (int at = 0; at < values.length; at++) {
            add(rowIndices[at], columnIndices[at], values[at]);
        }
    }

    /** Each diagonal is stored by column, with padding where it lies outside the matrix. */
    void addDiagonals(double[] offsets, double[] values) {
        require(offsets.length == 0 || values.length % offsets.length == 0);
        for (int k = 0; k < offsets.length; k++) {
            int length = values.length / offsets.length;
            for (int j = 0; j < Math.min(length, columns); j++) {
                if (j - offsets[k] >= 0 && j - offsets[k] < rows) {
                    add(j - offsets[k], j, values[k * length + j]);
                }
            }
        }
    }

    /** Compressed rows of dense blocks. The shape is that of the values: blocks, height, width. */
    void addBlocks(double[] starts, double[] indices, double[] values, List<Long> shape) {
        require(shape.size() == 3 && shape.get(1) > 0 && shape.get(2) > 0);
        int height = shape.get(1).intValue();
        int width = shape.get(2).intValue();
        checkStarts(starts, rows / height, Math.min(indices.length, shape.get(0).intValue()));
        for (int line = 0; line + 1 < starts.length; line++) {
            for (int block = (int) starts[line]; block < (int) starts[line + 1]; block++) {
                for (int k = 0; k < height * width; k++) {
                    int row = line * height + k / width;
                    add(row, indices[block] * width + k % width, values[block * height * width + k]);
                }
            }
        }
    }

    private static void checkStarts(double[] starts, int lines, int available) {
        require(starts.length == lines + 1 && starts[0] == 0 && starts[lines] <= available);
        for (int line = 0; line < lines; line++) {
            require(starts[line] <= starts[line + 1]);
        }
    }

    private void add(double row, double column, double value) {
        require(row >= 0 && row < rows && column >= 0 && column < columns);
        if (value != 0) {
            entries.add((int) row, (int) column, value);
        }
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new InvalidInputException(
                    "the sparse matrix is damaged: its indices do not fit its size and its values");
        }
    }

    Contents contents(NumberType type, Request request) {
        SparseMatrix matrix = entries.compress(rows, columns, Double::sum);
        if (request.exact()
                && type.isLongInteger()
                && Arrays.stream(matrix.values()).anyMatch(value -> Math.abs(value) >= 0x1p53)) {
            throw new InvalidInputException(
                    "integers from 2^53 on are read exactly only from a dense array or from text");
        }
        return Contents.of(matrix, type.rounding(matrix.values()));
    }
}
