package dev.cpf.io;

import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.io.internal.common.Contents;
import java.util.List;

/** What a file held. */
public final class MatrixFile {
    private final Contents contents;
    private final List<String> warnings;
    private final boolean exact;

    MatrixFile(Contents contents, List<String> warnings, boolean exact) {
        this.contents = contents;
        this.warnings = List.copyOf(warnings);
        this.exact = exact;
    }

    /**
     * The entries: a {@link dev.cpf.api.SparseMatrix} if the format is sparse, a view of the file or of its rows if
     * the matrix is square and very large, and otherwise a {@link dev.cpf.api.DenseMatrix}.
     */
    public Matrix matrix() {
        return contents.matrix();
    }

    /** One label a row, or none at all. */
    public List<String> labels() {
        return contents.labels();
    }

    /** The same with these labels: one a row, or none at all. */
    public MatrixFile withLabels(List<String> labels) {
        MatrixFiles.requireLabels(labels, matrix().rows());
        return new MatrixFile(contents.withLabels(labels), warnings, exact);
    }

    /**
     * One label a column, from the header of a matrix read in {@link ReadOptions.Builder#rectangular any shape}. There
     * are none if the header only counts the columns, as V1, V2 and 0, 1 do.
     */
    public List<String> columnLabels() {
        return contents.columnLabels();
    }

    /** How far saving may have moved the entries. */
    public Rounding rounding() {
        return contents.rounding();
    }

    /** Sentences on what the file left open and how it was settled. A plain file gives none. */
    public List<String> warnings() {
        return warnings;
    }

    /** The entries as the file states them. They are kept only if {@link ReadOptions.Builder#exact} asked for them. */
    public ExactEntries exactEntries() {
        if (!exact) {
            throw new IllegalStateException("read the file with exact(true) to get its exact entries");
        }
        return new ExactEntries(contents);
    }
}
