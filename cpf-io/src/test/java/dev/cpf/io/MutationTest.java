package dev.cpf.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cpf.api.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a valid file, the reader returns a matrix or its own error. */
class MutationTest {
    private static final int TRIALS = Integer.getInteger("mutations", 24);
    private static final String SIGNS = "0123456789,;.\t\n \"'-+e/#%[](){}:=\\NA";

    @ParameterizedTest
    @MethodSource("dev.cpf.io.Samples#saved")
    void givesAMatrixOrItsOwnError(Path file) throws IOException {
        byte[] valid = Files.readAllBytes(file);
        boolean zip = valid[0] == 'P' && valid[1] == 'K';
        SplittableRandom random =
                new SplittableRandom(file.getFileName().toString().hashCode());
        int refused = 0;
        for (int trial = 0; trial < (zip ? TRIALS / 2 : TRIALS); trial++) {
            byte[] bytes = zip && trial % 4 > 0 ? mutateMember(valid, random) : mutate(valid, random);
            ReadOptions options = ReadOptions.builder()
                    .exact(random.nextBoolean())
                    .rectangular(random.nextBoolean())
                    .unknownEntries(trial % 3 == 0)
                    .emptyAsZero(random.nextInt(4) == 0)
                    .build();
            try {
                MatrixFile read = !zip && trial % 8 == 7
                        ? MatrixFiles.readEdges(new ByteArrayInputStream(bytes), "input", options)
                        : Samples.read(bytes, options);
                assertThat(read.matrix().rows()).isPositive();
                assertThat(read.labels().size()).isIn(0, read.matrix().rows());
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).startsWith("input: ").isNotEqualTo("input: null");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static byte[] mutate(byte[] valid, SplittableRandom random) {
        byte[] bytes = valid.clone();
        for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length);
            int end = Math.min(bytes.length, at + 1 + random.nextInt(24));
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> bytes = joined(bytes, at, end);
                case 2 -> bytes = joined(bytes, end, at);
                case 3 -> Arrays.fill(bytes, at, Math.min(end, at + 4), (byte) -random.nextInt(2));
                case 4 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                default -> bytes[at] = (byte) SIGNS.charAt(random.nextInt(SIGNS.length()));
            }
        }
        return bytes;
    }

    /** The bytes up to one place, and then those from another. */
    private static byte[] joined(byte[] bytes, int upTo, int from) {
        byte[] joined = Arrays.copyOf(bytes, upTo + bytes.length - from);
        System.arraycopy(bytes, from, joined, upTo, bytes.length - from);
        return joined;
    }

    /** Packs the archive again, so that the damage gets past the checksums. */
    private static byte[] mutateMember(byte[] valid, SplittableRandom random) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(valid));
                ZipOutputStream out = new ZipOutputStream(packed)) {
            out.setLevel(0);
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                byte[] member = in.readAllBytes();
                out.write(random.nextInt(3) == 0 ? mutate(member, random) : member);
            }
        }
        return packed.toByteArray();
    }
}
