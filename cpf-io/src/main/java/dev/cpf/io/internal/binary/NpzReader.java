package dev.cpf.io.internal.binary;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Archive;
import dev.cpf.io.internal.common.Choice;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Reads NumPy's archives of arrays, and the sparse matrices that SciPy's save_npz keeps in them. */
public final class NpzReader {
    private static final String SUFFIX = ".npy";

    /** Beyond what deflate can reach: an array's header bounds its size, and zeros are honest data. */
    private static final int ANY_RATIO = 2000;

    private final Archive archive;
    private final Request request;
    private NumberType lastType = NumberType.FLOAT64;
    private List<Long> lastShape = List.of();

    public NpzReader(Archive archive, Request request) {
        this.archive = archive;
        this.request = request;
    }

    public Contents read(List<String> warnings) throws IOException {
        List<String> members = archive.names();
        if (members.containsAll(List.of("format.npy", "shape.npy", "data.npy"))) {
            return sparse(members.contains("coords.npy"));
        }
        Choice choice = new Choice(request);
        for (String member : members) {
            if (member.endsWith(SUFFIX)) {
                offer(member, choice);
            }
        }
        return choice.result(warnings);
    }

    private void offer(String member, Choice choice) throws IOException {
        String name = member.substring(0, member.length() - SUFFIX.length());
        try (Source source = archive.member(member, ANY_RATIO)) {
            BinaryInput in = new BinaryInput(source.stream(), source.size());
            NpyHeader header = NpyHeader.read(in);
            List<Long> shape = header.shape();
            if (!header.isNumeric()) {
                choice.passOver(
                        name,
                        header.code().startsWith("O") ? "pickled objects, which are never loaded" : "not numbers");
            } else if (shape.size() > 2) {
                choice.passOver(name, shape.size() + " dimensions");
            } else {
                long rows = shape.isEmpty() ? 1 : shape.get(0);
                long columns = shape.size() < 2 ? 1 : shape.get(1);
                choice.offer(
                        name,
                        rows,
                        columns,
                        () -> in.matrix(header.type(), rows, columns, header.byColumns(), request));
            }
        }
    }

    private Contents sparse(boolean hasCoords) throws IOException {
        double[] shape = array("shape");
        if (shape.length != 2) {
            throw new InvalidInputException(
                    "the sparse array has " + shape.length + " dimensions, and a matrix has two");
        }
        Limits.requireShape((long) shape[0], (long) shape[1], request);
        SparseEntries entries = new SparseEntries((long) shape[0], (long) shape[1]);
        double[] data = array("data");
        NumberType type = lastType;
        List<Long> dataShape = lastShape;
        String format = format();
        switch (format) {
            case "csr", "csc" -> entries.addCompressed(array("indptr"), array("indices"), data, format.equals("csc"));
            case "coo" -> {
                double[] coords = hasCoords ? array("coords") : new double[0];
                entries.addCoordinates(
                        hasCoords ? Arrays.copyOf(coords, coords.length / 2) : array("row"),
                        hasCoords ? Arrays.copyOfRange(coords, coords.length / 2, coords.length) : array("col"),
                        data);
            }
            case "dia" -> entries.addDiagonals(array("offsets"), data);
            case "bsr" -> entries.addBlocks(array("indptr"), array("indices"), data, dataShape);
            default -> throw new InvalidInputException("its sparse format is unknown; save A.tocsr()");
        }
        return entries.contents(type, request);
    }

    private String format() throws IOException {
        try (Source source = archive.member("format.npy", ANY_RATIO)) {
            BinaryInput in = new BinaryInput(source.stream(), source.size());
            int length = NpyHeader.read(in).code().startsWith("U") ? 12 : 3;
            return in.text(length, StandardCharsets.ISO_8859_1).replace("\0", "");
        }
    }

    private double[] array(String name) throws IOException {
        try (Source source = archive.member(name + SUFFIX, ANY_RATIO)) {
            BinaryInput in = new BinaryInput(source.stream(), source.size());
            NpyHeader header = NpyHeader.read(in);
            long count = 1;
            for (long size : header.shape()) {
                Limits.requireDense(count, size);
                count *= size;
            }
            if (header.byColumns() && header.shape().size() > 1) {
                throw new InvalidInputException("its array '" + name + "' is in Fortran order; save A.tocsr()");
            }
            lastType = header.type();
            lastShape = header.shape();
            return in.numbers(lastType, count, null);
        }
    }
}
