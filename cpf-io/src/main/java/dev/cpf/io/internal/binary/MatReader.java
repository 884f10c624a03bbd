package dev.cpf.io.internal.binary;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Choice;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Source;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Reads level 5 MAT-files, which MATLAB's -v6 and -v7 write. It streams, so a variable that is not wanted is never
 * unpacked, and no size is believed before its data arrives.
 */
public final class MatReader {
    private static final int HEADER_BYTES = 128;
    private static final int MOST_DIMENSIONS = 64;
    private static final int DEEPEST = 8;

    private final Request request;
    private final Choice choice;
    private final List<String> labels = new ArrayList<>();

    private MatReader(Request request) {
        this.request = request;
        this.choice = new Choice(request);
    }

    /** The start of every array: its class and flags, its dimensions and its name. */
    private record ArrayHeader(int flags, int dimensions, long rows, long columns, String name) {
        static ArrayHeader read(BinaryInput in) throws IOException {
            double[] flags = MatElement.next(in).numbers(2);
            if (flags.length == 0) {
                throw MatElement.damaged();
            }
            // An object, such as a table or a string, has no dimensions here.
            boolean opaque = ((long) flags[0] & 0xff) == MatCodes.OPAQUE_CLASS;
            double[] dimensions =
                    opaque ? new double[] {1, 1} : MatElement.next(in).numbers(MOST_DIMENSIONS);
            if (dimensions.length < 2) {
                throw MatElement.damaged();
            }
            return new ArrayHeader(
                    (int) (long) flags[0],
                    dimensions.length,
                    (long) dimensions[0],
                    (long) dimensions[1],
                    MatElement.next(in).text());
        }

        int arrayClass() {
            return flags & 0xff;
        }
    }

    public static Contents read(Source source, Request request, List<String> warnings) throws IOException {
        InputStream stream = new BufferedInputStream(source.stream());
        BinaryInput in = new BinaryInput(stream, source.size());
        in.order(source.hasAt(HEADER_BYTES - 2, "MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        in.skip(HEADER_BYTES);
        MatReader reader = new MatReader(request);
        for (stream.mark(1); stream.read() >= 0; stream.mark(1)) {
            stream.reset();
            MatElement element = MatElement.next(in);
            if (element.type() == MatCodes.COMPRESSED) {
                reader.compressed(element);
            } else {
                reader.variable(element, "", 0);
            }
            element.skipRest();
        }
        Contents contents = reader.choice.result(warnings);
        return reader.labels.size() == contents.matrix().rows() ? contents.withLabels(reader.labels) : contents;
    }

    private void compressed(MatElement element) throws IOException {
        Inflater inflater = new Inflater();
        try {
            InputStream unpacked = new InflaterInputStream(element.in().part(element.bytes()), inflater, 1 << 14);
            BinaryInput in = new BinaryInput(unpacked, Source.UNKNOWN_SIZE);
            in.order(element.in().order());
            MatElement inner = MatElement.next(in);
            variable(inner, "", 0);
            if (inner.end() - in.position() < 1 << 20) {
                // Reading on to the end tests the checksum.
                unpacked.readNBytes((1 << 20) + 1);
            }
        } finally {
            inflater.end();
        }
    }

    /** {@code path} is the name of a struct's field, or empty for a variable, which holds its own name. */
    private void variable(MatElement element, String path, int depth) throws IOException {
        if (element.type() != MatCodes.MATRIX) {
            throw MatElement.damaged();
        }
        if (element.bytes() == 0) {
            return;
        }
        BinaryInput in = element.in();
        ArrayHeader header = ArrayHeader.read(in);
        String name = path.isEmpty() ? header.name() : path;
        int kind = header.arrayClass();
        if (name.isEmpty()) {
            // MATLAB keeps the insides of its objects in an array without a name.
            return;
        } else if (header.dimensions() > 2) {
            choice.passOver(name, header.dimensions() + " dimensions");
        } else if (kind >= MatCodes.SPARSE_CLASS && kind <= MatCodes.LAST_NUMERIC_CLASS) {
            choice.offer(name, header.rows(), header.columns(), () -> matrix(in, header));
        } else if (kind == MatCodes.STRUCT_CLASS
                && header.rows() * header.columns() == 1
                && depth < DEEPEST
                && fitsInMemory(element)) {
            fields(in, name, depth);
        } else if (kind == MatCodes.CELL_CLASS && name.equals("labels") && fitsInMemory(element)) {
            labels(in, element.end());
        } else {
            choice.passOver(
                    name,
                    switch (kind) {
                        case MatCodes.CELL_CLASS -> "a cell array; save the matrix in it by itself";
                        case MatCodes.STRUCT_CLASS -> "a struct array; save the matrix in it by itself";
                        case MatCodes.CHAR_CLASS -> "text";
                        default -> "an object; save a plain matrix, as from table2array";
                    });
        }
    }

    private static boolean fitsInMemory(MatElement element) {
        return element.bytes() < Runtime.getRuntime().maxMemory() / 2;
    }

    private void fields(BinaryInput in, String name, int depth) throws IOException {
        double[] nameLength = MatElement.next(in).numbers(1);
        String names = MatElement.next(in).text();
        int length = nameLength.length == 1 ? (int) nameLength[0] : 0;
        for (int at = 0; length > 0 && length <= names.length() - at; at += length) {
            MatElement field = MatElement.next(in);
            variable(field, name + "." + names.substring(at, at + length).split("\0", 2)[0], depth + 1);
            field.skipRest();
        }
    }

    private void labels(BinaryInput in, long end) throws IOException {
        while (in.position() < end) {
            MatElement cell = MatElement.next(in);
            if (cell.bytes() == 0 || ArrayHeader.read(in).arrayClass() != MatCodes.CHAR_CLASS) {
                labels.clear();
                return;
            }
            labels.add(in.position() < cell.end() ? MatElement.next(in).text() : "");
            cell.skipRest();
        }
    }

    private Contents matrix(BinaryInput in, ArrayHeader header) throws IOException {
        if ((header.flags() & MatCodes.COMPLEX_FLAG) != 0) {
            throw new InvalidInputException("the matrix is complex; save its real part");
        }
        MatElement first = MatElement.next(in);
        boolean logical = (header.flags() & MatCodes.LOGICAL_FLAG) != 0;
        // Octave gives a logical sparse matrix the class of a dense one. Its indices give it away.
        if (header.arrayClass() == MatCodes.SPARSE_CLASS || (logical && first.type() == MatCodes.INT32)) {
            SparseEntries entries = new SparseEntries(header.rows(), header.columns());
            double[] rowIndices = first.numbers(Limits.SPARSE_ENTRIES);
            double[] starts = MatElement.next(in).numbers(header.columns() + 1);
            MatElement data = MatElement.next(in);
            // MATLAB tags the bytes of a logical sparse matrix as doubles.
            boolean bytes = logical && starts.length > 0 && data.bytes() < 8 * starts[starts.length - 1];
            entries.addCompressed(
                    starts,
                    rowIndices,
                    data.numbers(bytes ? NumberType.UINT8 : data.numberType(), Limits.SPARSE_ENTRIES),
                    true);
            return entries.contents(NumberType.FLOAT64, request);
        }
        return dense(first, header);
    }

    private Contents dense(MatElement data, ArrayHeader header) throws IOException {
        Limits.requireDense(header.rows(), header.columns());
        if (data.bytes() != header.rows() * header.columns() * data.numberType().bytes) {
            throw new InvalidInputException("the MAT-file is damaged: its header claims " + header.rows() + " x "
                    + header.columns() + " entries, and there are " + data.bytes() / data.numberType().bytes);
        }
        return data.in().matrix(data.numberType(), header.rows(), header.columns(), true, request);
    }
}
