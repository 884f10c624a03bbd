package dev.cpf.io;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.io.internal.common.Source;
import dev.cpf.io.internal.text.TextWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/**
 * Reads and writes matrices. A file's contents tell its format when reading, and its extension when writing. Every
 * failure, a missing file included, is an {@link InvalidInputException} that names the file and the cause.
 */
public final class MatrixFiles {
    private MatrixFiles() {}

    /** Reads a square matrix. */
    public static MatrixFile read(Path file) {
        return read(file, ReadOptions.DEFAULT);
    }

    public static MatrixFile read(Path file, ReadOptions options) {
        return Formats.read(Source.of(file), options.request(), false);
    }

    /** Reads from a stream, which stays open. Messages call it {@code name}. */
    public static MatrixFile read(InputStream stream, String name, ReadOptions options) {
        return Formats.read(Source.of(stream, name), options.request(), false);
    }

    /**
     * Treats a matrix in memory as a binary file that holds it. The options may change its entries in place. Messages
     * call it {@code name}.
     */
    public static MatrixFile adopt(Matrix matrix, String name, ReadOptions options) {
        return Formats.adopt(matrix, name, options.request());
    }

    /**
     * Reads lines of two nodes and an optional weight as the symmetric {@link dev.cpf.api.SparseMatrix} of an
     * undirected graph. The labels are the nodes: in rising order if all are integers, and otherwise in the order of
     * first mention.
     */
    public static MatrixFile readEdges(Path file, ReadOptions options) {
        return Formats.read(Source.of(file), options.request(), true);
    }

    /** Reads an edge list from a stream, which stays open. Messages call it {@code name}. */
    public static MatrixFile readEdges(InputStream stream, String name, ReadOptions options) {
        return Formats.read(Source.of(stream, name), options.request(), true);
    }

    /** Refuses a path that {@link #write} could not write, for its extension or its place. It leaves nothing behind. */
    public static void checkWritable(Path file) {
        OutputFormat.of(file);
        OutputFiles.checkWritable(file);
    }

    /** Writes bare numbers. */
    public static void write(Path file, Matrix matrix) {
        write(file, matrix, List.of());
    }

    /**
     * Writes .csv, .tsv, .txt, .mtx, .npy or .mat, compressed if .gz follows, or SciPy's sparse .npz. The file appears
     * whole or not at all, and reads back to the same doubles. A sparse matrix stays sparse in .mtx and .mat too.
     *
     * @param labels one a row, or none; .npy and .npz have no place for them
     */
    public static void write(Path file, Matrix matrix, List<String> labels) {
        OutputFormat format = OutputFormat.of(file);
        requireLabels(labels, matrix.rows());
        try (PendingFile pending = PendingFile.open(file)) {
            if (OutputFormat.isCompressed(file)) {
                try (GZIPOutputStream packed = new GZIPOutputStream(pending.stream(), 1 << 16)) {
                    format.write(packed, matrix, labels);
                }
            } else {
                format.write(pending.stream(), matrix, labels);
            }
            pending.commit();
        } catch (IOException e) {
            throw PendingFile.failure(file, e);
        }
    }

    /**
     * Writes CSV, or TSV if the name ends in .tsv, with the header {@code node,cluster}.
     *
     * @param labels one a node, or none to number the nodes from 0
     * @param clusters one a node, written as given
     */
    public static void writeClusters(Path file, List<String> labels, int[] clusters) {
        requireLabels(labels, clusters.length);
        char separator = file.toString().toLowerCase(Locale.ROOT).endsWith(".tsv") ? '\t' : ',';
        OutputFiles.write(file, out -> TextWriter.clusters(out, labels, clusters, separator));
    }

    static void requireLabels(List<String> labels, int rows) {
        if (!labels.isEmpty() && labels.size() != rows) {
            throw new InvalidInputException("there are " + labels.size() + " labels for " + rows + " rows");
        }
    }
}
