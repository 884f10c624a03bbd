package dev.cpf.io;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.io.internal.binary.MatWriter;
import dev.cpf.io.internal.binary.NpyWriter;
import dev.cpf.io.internal.text.TextWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The formats that can be written. */
enum OutputFormat {
    CSV,
    TSV,
    TXT,
    MTX,
    NPY,
    NPZ,
    MAT;

    static boolean isCompressed(Path file) {
        return file.toString().toUpperCase(Locale.ROOT).endsWith(".GZ");
    }

    static OutputFormat of(Path file) {
        String name = file.toString().toUpperCase(Locale.ROOT);
        String plain = isCompressed(file) ? name.substring(0, name.length() - 3) : name;
        int dot = plain.lastIndexOf('.');
        for (OutputFormat format : values()) {
            if (dot >= 0 && format.name().equals(plain.substring(dot + 1)) && !(format == NPZ && isCompressed(file))) {
                return format;
            }
        }
        throw new InvalidInputException("cannot write " + file
                + ": its extension must name the format, one of .csv, .tsv, .txt, .mtx, .npy, .npz and .mat");
    }

    void write(OutputStream out, Matrix matrix, List<String> labels) throws IOException {
        if (this == NPY) {
            NpyWriter.write(out, matrix);
        } else if (this == NPZ) {
            NpyWriter.writeSparse(out, SparseMatrix.of(matrix));
        } else if (this == MAT) {
            MatWriter.write(out, matrix, labels);
        } else if (this == MTX) {
            TextWriter.matrixMarket(out, matrix, labels);
        } else {
            TextWriter.table(out, matrix, labels, this == CSV ? ',' : '\t');
        }
    }
}
