package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeFilesTest {
    @TempDir
    Path folder;

    @Test
    void anOrderOf20000StaysInItsFile() throws IOException {
        int order = 20_000;
        byte[] header = Samples.npy(">f8", false, "(20000, 20000)", new byte[0]);
        Path path = Files.write(folder.resolve("holes.npy"), header);
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(header.length + 8L * order * order);
            file.seek(header.length + 8L * (19_999L * order + 19_998));
            file.writeDouble(2.5);
        }
        Matrix matrix = MatrixFiles.read(path).matrix();
        double[] tail = new double[4];
        matrix.copyRow(19_999, 19_997, 3, tail, 1);
        assertThat(matrix).isNotInstanceOf(DenseMatrix.class);
        assertThat(tail).containsExactly(0, 0, 2.5, 0);
        assertThat(matrix.get(19_999, 19_998)).isEqualTo(2.5);
    }

    @Test
    void aLongStreamGrowsItsArrayAsDataArrives() {
        int rows = 600_000;
        ByteBuffer data = ByteBuffer.allocate(4 * 2 * rows);
        IntStream.range(0, 2 * rows).forEach(data::putInt);
        Matrix matrix = Samples.read(Samples.npy(">i4", true, "(600000, 2)", data.array()), Samples.ANY_SHAPE)
                .matrix();
        assertThat(IntStream.range(0, rows).allMatch(i -> matrix.get(i, 0) == i && matrix.get(i, 1) == rows + i))
                .isTrue();
    }

    @Test
    void boastsAndBombsAreRefusedInASmallHeap() throws Exception {
        Map<String, String> expected = new TreeMap<>();
        add(expected, "short.npy", Samples.npy("<f8", false, "(40000, 40000)", new byte[64]), "truncated");
        add(expected, "huge.npy", Samples.npy("<f8", false, "(4000000000, 4000000000)", new byte[64]), "too large");
        add(expected, "zeros.npy.gz", bomb(Samples.npy("<f8", false, "(20000, 20000)", new byte[0]), "\0"), "-Xmx");
        add(expected, "array.mtx", bytes("%%MatrixMarket matrix array real general\n40000 40000\n1\n"), "truncated");
        add(
                expected,
                "count.mtx",
                bytes("%%MatrixMarket matrix coordinate real general\n9 9 900000000\n1 1 1\n"),
                "truncated");
        add(
                expected,
                "order.mtx",
                bytes("%%MatrixMarket matrix coordinate real general\n90000000 90000000 1\n1 1 1\n"),
                "-Xmx");
        add(expected, "blank.gz", bomb(new byte[0], "\n"), "no numbers");
        add(expected, "nul.gz", bomb(new byte[0], "\0"), "neither text nor");
        add(expected, "digits.gz", bomb(new byte[0], "1"), "longer than");
        add(expected, "wide.gz", bomb(new byte[0], "0,"), "at most");
        add(expected, "tall.gz", bomb(new byte[0], "0,0\n"), "not square");
        add(expected, "claim.mat", matClaiming(16_000), "-Xmx");
        add(expected, "sheet.xlsx", swollenWorkbook(), "compression bomb");

        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Refusals.class.getName()));
        command.addAll(expected.keySet());
        Process child = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        List<String> lines = child.inputReader().lines().toList();
        assertThat(child.waitFor()).as("%s", lines).isZero();
        expected.forEach((name, phrase) ->
                assertThat(lines).anyMatch(line -> line.startsWith(name) && line.contains(phrase), name));
    }

    /** Prints why each file is refused. */
    static final class Refusals {
        public static void main(String[] files) {
            for (String file : files) {
                try {
                    MatrixFiles.read(Path.of(file));
                } catch (InvalidInputException e) {
                    System.out.println(e.getCause() instanceof OutOfMemoryError ? "ran out of memory" : e.getMessage());
                }
            }
        }
    }

    private void add(Map<String, String> expected, String name, byte[] bytes, String phrase) throws IOException {
        Files.write(folder.resolve(name), bytes);
        expected.put(name, phrase);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** A gigabyte of one text, as a thousand gzip members. */
    private static byte[] bomb(byte[] start, String text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(Samples.gzip(start));
        byte[] member = Samples.gzip(bytes(text.repeat((1 << 20) / text.length())));
        for (int i = 0; i < 1024; i++) {
            out.write(member);
        }
        return out.toByteArray();
    }

    private static byte[] matClaiming(int order) throws IOException {
        int size = 8 * order * order;
        ByteBuffer array = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        array.asIntBuffer().put(new int[] {14, size + 48, 6, 8, 6, 0, 5, 8, order, order, 1 << 16 | 1, 'A', 9, size});
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(array.array());
        }
        return ByteBuffer.allocate(136 + packed.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bytes(String.format("%-124s\0\1IM", "MATLAB 5.0 MAT-file")))
                .putInt(15)
                .putInt(packed.size())
                .put(packed.toByteArray())
                .array();
    }

    private static byte[] swollenWorkbook() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipFile book = new ZipFile(Samples.resource("saved/pandas.xlsx").toFile());
                ZipOutputStream out = new ZipOutputStream(packed)) {
            for (ZipEntry entry : Collections.list(book.entries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(
                        entry.getName().endsWith("sheet1.xml")
                                ? bytes("<worksheet>" + " ".repeat(17 << 20))
                                : book.getInputStream(entry).readAllBytes());
            }
        }
        return packed.toByteArray();
    }
}
