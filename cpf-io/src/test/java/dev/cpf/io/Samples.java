package dev.cpf.io;

import dev.cpf.api.DenseMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Files and texts for the tests. */
final class Samples {
    static final DenseMatrix CLEAN = DenseMatrix.of(new double[][] {
        {2.25, 1.25, 0.25, 0.25, 1.25},
        {1.25, 3.5, 1.25, 0.25, 0.25},
        {0.25, 1.25, 2.75, 1.25, 0},
        {0.25, 0.25, 1.25, 4, 1.25},
        {1.25, 0.25, 0, 1.25, 3.125}
    });
    static final ReadOptions ANY_SHAPE = ReadOptions.builder().rectangular(true).build();

    private Samples() {}

    static Path resource(String name) {
        try {
            return Path.of(Samples.class.getResource(name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The matrix {@link #CLEAN}, as R, Octave, NumPy, SciPy, pandas and openpyxl save and print it. */
    static List<Path> saved() throws IOException {
        try (Stream<Path> files = Files.list(resource("saved"))) {
            return files.sorted().toList();
        }
    }

    static MatrixFile read(String text) {
        return read(text, ReadOptions.DEFAULT);
    }

    static MatrixFile read(String text, ReadOptions options) {
        return read(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static MatrixFile read(byte[] bytes, ReadOptions options) {
        return MatrixFiles.read(new ByteArrayInputStream(bytes), "input", options);
    }

    static MatrixFile edges(String text) {
        return MatrixFiles.readEdges(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "input", ReadOptions.DEFAULT);
    }

    static byte[] npy(String type, boolean byColumns, String shape, byte[] data) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (byColumns ? "True" : "False") + ", 'shape': "
                + shape + "}\n";
        return ByteBuffer.allocate(10 + header.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1))
                .put(data)
                .array();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
