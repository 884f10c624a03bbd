package dev.cpf.io;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.Rounding;
import dev.cpf.io.internal.archive.WorkbookReader;
import dev.cpf.io.internal.binary.MatReader;
import dev.cpf.io.internal.binary.NpyReader;
import dev.cpf.io.internal.binary.NpzReader;
import dev.cpf.io.internal.common.Archive;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Source;
import dev.cpf.io.internal.text.TextReader;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Tells a file's format by its first bytes, and hands it to that format's reader. */
final class Formats {
    private static final int MOST_WRAPPINGS = 2;
    private static final int ANY_RATIO = 2000;
    private static final int MAT_VERSION = 124;

    private final Request request;
    private final boolean edges;
    private final List<String> warnings = new ArrayList<>();

    private Formats(Request request, boolean edges) {
        this.request = request;
        this.edges = edges;
    }

    static MatrixFile read(Source source, Request request, boolean edges) {
        Formats formats = new Formats(request, edges);
        try (source) {
            return formats.settle(formats.read(source, 0));
        } catch (EOFException e) {
            throw failure(source, "the file is truncated: it ends before the data that it announces", e);
        } catch (ZipException e) {
            throw failure(source, "the compressed data is damaged (" + e.getMessage() + ")", e);
        } catch (InvalidInputException | IOException e) {
            throw failure(source, String.valueOf(e.getMessage()), e);
        } catch (OutOfMemoryError e) {
            // All that was read is garbage by now, so there is room to go on.
            throw failure(source, "the matrix is too large for the memory. " + Limits.memoryAdvice(0), e);
        }
    }

    static MatrixFile adopt(Matrix matrix, String name, Request request) {
        try {
            Limits.requireShape(matrix.rows(), matrix.columns(), request);
            return new Formats(request, false).settle(Contents.of(matrix, Rounding.NONE));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage(), e);
        }
    }

    /** What is done with a matrix from any source. */
    private MatrixFile settle(Contents found) {
        Contents contents = request.symmetric() ? Triangles.settle(found, request, warnings) : found;
        return new MatrixFile(contents, warnings, request.exact());
    }

    private static InvalidInputException failure(Source source, String cause, Throwable e) {
        return new InvalidInputException(source.name() + ": " + cause, e);
    }

    private Contents read(Source source, int wrappings) throws IOException {
        boolean gzip = source.startsWith("\u001f\u008b");
        boolean zip = source.startsWith("PK\3\4") || source.startsWith("PK\5\6");
        if ((gzip && wrappings == MOST_WRAPPINGS) || (zip && wrappings > 0)) {
            throw new InvalidInputException("it is compressed again and again; unpack it first");
        } else if (gzip) {
            try (Source unpacked = source.unpacked(new GZIPInputStream(source.stream(), 1 << 16))) {
                return read(unpacked, wrappings + 1);
            }
        } else if (zip) {
            return readArchive(source);
        } else if (source.startsWith("\u0093NUMPY")) {
            requireMatrix(".npy file");
            return NpyReader.read(source, request, warnings);
        } else if (source.hasAt(MAT_VERSION, "\0\1IM") || source.hasAt(MAT_VERSION, "\1\0MI")) {
            requireMatrix("MAT-file");
            return MatReader.read(source, request, warnings);
        }
        String unsupported = unsupported(source);
        if (unsupported != null) {
            throw new InvalidInputException(unsupported);
        }
        return TextReader.read(source, request, edges, warnings);
    }

    private Contents readArchive(Source source) throws IOException {
        try (Archive archive = Archive.open(source)) {
            List<String> names = archive.names();
            if (names.contains(WorkbookReader.WORKBOOK)) {
                requireMatrix("workbook");
                return new WorkbookReader(archive, request).read(warnings);
            } else if (names.contains("content.xml") || names.contains("xl/workbook.bin")) {
                throw new InvalidInputException(
                        "OpenDocument (.ods) and binary (.xlsb) workbooks are not supported; save it as .xlsx or CSV");
            } else if (names.stream().anyMatch(name -> name.endsWith(".npy"))) {
                requireMatrix(".npz file");
                return new NpzReader(archive, request).read(warnings);
            } else if (names.size() != 1) {
                throw new InvalidInputException("it is a zip archive of " + names.size()
                        + " files, and no workbook or .npz; unpack the one with the matrix");
            }
            try (Source member = archive.member(names.get(0), ANY_RATIO)) {
                return read(member, 1);
            }
        }
    }

    private void requireMatrix(String kind) {
        if (edges) {
            throw new InvalidInputException("an edge list must be text, and this is a " + kind
                    + ". Save it as CSV, or leave out --edges if it holds a matrix");
        }
    }

    /** Names a format that people have and that is not read, with the way out. */
    private static @Nullable String unsupported(Source source) {
        if (source.startsWith("MATLAB 7.3") || source.hasAt(MAT_VERSION, "\0\2IM")) {
            return "MAT v7.3 (HDF5) is not supported; in MATLAB, use save('A.mat', 'A', '-v7')";
        } else if (source.startsWith("MATLAB 5.0 MAT-file")) {
            return "the MAT-file is truncated or damaged within its header";
        } else if (source.startsWith("\u0089HDF")) {
            return "HDF5, which MAT v7.3 is too, is not supported; save the matrix as .npy or CSV, or with save('A.mat', 'A', '-v7')";
        } else if (source.startsWith("Octave-1-")) {
            return "Octave's binary format is not supported; use save('-v7', 'A.mat', 'A')";
        } else if (source.hasAt(1, "\0\0\0")
                && source.hasAt(13, "\0\0\0")
                && source.hasAt(17, "\0\0\0")
                && (source.head()[12] & 0xfe) == 0
                && source.head()[16] != 0) {
            return "MAT v4 is not supported; use save('A.mat', 'A', '-v7')";
        } else if (source.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return "old (.xls) and password-protected Excel workbooks are not supported; save it as plain .xlsx or CSV";
        } else if (source.startsWith("X\n\0\0") || source.startsWith("RDX2\n") || source.startsWith("RDX3\n")) {
            return "R's .rds and .RData files are not supported; in R, use write.csv(A, \"A.csv\") or Matrix::writeMM";
        } else if (source.startsWith("PAR1\u0015") || source.startsWith("ARROW1\0")) {
            return "Parquet and Feather files are not supported; save the table with to_csv";
        } else if (source.startsWith("\u0080")
                && source.head().length > 1
                && source.head()[1] >= 2
                && source.head()[1] <= 5) {
            return "Python pickles are never loaded; save the matrix with numpy.save or to_csv";
        } else if ((source.startsWith("BZh") && source.hasAt(4, "1AY"))
                || source.startsWith("\u00fd7zXZ")
                || source.startsWith("(\u00b5/\u00fd")) {
            return "bzip2, xz and Zstandard are not supported; unpack the file, or compress it with gzip";
        } else if (source.hasAt(257, "ustar")) {
            return "it is a tar archive; unpack the file with the matrix";
        }
        return null;
    }
}
